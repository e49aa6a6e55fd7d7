package dev.sca.core.internal.problem;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The routing problem that a solver sees. Every scheme, policy and scope reduces to it.
 *
 * <p>There are two things to route. A {@link Commodity} is a flow whose working path is chosen
 * together with its backups. A flow whose working path is settled has only its backups left to
 * choose, so it appears as one {@link PathRequest} for each. Its working load is then part of the
 * cost functions and of the slack.
 *
 * <p>A reserve is one link's capacity in one pool. It has a row of the load matrix for each
 * direction that is sized apart: row {@code reserve × directions + direction}. A row has a cell for
 * each period and failure, and one for each period with nothing down. A reserve needs the most by
 * which any of its cells passes that row's slack in that period, or 0. Each reserve belongs to a
 * resource of the {@link CostModel}. The cost of a solution is what the reserves' needs add to the
 * cost of their resources.
 *
 * @param resourceOf the resource of each reserve
 * @param directions 2 for duplex links, else 1
 * @param slack for each period and row, how far its settled working load is below the greatest one
 *     of its reserve
 * @param releases the capacity that flows with settled working paths give back in failures
 * @param choices the commodities and their alternatives, or null if there are none
 * @param relaxed the problem on which a bound must be proven, or null if that is this one. They
 *     differ where this one has made a choice, such as how to split failures among backups
 */
public record Problem(
    CostModel costs,
    int[] resourceOf,
    int directions,
    double[][] slack,
    int failureCount,
    List<PathRequest> requests,
    List<StubRelease> releases,
    @Nullable RouteChoices choices,
    @Nullable Problem relaxed) {

  /** Makes a problem in which every working path is settled. */
  public Problem(
      CostModel costs,
      int[] resourceOf,
      int directions,
      double[][] slack,
      int failureCount,
      List<PathRequest> requests,
      List<StubRelease> releases) {
    this(costs, resourceOf, directions, slack, failureCount, requests, releases, null, null);
  }

  public int reserveCount() {
    return resourceOf.length;
  }

  public int rowCount() {
    return resourceOf.length * directions;
  }

  public int periodCount() {
    return slack.length;
  }

  public int resourceOfRow(int row) {
    return resourceOf[row / directions];
  }

  public List<Commodity> commodities() {
    return choices == null ? List.of() : choices.commodities();
  }

  /** Returns whether the search may change the fibres that links of the top layer ride. */
  public boolean movesLayout() {
    return choices != null && choices.movesLayout();
  }

  /** Returns the problem whose optimum no plan can beat. */
  public Problem relaxation() {
    return relaxed == null ? this : relaxed;
  }

  /** Returns a copy whose bounds are proven on another problem. */
  public Problem relaxedTo(@Nullable Problem other) {
    return new Problem(
        costs, resourceOf, directions, slack, failureCount, requests, releases, choices, other);
  }

  /** Returns the same rows and prices with other requests, and nothing else to route. */
  public Problem with(List<PathRequest> others, List<StubRelease> released) {
    return new Problem(costs, resourceOf, directions, slack, failureCount, others, released);
  }

  /** Returns the same rows and requests with other prices and choices, and no relaxation. */
  public Problem under(CostModel prices, @Nullable RouteChoices others) {
    return new Problem(
        prices, resourceOf, directions, slack, failureCount, requests, releases, others, null);
  }

  /**
   * Returns an equivalent problem with no {@linkplain PathRequest#isPermanent permanent} request.
   * Each loads every failure instead, and one more that stands for nothing down.
   */
  public Problem withoutPermanentRequests() {
    if (requests.stream().noneMatch(PathRequest::isPermanent)) {
      return this;
    }
    int[] all = IntStream.rangeClosed(0, failureCount).toArray();
    List<PathRequest> expanded =
        requests.stream()
            .map(r -> r.isPermanent() ? r.loading(r.routingGraph(), r.volumes(), all) : r)
            .toList();
    return new Problem(costs, resourceOf, directions, slack, all.length, expanded, releases);
  }

  /** Returns every request's starting path. */
  public int[][] starts() {
    return requests.stream().map(PathRequest::start).toArray(int[][]::new);
  }

  private double bytesOf(int copies) {
    return (double) Double.BYTES * copies * rowCount() * periodCount() * failureCount;
  }

  /**
   * Returns how many threads can run at once if each holds some copies of the load matrix. It is at
   * least one. More must fit in half of the heap, since threads also hold paths and leave garbage.
   *
   * @throws InvalidInputException if there is no room for one
   */
  public int roomForWorkers(int copiesEach) {
    requireRoomFor(copiesEach);
    return (int) Math.max(1, 0.5 * Runtime.getRuntime().maxMemory() / bytesOf(copiesEach));
  }

  /**
   * Refuses a problem for which the heap cannot hold some copies of the load matrix.
   *
   * @throws InvalidInputException if they would take more than three quarters of the heap
   */
  public void requireRoomFor(int copies) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytesOf(copies) > 0.75 * heap) {
      throw new InvalidInputException(
          Text.format(
              "The spare provision matrix has %d rows and %d failures, for which the solver needs"
                  + " %.0f MB, and the heap is %d MB. Give Java more with -Xmx, or protect against"
                  + " fewer failures.",
              rowCount() * periodCount(), failureCount, bytesOf(copies) / (1 << 20), heap >> 20));
    }
  }
}
