package dev.sca.multilayer.internal.igp;

import dev.sca.core.internal.graph.BitMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The loads with nothing down and in every failure, and the worst of them on each cell. */
public final class FailureSweep {
  /** Stands for the state with nothing down, where a failure's index is expected. */
  public static final int NORMAL = -1;

  /**
   * The network once it has converged.
   *
   * @param down the links that are down
   * @param loads each link's load in its busiest cell
   * @param unrouted the demands that have no path
   */
  public record State(BitSet down, double[] loads, BitSet unrouted) {}

  private final EcmpRouter router;
  private final double[] normal;
  private final double[] worst;
  private final int[] worstFailure;
  private final State normalState;
  private final State[] states;

  /** Routes the traffic once for each distinct set of links that a failure takes down. */
  public FailureSweep(EcmpRouter router, BitMatrix failures) {
    this.router = router;
    EcmpRouter.Routed routed = router.route(new BitSet());
    normal = Arrays.stream(routed.loads()).map(FailureSweep::withoutNoise).toArray();
    worst = normal.clone();
    worstFailure = new int[normal.length];
    Arrays.fill(worstFailure, NORMAL);
    normalState = record(NORMAL, new BitSet(), routed);
    Map<BitSet, State> known = new HashMap<>(Map.of(new BitSet(), normalState));
    states = new State[failures.rowCount()];
    Arrays.setAll(
        states,
        k -> known.computeIfAbsent(failures.row(k), down -> record(k, down, router.route(down))));
  }

  private State record(int failure, BitSet down, EcmpRouter.Routed routed) {
    double[] loads = new double[worst.length / router.cellsPerLink()];
    for (int cell = 0; cell < worst.length; cell++) {
      double load = withoutNoise(routed.loads()[cell]);
      int link = cell / router.cellsPerLink();
      loads[link] = Math.max(loads[link], load);
      if (load > worst[cell]) {
        worst[cell] = load;
        worstFailure[cell] = failure;
      }
    }
    return new State(down, loads, routed.unrouted());
  }

  /**
   * Cuts a load to 12 digits, so that three thirds of 100 fit a link of 100. It rounds up only what
   * is all but the next value, so that such thirds also fit when they are added afterwards.
   */
  public static double withoutNoise(double load) {
    if (load == Math.rint(load) || load < 1e-200) {
      return load;
    }
    double scale = Math.pow(10, Math.max(0, 11 - Math.floor(Math.log10(load))));
    return Math.floor(load * scale + 0.1) / scale;
  }

  public EcmpRouter router() {
    return router;
  }

  /** Returns the state in a failure, or in {@link #NORMAL}. */
  public State state(int failure) {
    return failure == NORMAL ? normalState : states[failure];
  }

  public double normal(int cell) {
    return normal[cell];
  }

  public double worst(int cell) {
    return worst[cell];
  }

  /** Returns the first failure that loads a cell most, or {@link #NORMAL} if none adds to it. */
  public int worstFailure(int cell) {
    return worstFailure[cell];
  }

  /** Returns the cells of a link. */
  public IntStream cellsOf(int link) {
    return IntStream.range(link * router.cellsPerLink(), (link + 1) * router.cellsPerLink());
  }

  /** Returns the cell of a link with the greatest load; of equals, one that needs no failure. */
  public int busiestCell(int link) {
    return cellsOf(link)
        .reduce(
            (a, b) ->
                worst[b] > worst[a] || (worst[b] == worst[a] && normal[b] > normal[a]) ? b : a)
        .orElseThrow();
  }
}
