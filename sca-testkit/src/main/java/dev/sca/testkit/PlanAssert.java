package dev.sca.testkit;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Sizing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on a plan. Each throws {@link AssertionError} if it fails, and {@link
 * InvalidInputException} for a name that the plan does not have.
 *
 * @since 1.0.0
 */
public final class PlanAssert extends AbstractAssert<PlanAssert, Plan> {
  PlanAssert(Plan actual) {
    super(actual, PlanAssert.class);
    isNotNull();
  }

  /**
   * Checks that no demand is lost in one of the plan's failures, that no link runs short, and that
   * all that move keep their whole volume.
   */
  public PlanAssert survives(String failure) {
    Outcome outcome = actual.whatIf(failure);
    List<String> harm =
        Stream.concat(
                Stream.concat(outcome.losses().stream(), outcome.shortages().stream())
                    .map(Object::toString),
                outcome.reroutes().stream()
                    .filter(r -> r.backup().share() < 1)
                    .map(
                        r ->
                            r.flow()
                                + " keeps only "
                                + Text.percent(r.backup().share())
                                + " of its volume"))
            .toList();
    if (!harm.isEmpty()) {
      throw failure(
          "Expected the plan to survive %s, but:%n  %s",
          Text.quote(failure), String.join("\n  ", harm));
    }
    return this;
  }

  /** Checks that the plan {@linkplain #survives survives} each of its failures. */
  public PlanAssert survivesEveryFailure() {
    actual.failures().forEach(failure -> survives(failure.id()));
    return this;
  }

  /** Checks that a demand is lost in a failure, for a cause. */
  public PlanAssert loses(String demand, String failure, LossCause cause) {
    FlowPlan flow = actual.flow(demand);
    Optional<Loss> loss =
        actual.whatIf(failure).losses().stream()
            .filter(l -> l.kind() == flow.kind() && l.flow().equals(demand))
            .findFirst();
    if (loss.filter(l -> l.cause() == cause).isEmpty()) {
      throw failure(
          "Expected %s to be lost in %s with cause %s, but %s.",
          flow,
          Text.quote(failure),
          cause,
          loss.map(l -> "the cause is " + l.cause() + ": " + l.reason())
              .or(() -> flow.backupFor(failure).map(backup -> "it takes backup " + backup.path()))
              .orElse("it is not lost"));
    }
    return this;
  }

  /**
   * Checks that a demand has a backup, and that none uses a link of its layer or rides a bottom
   * link of that name.
   */
  public PlanAssert backupAvoids(String demand, String link) {
    FlowPlan flow = actual.flow(demand);
    if (Stream.of(Level.BOTTOM, flow.kind().level())
        .flatMap(level -> actual.network().layer(level).links().stream())
        .noneMatch(l -> l.id().equals(link))) {
      throw new InvalidInputException(
          "There is no link "
              + Text.quote(link)
              + " that "
              + flow
              + " could use. Correct the name.");
    }
    if (flow.backups().isEmpty()) {
      throw failure(
          "Expected the backup of %s to avoid %s, but it has no backup. Its losses are %s.",
          flow, Text.quote(link), flow.losses());
    }
    for (Backup backup : flow.backups()) {
      for (String used : backup.path()) {
        boolean rides =
            flow.kind() == FlowKind.TOP
                && actual.saved().layout().getOrDefault(used, List.of()).contains(link);
        if (used.equals(link) || rides) {
          throw failure(
              "Expected the backup of %s to avoid %s, but it takes %s%s.",
              flow,
              Text.quote(link),
              backup,
              used.equals(link) ? "" : ", and " + Text.quote(used) + " rides that link");
        }
      }
    }
    return this;
  }

  /** Checks the spare on a bottom link, to nine digits. */
  public PlanAssert hasSpareOn(String link, double spare) {
    return hasSpareOn(Level.BOTTOM, link, spare);
  }

  /** Checks the spare on a link of either layer, to nine digits. */
  public PlanAssert hasSpareOn(Level level, String link, double spare) {
    double found = actual.spareOn(level, link);
    if (differ(found, spare)) {
      throw failure(
          "Expected spare %s on %s link %s, but it is %s%s.",
          Text.number(spare),
          Text.key(level),
          Text.quote(link),
          Text.number(found),
          actual.sizingOf(level, link).stream()
              .map(
                  s ->
                      "; "
                          + Text.quote(s.failure())
                          + " needs "
                          + Text.number(s.spare())
                          + " for "
                          + Text.some(Lists.transform(s.flows(), FlowPlan::id)))
              .collect(joining()));
    }
    return this;
  }

