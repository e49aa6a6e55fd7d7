package dev.sca.core.solver;

/**
 * A method of choosing backup paths. Get one from {@code Solvers} in sca-ssr, or from {@code
 * ExactSolver} in sca-exact. Solvers are immutable and can be shared between threads.
 *
 * <p>Only the library implements this interface; the builder rejects any other implementation.
 *
 * @since 1.0.0
 */
public interface Solver {
  /** Returns the name that plans show, such as "default", "ssr" or "exact". */
  String name();
}
