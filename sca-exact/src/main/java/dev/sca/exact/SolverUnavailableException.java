package dev.sca.exact;

/**
 * Says that the native code of OR-Tools cannot be loaded here. The other solvers do not need it.
 */
public final class SolverUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SolverUnavailableException(Throwable cause) {
    super(
        "The exact solver cannot load the native code of OR-Tools on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + " ("
            + cause
            + "). Check that this platform's ortools jar is on the class path and that the"
            + " temporary folder allows execution, or use the default solver.",
        cause);
  }
}
