package dev.sca.ssr;

import dev.sca.core.InvalidInputException;
import dev.sca.core.solver.Solver;

/** The solvers that come with the library. */
public final class Solvers {
  private static final int PAPER_ORDERINGS = 64;

  private Solvers() {}

  /**
   * Returns the default solver: an annealed search, run beside a proof of a lower bound. It heeds
   * the effort and the target gap.
   */
  public static Solver search() {
    return new DefaultSearch();
  }

  /**
   * Returns successive survivable routing as Liu, Tipper and Siripongwutikorn published it, with
   * the paper's 64 orderings. It proves no bound, and ignores the effort and the target gap.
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
