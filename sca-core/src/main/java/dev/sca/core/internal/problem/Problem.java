package dev.sca.core.internal.problem;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reduced problem, to which every scheme and policy comes down.
 *
 * <p>A reserve is one link's capacity in one pool. It has a row of G for each way that is sized
 * apart: row {@code reserve × ways + way}. A row has a cell for each period and failure. A reserve
 * needs the most by which any of its cells passes that row's slack in that period, or 0. Each
 * reserve belongs to a resource, which is a link that is paid for. The objective is the sum over
 * resources of what their reserves' needs add to their {@linkplain LinkCostFunction cost}.
 *
 * @param tariffs the cost function of each resource
 * @param resourceOf the resource of each reserve
 * @param directions 2 for duplex links, else 1
 * @param slack for each period and row, by how much its working load is below its reserve's
 *     greatest
 * @param relaxed where a trap forced a choice of how to split failures among backups, the requests
 *     with that choice undone, whose optimum bounds every split; otherwise null
 */
public record Problem(
    List<LinkCostFunction> tariffs,
    int[] resourceOf,
    int directions,
    double[][] slack,
    int failureCount,
    List<PathRequest> requests,
    List<StubRelease> releases,
    @Nullable List<PathRequest> relaxed) {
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

  /** Returns whether every cost is a price per unit, with no ceiling. */
  public boolean isLinear() {
    return tariffs.stream().allMatch(LinkCostFunction::isLinear);
  }

  /** Returns whether a lower bound can be proven, as it cannot for a caller's own function. */
  public boolean isBoundable() {
    return tariffs.stream().noneMatch(LinkCostFunction::isCustom);
  }

  /** Returns the problem whose optimum no plan can beat. */
  public Problem relaxation() {
    return relaxed == null ? this : with(relaxed, releases, null);
  }

  /** Returns the same rows and prices under other requests. */
  public Problem with(
      List<PathRequest> others, List<StubRelease> released, @Nullable List<PathRequest> loose) {
    return new Problem(
        tariffs, resourceOf, directions, slack, failureCount, others, released, loose);
  }

  /** Returns the problem in which each unit of spare costs its tariff's least price. */
  public Problem atRates() {
    List<LinkCostFunction> linear =
        tariffs.stream().map(t -> LinkCostFunction.linear(t.link(), t.rate())).toList();
    return new Problem(
        linear, resourceOf, directions, slack, failureCount, requests, releases, relaxed);
  }

  /** Returns every request's starting path. */
  public int[][] starts() {
    return requests.stream().map(PathRequest::start).toArray(int[][]::new);
  }

  private double bytesOf(int copies) {
    return (double) Double.BYTES * copies * rowCount() * periodCount() * failureCount;
  }

  /**
   * Returns how many workers, each with some copies of G, can run at once: at least one, and more
   * only within half of the heap, since they also hold paths and leave garbage.
   *
   * @throws InvalidInputException if there is no room for one
   */
  public int roomForWorkers(int copiesEach) {
    requireRoomFor(copiesEach);
    return (int) Math.max(1, 0.5 * Runtime.getRuntime().maxMemory() / bytesOf(copiesEach));
  }

  /**
   * Refuses a problem for which the heap cannot hold some copies of G.
   *
   * @throws InvalidInputException if they would take more than three quarters of the heap
   */
  public void requireRoomFor(int copies) {
    requireRoomFor(copies, rowCount() * periodCount(), failureCount);
  }

  /** As {@link #requireRoomFor(int)}, for matrices of any shape. */
  public static void requireRoomFor(int copies, int rows, int failures) {
    double bytes = (double) Double.BYTES * copies * rows * failures;
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.75 * heap) {
      throw new InvalidInputException(
          Text.format(
              "The spare provision matrix has %d rows and %d failures, for which the solver needs"
                  + " %.0f MB, and the heap is %d MB. Give Java more with -Xmx, or protect against"
                  + " fewer failures.",
              rows, failures, bytes / (1 << 20), heap >> 20));
    }
  }
}
