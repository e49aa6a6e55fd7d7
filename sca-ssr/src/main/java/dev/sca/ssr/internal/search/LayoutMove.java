package dev.sca.ssr.internal.search;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.RoutingState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves a top link to other fibres. It takes out all the commodities that use the link, routes them
 * again under the new layout and under the old one, and keeps the cheapest result. Not thread-safe.
 */
final class LayoutMove {
  private final RoutingState state;
  private final SplittableRandom random;

  /** The reroutings that earlier calls were allowed and did not use, or less than 0 if more. */
  private double credit;

  LayoutMove(RoutingState state, SplittableRandom random) {
    this.state = state;
    this.random = random;
  }

  /**
   * Makes moves until about some number of commodities have been rerouted.
   *
   * @param allowance draws by how much a move may raise the objective
   */
  void run(double reroutings, DoubleSupplier allowance, SolveControl control) {
    credit += reroutings;
    while (credit > 0 && !control.stopped()) {
      credit -= 0.5 + move(allowance.getAsDouble(), control);
    }
  }

  /** Makes one move, and returns how many commodities it rerouted. */
  int move(double allowance, SolveControl control) {
    Problem old = state.layout();
    RouteChoices.LayoutChange change = requireNonNull(old.choices()).drawLayoutChange(old, random);
    if (change == null) {
      return 0;
    }
    IntArrayList users = new IntArrayList();
    for (int c = 0; c < old.commodities().size(); c++) {
      if (change.affects().test(c, state.routings()[c])) {
        users.add(c);
      }
    }
    OptionalDouble whole = state.coupledTotal();
    if (users.isEmpty()) {
      // An idle link gains nothing yet, but may attract traffic on its new route.
      boolean moves = change.isShorter() || random.nextInt(4) == 0;
      if (whole.isPresent()) {
        // Its installed capacity moves to other fibres all the same.
        state.setLayout(change.problem());
        double rise = state.coupledTotal().orElseThrow() - whole.getAsDouble();
        moves = rise < 0 || (moves && rise <= allowance);
      }
      state.setLayout(moves ? change.problem() : old);
      return 1;
    }
    int[] order = state.order(users);
    Routing[] kept =
        Arrays.stream(order).mapToObj(c -> state.routings()[c]).toArray(Routing[]::new);
    double present = whole.orElse(Arrays.stream(order).mapToDouble(state::remove).sum());
    Routing[] moved = kept.clone();
    state.setLayout(change.problem());
    double fresh = trial(order, moved, present + allowance, control);
    state.setLayout(old);
    int work = order.length;
    if (fresh < present + allowance) {
      // Rerouting may gain as much under the old layout, and then the change deserves no credit.
      Routing[] again = kept.clone();
      double toBeat = Math.min(present, fresh - allowance);
      work += order.length;
      if (trial(order, again, toBeat, control) < toBeat) {
        kept = again;
      } else {
        state.setLayout(change.problem());
        kept = moved;
      }
    }
    for (int i = 0; i < order.length; i++) {
      state.add(order[i], kept[i]);
    }
    return work;
  }

  /**
   * Routes some commodities one by one, and takes them out again. Returns their cost, or infinity
   * if it passes a cutoff or one has no routing.
   */
  private double trial(int[] order, Routing[] found, double cutoff, SolveControl control) {
    double cost = 0;
    int added = 0;
    while (added < order.length && cost < cutoff && !(added % 32 == 31 && control.stopped())) {
      int c = order[added];
      Routing routing = find(c, found[added], RouteFinder.TRIES);
      routing = routing != null ? routing : find(c, found[added], 4 * RouteFinder.TRIES);
      if (routing == null) {
        break;
      }
      found[added++] = routing;
      cost += state.add(c, routing);
    }
    cost = added == order.length ? state.coupledTotal().orElse(cost) : cost;
    for (int i = 0; i < added; i++) {
      state.remove(order[i]);
    }
    return added == order.length ? cost : ShortestPaths.NONE;
  }

  private @Nullable Routing find(int commodity, Routing last, int tries) {
    return state.finder().find(state.layout(), commodity, last, tries, null);
  }
}