  /** Checks the spare cost, to nine digits. */
  public PlanAssert hasSpareCost(double cost) {
    if (differ(actual.spareCost(), cost)) {
      throw failure(
          "Expected spare cost %s, but it is %s, with spare %s.",
          Text.number(cost), Text.number(actual.spareCost()), actual.saved().bottomSpare());
    }
    return this;
  }

  /**
   * Checks the links of a demand's working path, in order.
   *
   * @since 1.1.0
   */
  public PlanAssert hasWorkingPath(String demand, String... links) {
    FlowPlan flow = actual.flow(demand);
    if (!flow.workingPath().equals(List.of(links))) {
      throw failure(
          "Expected %s to work on %s, but it works on %s.",
          flow, List.of(links), flow.workingPath());
    }
    return this;
  }

  /**
   * Checks the length of a demand's working path, to nine digits.
   *
   * @since 1.1.0
   */
  public PlanAssert hasWorkingLength(String demand, double length) {
    FlowPlan flow = actual.flow(demand);
    return hasLength(
        "the working path of " + flow, flow.workingPath(), flow.workingLength(), length);
  }

  /**
   * Checks the links of the backup that a demand takes in a failure, in order.
   *
   * @since 1.1.0
   */
  public PlanAssert hasBackupPath(String demand, String failure, String... links) {
    List<String> path = backupOf(demand, failure).path();
    if (!path.equals(List.of(links))) {
      throw failure(
          "Expected %s to take %s in %s, but it takes %s.",
          actual.flow(demand), List.of(links), Text.quote(failure), path);
    }
    return this;
  }

  /**
   * Checks the length of the backup that a demand takes in a failure, to nine digits.
   *
   * @since 1.1.0
   */
  public PlanAssert hasBackupLength(String demand, String failure, double length) {
    Backup backup = backupOf(demand, failure);
    return hasLength(
        "the backup of " + actual.flow(demand), backup.path(), backup.length(), length);
  }

  /**
   * Checks that a demand takes a bypass between two nodes in a failure, and checks its links, in
   * order.
   *
   * @since 1.2.0
   */
  public PlanAssert takesBypass(
      String demand, String failure, String from, String to, List<String> links) {
    List<Backup> taken = backupsOf(demand, failure);
    if (taken.stream()
        .noneMatch(
            b ->
                b.from().equals(Optional.of(from))
                    && b.to().equals(Optional.of(to))
                    && b.path().equals(links))) {
      throw failure(
          "Expected %s to take the bypass %s from %s to %s in %s, but it takes %s.",
          actual.flow(demand), links, Text.quote(from), Text.quote(to), Text.quote(failure), taken);
    }
    return this;
  }

  /**
   * Checks how many bypasses a demand takes at once in a failure. The count is 0 if it takes an
   * end-to-end backup.
   *
   * @since 1.2.0
   */
  public PlanAssert takesBypassCount(String demand, String failure, int count) {
    List<Backup> taken = backupsOf(demand, failure);
    if (taken.stream().filter(Backup::isBypass).count() != count) {
      throw failure(
          "Expected %s to take %s %s in %s, but it takes %s.",
          actual.flow(demand),
          count,
          count == 1 ? "bypass" : "bypasses",
          Text.quote(failure),
          taken);
    }
    return this;
  }

  private Backup backupOf(String demand, String failure) {
    List<Backup> taken = backupsOf(demand, failure);
    if (taken.size() > 1) {
      throw failure(
          "Expected %s to take one backup in %s, but it takes %s. Check each with takesBypass.",
          actual.flow(demand), Text.quote(failure), taken);
    }
    return taken.get(0);
  }

  private List<Backup> backupsOf(String demand, String failure) {
    FlowPlan flow = actual.flow(demand);
    Outcome outcome = actual.whatIf(failure);
    return Optional.of(flow.backupsFor(failure))
        .filter(taken -> !taken.isEmpty())
        .orElseThrow(
            () ->
                failure(
                    "Expected %s to have a backup for %s, but it has none. Its losses are %s.",
                    flow, Text.quote(outcome.failure().id()), flow.losses()));
  }

