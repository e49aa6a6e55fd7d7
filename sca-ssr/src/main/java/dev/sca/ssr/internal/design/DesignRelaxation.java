package dev.sca.ssr.internal.design;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.DualBound;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.placing.CostGoal;
import dev.sca.ssr.internal.placing.Goal;
import dev.sca.ssr.internal.placing.OptionCache;
import dev.sca.ssr.internal.placing.Placer;
import dev.sca.ssr.internal.placing.SmoothLedger;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.MeanShares;
import dev.sca.ssr.internal.smooth.RandomOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxation of a {@link Design}, in which a commodity may split over several
 * placements, for the sake of its prices, and proves a bound from them.
 *
 * <p>Each sweep shifts a share of every commodity from its dearer placements to the cheapest that
 * the {@link Placer} finds. A proof takes the mean prices and a {@link PairSearch} for every
 * commodity, whose finds join the relaxation. Not thread-safe.
 */
public final class DesignRelaxation {
  // As in the Relaxation. With these the bound came within 0.02% of the relaxation's own cost on a
  // backbone of 12 sites.
  private static final double HOT = 8;
  private static final double COLD = 1.5;
  private static final double BLEND = 0.15;
  private static final double LARGEST_SHIFT = 0.7;

  /** The most proofs in the last third of the sweeps, before it is known what one takes. */
  private static final int PROOFS = 6;

  private static final class Part {
    final Placement placement;
    double share;

    Part(Placement placement, double share) {
      this.placement = placement;
      this.share = share;
    }
  }

  private final Design design;
  private final List<Commodity> commodities;
  private final Charges charges;
  private final SmoothLedger ledger;
  private final MeanShares mean;
  private final Placer placer;
  private final SplittableRandom random;
  private final List<List<Part>> parts = new ArrayList<>();
  private final @Nullable Option[] found;
  private final int[] order;
  private final int sweeps;
  private final double grain;
  private long proofWork;
  private long lastProofWork;
  private int sweep;
  private double tau;
  private double bound;

  public DesignRelaxation(Design design, Effort effort, SplittableRandom random) {
    this.design = design;
    this.random = random;
    commodities = design.commodities();
    Placement[] start = DesignSearch.startOf(design);
    Goal goal = new CostGoal(design, false);
    charges = goal.charges();
    DesignBudget budget = DesignBudget.of(design, start, true, effort);
    sweeps = Math.max(8, budget.boundSweeps());
    proofWork = (long) budget.proofWork() * start.length;
    ledger = new SmoothLedger(design, goal, true, Relaxation.MEMORY_FLOOR);
    mean = new MeanShares(ledger.smooth());
    placer = new Placer(design, ledger, new OptionCache(start.length), random);
    Arrays.stream(start)
        .forEach(placement -> parts.add(new ArrayList<>(List.of(new Part(placement, 1)))));
    found = new Option[start.length];
    order = IntStream.range(0, start.length).toArray();
    grain = charges.linear() && design.isPredictable() ? grainOf(start) : 0;
    tau = HOT * charges.meanSize();
    ledger.start(commodities, start, tau);
  }

  /** Returns a cost that divides every plan's. */
  private double grainOf(Placement[] start) {
    Set<Double> volumes = new HashSet<>();
    for (int c = 0; c < start.length; c++) {
      double share = design.guard(c).share();
      if (!design.guard(c).isWhole()
          || share != 1
          || start[c].option().ownCount() < start[c].backups().length) {
        return 0;
      }
      volumes.addAll(Doubles.asList(commodities.get(c).volumes()));
    }
    return VolumeUnits.divisorOf(volumes)
        .multiply(
            VolumeUnits.divisorOf(
                Arrays.stream(charges.tariffs()).map(LinkCostFunction::rate).toList()))
        .doubleValue();
  }

  public double bound() {
    return bound;
  }

