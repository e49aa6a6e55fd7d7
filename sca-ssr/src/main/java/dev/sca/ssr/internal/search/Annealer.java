package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.SpareField;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.Visits;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.CapacityPrices;
import java.util.SplittableRandom;

/**
 * Sweeps the requests in random order with the {@link WholeMove}, while the temperature falls. Not
 * thread-safe.
 */
public final class Annealer {
  /** The memory's step is this over the root of a run's sweeps: a short run must learn faster. */
  private static final double MEMORY_PACE = 5;

  /**
   * How far a cell's memory may fall below its reserve's largest. A cell further down takes too
   * long to come back.
   */
  public static final double MEMORY_FLOOR = -8;

  /** Without noise a cold search cycles. */
  private static final double NOISE = 0.06;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final SpareField field;
  private final CapacityPrices prices;
  private final WholeMove move;
  private final Sweeper sweeper;
  private final Visits visits;
  private final int[][] paths;
  private double memoryStep;

  Annealer(PackedProblem packed, SplittableRandom random) {
    this.packed = packed;
    this.random = random;
    field = new SpareField(packed, MEMORY_FLOOR);
    prices = new CapacityPrices(packed.charges());
    move = new WholeMove(packed, prices.price(), NOISE, random);
    sweeper = new Sweeper(packed, field.smooth(), 0);
    visits = new Visits(packed);
    paths = new int[packed.requests().length][];
  }

  /** Starts a run from some paths, with no memory. */
  void start(int[][] from, double temperature, int sweeps) {
    memoryStep = memoryStep(sweeps);
    prices.reset();
    visits.reset();
    System.arraycopy(from, 0, paths, 0, paths.length);
    field.start(paths, temperature);
  }

  /**
   * Reroutes the requests that are due, then moves to a new temperature. Returns the paths, not
   * copied.
   */
  Candidate sweep(double nextTemperature, double progress, SolveControl control) {
    int count = visits.draw(random);

    sweeper.sweep(visits.order(), count, this::reroute, control);
    field.refresh(nextTemperature, memoryStep);
    prices.update(field.smooth(), progress);
    return packed.assess(paths, field.smooth()::peak);
  }

  private void reroute(int r, Workbench bench) {
    int[] old = paths[r];
    paths[r] = move.from(r, old, visits.luck(r), bench);
    visits.note(r, paths[r] != old);
  }

  public static double memoryStep(int sweeps) {
    return Math.min(1, MEMORY_PACE / Math.sqrt(sweeps));
  }
}
