package dev.sca.ssr;

import dev.sca.core.InvalidInputException;
import dev.sca.core.solver.Solver;

/**
 * The solvers that come with the library.
 *
 * @since 1.0.0
 */
public final class Solvers {
  private static final int PAPER_ORDERINGS = 64;

  private Solvers() {}

  /**
   * Returns the default solver: a heuristic search that also proves a lower bound. It supports
   * every scope and objective, and follows the effort, the time limit and the target gap.
   */
  public static Solver search() {
    return new DefaultSearch();
  }

  /**
   * Returns successive survivable routing (SSR) as Liu, Tipper and Siripongwutikorn published it.
   * It reroutes one backup at a time until none improves, and keeps the best of 64 random orderings
   * of the flows. It only minimises cost on fixed working paths, proves no bound on the spare, and
   * ignores the effort and the target gap.
   */
  public static Solver publishedSsr() {
    return publishedSsr(PAPER_ORDERINGS);
  }

  /**
   * Returns the published SSR with another number of random orderings.
   *
   * @throws InvalidInputException unless there are from 1 to 1,000,000 orderings
   */
  public static Solver publishedSsr(int orderings) {
    if (orderings < 1 || orderings > 1_000_000) {
      throw new InvalidInputException(
          "SSR was given " + orderings + " orderings. Give from 1 to 1000000.");
    }
    return new PublishedSsr(orderings);
  }
}
