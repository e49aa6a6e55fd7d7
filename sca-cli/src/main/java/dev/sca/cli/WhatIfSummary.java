package dev.sca.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Failures;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.text.Text;
import dev.sca.io.PlanReport;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Shortage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sums up the losses and shortages of a plan in failures that it was not made for. */
final class WhatIfSummary {
  /** All pairs of links can lose millions of demands, so only the first few are kept. */
  private static final int MOST_KEPT = 100;

  private final String subject;
  private final List<Loss> firstLosses = new ArrayList<>();
  private final Map<List<Object>, Shortage> worst = new LinkedHashMap<>();
  private final boolean interrupted;
  private final boolean ignoresPurchases;
  private long lost;
  private long tried;
  private long notSurvived;
  private long partial;

  /** Tries each failure until an interrupt, which it clears so that the result can be written. */
  private WhatIfSummary(Plan plan, Failures failures, String subject) {
    this.subject = subject;
    ignoresPurchases = plan.objective() == Objective.UTILISATION;
    Iterator<Outcome> outcomes = plan.whatIf(failures).iterator();
    while (outcomes.hasNext() && !Thread.currentThread().isInterrupted()) {
      add(outcomes.next());
    }
    interrupted = Thread.interrupted();
  }

  /**
   * Tries a plan against other failures, if any are given. With elements out of service that it was
   * not made to do without, it tries their outage alone, and then with each planned or other
   * failure.
   */
  static List<WhatIfSummary> all(Plan plan, Set<String> outOfService, @Nullable Failures others) {
    Set<String> further = Sets.difference(outOfService, plan.changes().outOfService());
    if (further.isEmpty()) {
      return others == null
          ? List.of()
          : List.of(new WhatIfSummary(plan, others, "Against " + others));
    }
    ChangedNetwork changed =
        NetworkChanges.none().withOutOfService(further).applyTo(plan.network());
    Failures next = others == null ? plan.saved().failures() : plan.saved().failures().and(others);
    return List.of(
        new WhatIfSummary(plan, Failures.of(changed.outage()), "With " + changed.changes()),
        new WhatIfSummary(
            plan,
            changed.outageWithEachOf(next),
            "With that outage and one more failure (" + next + ")"));
  }

  private void add(Outcome outcome) {
    tried++;
    notSurvived += outcome.isSurvived() ? 0 : 1;
    partial +=
        outcome.isSurvived() && outcome.reroutes().stream().anyMatch(r -> r.backup().share() < 1)
            ? 1
            : 0;
    lost += outcome.losses().size();
    if (firstLosses.size() < MOST_KEPT) {
      firstLosses.addAll(outcome.losses());
    }
    for (Shortage shortage : outcome.shortages()) {
      worst.merge(
          List.of(shortage.level(), shortage.link()),
          shortage,
          (a, b) -> b.amount() > a.amount() ? b : a);
    }
  }

  boolean isSurvived() {
    return notSurvived == 0 && !interrupted;
  }

  void print(Console console) {
    if (interrupted) {
      console.warn(List.of("Interrupted: not every failure was tried."));
    }
    console.out().println(verdict());
    console.list("Demands lost, counted once per failure", firstLosses, lost);
    console.list("Links that run short, each in its worst failure", shortages());
  }

  /** Puts the verdict at the top of a report, unless every failure is survived. */
  void addTo(PlanReport.Builder page) {
    if (!isSurvived()) {
      List<String> details = new ArrayList<>(Lists.transform(shortages(), Shortage::toString));
      firstLosses.forEach(loss -> details.add(loss.toString()));
      if (lost > firstLosses.size()) {
        details.add("There are " + (lost - firstLosses.size()) + " further losses.");
      }
      page.alert((interrupted ? "Interrupted. " : "") + verdict(), details);
    }
  }

  private String verdict() {
    return subject
        + (ignoresPurchases ? ", with only what is installed" : "")
        + ", it survives "
        + (tried - notSurvived)
        + " of "
        + Text.count(tried, "failure")
        + (partial == 0 ? "." : ", " + partial + " of them with some flow restored only in part.");
  }

  private List<Shortage> shortages() {
    return worst.values().stream().sorted(Comparator.comparingDouble(s -> -s.amount())).toList();
  }
}