  /** Works until a share of its sweeps is done. */
  public void advance(double share, SolveControl control) {
    while (sweep < share * sweeps && !control.stopped()) {
      // Under a time limit the sweeps follow the clock, and the proofs are not left to the end.
      sweep = control.pace(sweep + 1, sweeps, SolveControl.UNHURRIED, 0.7);
      RandomOrder.shuffle(order, random);
      for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
        equalise(order[i]);
      }
      mean.observe(Math.max(BLEND, 1.0 / sweep));
      tau = charges.meanSize() * HOT * StrictMath.pow(COLD / HOT, sweep / (double) sweeps);
      ledger.refresh(tau, Relaxation.MEMORY_STEP, 0);
      proveIfDue(control);
    }
  }

  /** Proves at the end, and before that as often as the work of the last proof allows. */
  private void proveIfDue(SolveControl control) {
    int left = sweeps - sweep;
    int interval = Math.max(2, sweeps / 16);
    long affordable = lastProofWork == 0 ? PROOFS : proofWork / lastProofWork;
    if (sweep == 1) {
      prove(0, control);
    } else if (left == 0) {
      prove(proofWork, control);
    } else if (left % interval == 0 && left / interval < affordable) {
      lastProofWork = prove(proofWork / (left / interval + 2), control);
      proofWork -= lastProofWork;
    }
  }

  /** Proves a bound under the mean prices within about some work, and returns the work done. */
  private long prove(long work, SolveControl control) {
    CellPrices prices =
        new CellPrices(mean.shares(), design.periodCount(), ledger.smooth().stride(), charges);
    PricedPaths paths = new PricedPaths(design, prices);
    double volumeLeft = commodities.stream().mapToDouble(Commodity::volume).sum();
    double routed = 0;
    long done = 0;

    for (int c : order) {
      if (control.stopped()) {
        return done;
      }
      // Most commodities need few visits, so each may take several times its share by volume.
      double volume = commodities.get(c).volume();
      double allowed = (work - done) * Math.min(1, 4 * volume / Math.max(volume, volumeLeft));
      Part main = Collections.max(parts.get(c), Comparator.comparingDouble(part -> part.share));
      PairSearch.Result result =
          new PairSearch(design, paths, c, main.placement.option())
              .run((int) Math.min(1e6, Math.max(1, allowed)));

      routed += result.bound();
      found[c] = result.better();
      done += result.visits() + 1;
      volumeLeft -= volume;
    }
    bound = Math.max(bound, DualBound.proven(routed, prices.credit(), grain));
    return done;
  }

  private void equalise(int c) {
    List<Part> own = parts.get(c);
    double[] volumes = commodities.get(c).volumes();
    Part cheapest = own.get(0);
    double least = ShortestPaths.NONE;
    for (Part part : own) {
      double slope = own.size() == 1 ? 0 : ledger.slope(part.placement, volumes);
      if (slope < least) {
        least = slope;
        cheapest = part;
      }
    }
    Option hint = found[c];
    found[c] = null;
    Placement placed =
        placer.place(
            design, c, cheapest.placement, DesignState.TRIES, hint == null ? null : hint.working());
    if (placed != null && !placed.isSame(cheapest.placement)) {
      cheapest = new Part(placed, 0);
      own.add(cheapest);
    }
    for (Part part : own) {
      if (part != cheapest) {
        shift(part, cheapest, volumes);
      }
    }
    own.removeIf(part -> part.share <= 0);
  }

  /** Moves a share between two placements, and back by the secant if their prices cross. */
  private void shift(Part from, Part to, double[] volumes) {
    double before = ledger.slope(from.placement, volumes) - ledger.slope(to.placement, volumes);
    if (!(before > 0)) {
      return;
    }
    double moved = Math.min(from.share, LARGEST_SHIFT * tau / Doubles.max(volumes));
    transfer(from, to, volumes, moved);
    double after = ledger.slope(from.placement, volumes) - ledger.slope(to.placement, volumes);
    if (after < 0) {
      transfer(to, from, volumes, moved * after / (after - before));
    }
  }

  private void transfer(Part from, Part to, double[] volumes, double share) {
    ledger.add(from.placement, volumes, -share);
    ledger.add(to.placement, volumes, share);
    from.share -= share;
    to.share += share;
  }
}
