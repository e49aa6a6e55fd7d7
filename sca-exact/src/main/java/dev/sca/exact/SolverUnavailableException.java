package dev.sca.exact;

import dev.sca.exact.internal.NativeJar;

/**
 * Says that the native code of OR-Tools cannot be loaded here. The other solvers do not need it.
 *
 * @since 1.0.0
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
            + "). "
            + NativeJar.advice(
                System.getProperty("os.name", ""), System.getProperty("os.arch", "")),
        cause);
  }
}
