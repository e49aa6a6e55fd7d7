package dev.sca.core.internal.problem;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph in which backups are routed, and the rows of G that each of its links draws on. Pools
 * that name the same rows share their spare, which is how G is merged across layers.
 */
public final class Pool {
  private final Graph graph;
  private final int[][] draws;
  private final int firstEntry;
  private final int endEntry;
  private final boolean direct;

  /** Every pair of a link and an entry that it draws on, for one loop without a branch. */
  private final int[] pairLink;

  private final int[] pairEntry;

  /** Takes over the entries of each link. */
  public Pool(Graph graph, int[][] draws) {
    this.graph = graph;
    this.draws = draws;
    firstEntry = Arrays.stream(draws).flatMapToInt(Arrays::stream).min().orElse(0);
    endEntry = Arrays.stream(draws).flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
    pairLink =
        IntStream.range(0, draws.length)
            .flatMap(l -> Arrays.stream(draws[l]).map(e -> l))
            .toArray();
    pairEntry = Ints.concat(draws);
    direct =
        IntStream.range(0, draws.length)
            .allMatch(l -> draws[l].length == 1 && draws[l][0] == firstEntry + l);
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the entries that a link draws on. */
  public int[] draws(int link) {
    return draws[link];
  }

  /** Sets each link's value to the sum of its entries' values: equation 17. */
  public void sumOverLinks(double[] perEntry, double[] perLink) {
    if (direct) {
      System.arraycopy(perEntry, firstEntry, perLink, 0, perLink.length);
      return;
    }
    Arrays.fill(perLink, 0);
    for (int i = 0; i < pairLink.length; i++) {
      perLink[pairLink[i]] += perEntry[pairEntry[i]];
    }
  }

  /** Returns the least entry that the pool draws on. */
  public int firstEntry() {
    return firstEntry;
  }

  /** Returns one past the greatest entry that the pool draws on. */
  public int endEntry() {
    return endEntry;
  }

  /** Returns whether each link l draws on entry {@code firstEntry() + l} alone. */
  public boolean isDirect() {
    return direct;
  }
}
