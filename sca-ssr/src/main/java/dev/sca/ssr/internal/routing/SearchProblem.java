package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Objective;
import dev.sca.ssr.internal.objective.ScaledCosts;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A presolved {@link Problem} in the arrays that the searches read, with what they minimise.
 *
 * <p>Its flows are the things that move: first the commodities, and then the requests. Each has a
 * {@link Routing}. Sizes are in {@link VolumeUnits}.
 */
public final class SearchProblem {
  /** Adds a multiple of each period's size to a row, in some failures or permanently. */
  interface RowLoader {
    void add(int row, int[] failures, double[] sizes, double multiple);
  }

  private final Problem problem;
  private final Function<ScaledCosts, Objective> objectives;
  private final VolumeUnits units;
  private final int commodities;
  private final Routing[] start;
  private final PathRequest[] requests;
  private final double[] size;
  private final int[] movable;
  private final ScaledCosts costs;
  private final int failures;

  /** Prepares a problem for the least cost. */
  public SearchProblem(Problem full) {
    this(full, costs -> new CostObjective(costs, true));
  }

  /** Prepares a problem for any objective. Each search gets an instance of its own. */
  public SearchProblem(Problem full, Function<ScaledCosts, Objective> objectives) {
    this.objectives = objectives;
    problem = Presolve.shrink(full);
    units = new VolumeUnits(problem);
    commodities = problem.commodities().size();
    requests = problem.requests().toArray(PathRequest[]::new);
    start =
        Stream.concat(
                problem.commodities().stream().map(Commodity::start),
                problem.requests().stream().map(request -> RouteOption.of(request).start()))
            .toArray(Routing[]::new);
    size =
        Arrays.stream(start)
            .mapToDouble(routing -> units.ofLoad(Doubles.max(routing.option().volumes())))
            .toArray();
    movable =
        IntStream.range(0, start.length)
            .filter(flow -> !isRequest(flow) || !request(flow).isPinned())
            .toArray();
    costs = newCosts();
    failures = problem.failureCount();
  }

  private SearchProblem(SearchProblem other, int idle) {
    problem = other.problem;
    objectives = other.objectives;
    units = other.units;
    commodities = other.commodities;
    start = other.start;
    requests = other.requests.clone();
    size = other.size;
    movable = other.movable;
    costs = other.costs;
    failures = other.failures + idle;
  }

  /** Returns a copy with more failures, which hit nothing. Its requests may be replaced. */
  public SearchProblem withIdleFailures(int count) {
    return new SearchProblem(this, count);
  }

  public Problem problem() {
    return problem;
  }

  public VolumeUnits units() {
    return units;
  }

  /** Returns the costs under the starting layout. */
  public ScaledCosts costs() {
    return costs;
  }

  private ScaledCosts newCosts() {
    return new ScaledCosts(problem, units, size);
  }

  public Objective newObjective() {
    return objectives.apply(problem.movesLayout() ? newCosts() : costs);
  }

  public int flowCount() {
    return start.length;
  }

  public boolean hasCommodities() {
    return commodities > 0;
  }

  public boolean isRequest(int flow) {
    return flow >= commodities;
  }

  public PathRequest request(int flow) {
    return requests[flow - commodities];
  }

  /** Replaces a request by one with the same load and other barred links. */
  public void replace(int flow, PathRequest request) {
    requests[flow - commodities] = request;
  }

  /** Returns a new array with every flow's starting routing. */
  public Routing[] start() {
    return start.clone();
  }

  /** Returns the most that a flow carries in any period. */
  public double size(int flow) {
    return size[flow];
  }

  public double meanSize() {
    return costs.meanSize();
  }

  /** Returns the flows that are not pinned. */
  public int[] movable() {
    return movable;
  }

  /** Sorts some flows from the largest down. Equal ones keep their order. */
  public void sortLargestFirst(int[] flows) {
    IntArrays.stableSort(flows, (a, b) -> Double.compare(size[b], size[a]));
  }

  public int rows() {
    return problem.rowCount();
  }

  public int directions() {
    return problem.directions();
  }

  public int periods() {
    return problem.periodCount();
  }

  public int failures() {
    return failures;
  }

  /** Returns how many threads may work on the problem at once. */
  public int maxThreads() {
    RouteChoices choices = problem.choices();
    return choices == null || choices.isThreadSafe() ? Integer.MAX_VALUE : 1;
  }

  /** Enters the slack and the releases, which no move changes, into an empty matrix. */
  void addOffsets(RowLoader matrix) {
    double[] credit = new double[periods()];
    for (int e = 0; e < rows(); e++) {
      for (int h = 0; h < credit.length; h++) {
        credit[h] = units.ofCredit(problem.slack()[h][e]);
      }
      matrix.add(e, PathRequest.PERMANENT, credit, -1);
    }
    for (StubRelease release : problem.releases()) {
      Arrays.setAll(credit, h -> units.ofCredit(release.volumes()[h]));
      for (int link : release.links()) {
        for (int e : release.routingGraph().rowsOf(link)) {
          matrix.add(e, new int[] {release.failure()}, credit, -1);
        }
      }
    }
  }
}
