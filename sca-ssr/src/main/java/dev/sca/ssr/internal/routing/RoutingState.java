package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.internal.objective.Score;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The present layout and routings of a search, kept in step with a {@link LoadPricer}. A flow that
 * is taken out of the loads keeps its last routing here. Not thread-safe.
 */
public final class RoutingState {
  private final SearchProblem problem;
  private final LoadPricer loads;
  private final RouteFinder finder;
  private final Routing[] routings;
  private final SplittableRandom random;
  private Problem layout;

  /** For each flow, a bit for each row that a routing loads, modulo 64; and that routing. */
  private final long[] rowBits;

  private final @Nullable Routing[] rowBitsOf;

  /** Starts on the problem's starting routings, none of which is in the loads yet. */
  public RoutingState(
      SearchProblem problem, LoadPricer loads, OptionCache options, SplittableRandom random) {
    this.problem = problem;
    this.loads = loads;
    this.random = random;
    finder = new RouteFinder(problem, loads, options, random);
    routings = problem.start();
    layout = problem.problem();
    rowBits = new long[routings.length];
    rowBitsOf = new Routing[routings.length];
  }

  public RouteFinder finder() {
    return finder;
  }

  /** Returns the routings themselves. Whoever changes one must change the loads too. */
  public Routing[] routings() {
    return routings;
  }

  /** Returns the {@linkplain LoadPricer#coupledTotal whole objective} of the flows that are in. */
  public OptionalDouble coupledTotal() {
    return loads.coupledTotal();
  }

  public Problem layout() {
    return layout;
  }

  /** Changes the layout, and with it the prices. */
  public void setLayout(Problem other) {
    layout = other;
    loads.setCosts(other.costs());
  }

  /** Returns whether a flow has load on a row in a failure, or in -1 with nothing down. */
  public boolean loads(int flow, int row, int failure) {
    Routing routing = routings[flow];
    Routing known = rowBitsOf[flow];
    if (known == null || !known.isSame(routing)) {
      rowBitsOf[flow] = routing;
      rowBits[flow] = 0;
      routing.anyLoad(
          (e, failures) -> {
            rowBits[flow] |= 1L << (e % 64);
            return false;
          });
    }
    return (rowBits[flow] & (1L << (row % 64))) != 0 && FlowsByFailure.loads(routing, row, failure);
  }

  public Candidate snapshot(Score score) {
    return new Candidate(layout, routings.clone(), score);
  }

  /** Takes a flow out of the loads, and returns the fall in the objective. */
  public double remove(int flow) {
    return -loads.add(routings[flow], -1);
  }

  /** Puts a flow that is out on a routing, and returns the rise in the objective. */
  public double add(int flow, Routing routing) {
    routings[flow] = routing;
    return loads.add(routing, 1);
  }

  /** Moves a flow that is in the loads to a routing. */
  public void set(int flow, Routing routing) {
    if (!routings[flow].isSame(routing)) {
      remove(flow);
      add(flow, routing);
    }
  }

  /** Moves every flow, all of which must be in the loads, to its routing in a candidate. */
  public void moveTo(Candidate candidate) {
    setLayout(candidate.layout());
    for (int flow = 0; flow < routings.length; flow++) {
      set(flow, candidate.routings()[flow]);
    }
  }

  /** Returns a cheap routing for a flow that is out: its last, unless a better one is found. */
  public Routing find(int flow, int tries) {
    Routing found = finder.find(layout, flow, routings[flow], tries, null);
    return found == null ? routings[flow] : found;
  }

  /** Returns some flows in a random order or, half of the time, from the largest down. */
  public int[] order(IntList flows) {
    int[] order = RandomOrder.shuffle(flows.toIntArray(), random);
    if (random.nextBoolean()) {
      problem.sortLargestFirst(order);
    }
    return order;
  }
}
