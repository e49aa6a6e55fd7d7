package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.internal.problem.Request;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.RoutedFlow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fits backups to what a flow's policy asks. It gives up the failures that no path serves, and
 * splits those that no one path serves. One instance serves one flow.
 */
final class Protector {
  private final RoutedFlow flow;
  private final RequestMaker maker;
  private final EarlierPlan earlier;
  private final List<Protection.Slot> backups = new ArrayList<>(1);
  private final List<Protection.Unserved> losses = new ArrayList<>(0);
  private final List<Request> relaxed = new ArrayList<>(1);
  private boolean split;

  Protector(RoutedFlow flow, RequestMaker maker, EarlierPlan earlier) {
    this.flow = flow;
    this.maker = maker;
    this.earlier = earlier;
  }

  Protection protect(List<PolicyCalls.Ask> asks) {
    for (int k : flow.fatal()) {
      losses.add(new Protection.Unserved(k, flow.causeOf(k), BackupLimits.none()));
    }
    for (PolicyCalls.Ask ask : asks) {
      if (ask.request().share() > 0) {
        serve(ask);
      } else {
        for (int k : ask.failures()) {
          losses.add(new Protection.Unserved(k, LossCause.UNPROTECTED, BackupLimits.none()));
        }
      }
    }
    return new Protection(flow, backups, losses, split, relaxed);
  }

  private void serve(PolicyCalls.Ask ask) {
    Optional<Request> whole = maker.request(flow, ask);
    if (whole.isPresent()) {
      relaxed.add(enter(ask, whole.get()));
      return;
    }
    IntArrayList within = new IntArrayList();
    List<Request> singles = new ArrayList<>();
    for (int k : ask.failures()) {
      Optional<Request> single = request(ask, k);
      if (single.isPresent()) {
        within.add(k);
        singles.add(single.get());
      } else {
        losses.add(new Protection.Unserved(k, LossCause.LIMITS, ask.limits()));
      }
    }
    int[] rest = within.toIntArray();
    if (rest.length == 0) {
      return;
    }
    if (request(ask, rest).isPresent()) {
      serve(ask.restrictedTo(rest));
      return;
    }
    for (int[] group : FailureSplitter.split(rest, some -> request(ask, some).isPresent())) {
      enter(ask.restrictedTo(group), request(ask, group).orElseThrow());
    }
    split = true;
    // Any split serves each failure somehow, and dedicated spare for one of them is part of the
    // bill.
    relaxed.addAll(ask.request().isDedicated() ? singles.subList(0, 1) : singles);
  }

  private Optional<Request> request(PolicyCalls.Ask ask, int... failures) {
    return maker.request(flow, ask.restrictedTo(failures));
  }

  private Request enter(PolicyCalls.Ask ask, Request fresh) {
    Request request = earlier.reuse(fresh, flow, ask.failures());
    backups.add(new Protection.Slot(ask, request));
    return request;
  }
}
