package dev.sca.core.internal.problem;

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

  /** Takes over the entries of each link. */
  public Pool(Graph graph, int[][] draws) {
    this.graph = graph;
    this.draws = draws;
    firstEntry = Arrays.stream(draws).flatMapToInt(Arrays::stream).min().orElse(0);
    endEntry = Arrays.stream(draws).flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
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