  private PlanAssert hasLength(
      String subject, List<String> path, OptionalDouble found, double length) {
    if (found.isEmpty() || differ(found.getAsDouble(), length)) {
      throw failure(
          "Expected %s to have length %s, but %s has %s.",
          subject,
          Text.number(length),
          path,
          found.isEmpty() ? "a link with no length" : "length " + Text.number(found.getAsDouble()));
    }
    return this;
  }

  /**
   * Checks the {@linkplain Plan#workingOn working capacity} of a link, to nine digits.
   *
   * @since 1.1.0
   */
  public PlanAssert hasWorkingOn(Level level, String link, double capacity) {
    double found = actual.workingOn(level, link);
    if (differ(found, capacity)) {
      throw failure(
          "Expected working capacity %s on %s link %s, but it is %s.",
          Text.number(capacity), Text.key(level), Text.quote(link), Text.number(found));
    }
    return this;
  }

  /**
   * Checks the failure of a link's largest {@linkplain Plan#sizingOf sizing}.
   *
   * @since 1.1.0
   */
  public PlanAssert isSizedByFailure(Level level, String link, String failure) {
    return isSized(level, link, s -> s.failure().equals(failure), "by " + Text.quote(failure));
  }

  /**
   * Checks the direction of a duplex link's largest {@linkplain Plan#sizingOf sizing}.
   *
   * @since 1.1.0
   */
  public PlanAssert isSizedInDirection(Level level, String link, Direction direction) {
    return isSized(
        level,
        link,
        s -> s.direction().equals(Optional.of(direction)),
        "in direction " + Text.key(direction));
  }

  /**
   * Checks the period of a link's largest {@linkplain Plan#sizingOf sizing}.
   *
   * @since 1.1.0
   */
  public PlanAssert isSizedInPeriod(Level level, String link, String period) {
    return isSized(
        level,
        link,
        s -> s.period().equals(Optional.of(period)),
        "in period " + Text.quote(period));
  }

  private PlanAssert isSized(Level level, String link, Predicate<Sizing> test, String expected) {
    Optional<Sizing> largest = actual.sizingOf(level, link).stream().findFirst();
    if (largest.filter(test).isEmpty()) {
      throw failure(
          "Expected %s link %s to be sized %s, but it has %s.",
          Text.key(level),
          Text.quote(link),
          expected,
          largest.map(sizing -> "spare " + sizing).orElse("no shared spare"));
    }
    return this;
  }

  /**
   * Checks that working plus spare fill at most a share of what is installed and bought, on each
   * top link under {@link Scheme#TOP} and each bottom link otherwise, and pass no ceiling.
   *
   * @since 1.1.0
   */
  public PlanAssert fillsNoLinkPast(double share) {
    Level priced = actual.scheme() == Scheme.TOP ? Level.TOP : Level.BOTTOM;
    Map<String, Double> bought = new HashMap<>();
    // A plan that lacks capacity has only what it states, and not what pricing it anew would buy.
    (actual.shortfalls().isEmpty() ? actual.purchases() : actual.saved().purchases())
        .stream()
            .filter(purchase -> purchase.level() == priced)
            .forEach(purchase -> bought.put(purchase.link(), purchase.bought()));
    for (Link link : actual.network().layer(priced).links()) {
      double load = actual.workingOn(priced, link.id()) + actual.spareOn(priced, link.id());
      double capacity = link.equipment().installed() + bought.getOrDefault(link.id(), 0.0);
      double ceiling = link.equipment().ceiling().orElse(Double.POSITIVE_INFINITY);
      capacity = load > ceiling * (1 + 1e-9) ? Math.min(capacity, ceiling) : capacity;
      if (!(load <= share * capacity * (1 + 1e-9))) {
        throw failure(
            "Expected no link to be filled past %s, but %s link %s carries %s of its %s.",
            Text.percent(share),
            Text.key(priced),
            Text.quote(link.id()),
            Text.number(load),
            Text.number(capacity));
      }
    }
    return this;
  }

  private static boolean differ(double found, double expected) {
    return !(Math.abs(found - expected) <= 1e-9 * Math.abs(found));
  }
}
