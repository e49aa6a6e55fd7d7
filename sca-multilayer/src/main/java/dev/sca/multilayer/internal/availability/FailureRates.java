package dev.sca.multilayer.internal.availability;

import com.google.common.collect.Lists;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AvailabilityOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The share of the time in which each element is down, from its MTBF and MTTR or the defaults, with
 * the assumptions made.
 */
final class FailureRates {
  /** An element that is down for a share of the time above 0. */
  record Element(Failure failure, double down) {}

  private static final double HOURS_A_YEAR = 8760;

  private final AvailabilityOptions options;
  private final List<Element> elements = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> neverFail = new ArrayList<>();
  private int defaultRepairs;

  /** Throws if a fibre that {@code matters} to the plan has no failure rate. */
  FailureRates(Network network, AvailabilityOptions options, Predicate<Failure> matters) {
    this.options = options;
    Layer top = network.layer(Level.TOP);
    addFibres(network, matters);
    add(
        "site",
        Failures.nodes().in(network),
        Lists.transform(network.bottom().nodes(), Node::reliability),
        options.siteDefault());
    add(
        "risk group",
        Failures.riskGroups().in(network),
        Lists.transform(network.riskGroups(), RiskGroup::reliability),
        Reliability.unknown());
    add(
        "router",
        Failures.routers().in(network),
        Lists.transform(top.nodes(), Node::reliability),
        options.routerDefault());
    add(
        "top link",
        Failures.topLinks().in(network),
        Lists.transform(top.links(), Link::reliability),
        Reliability.unknown());
    if (!problems.isEmpty()) {
      throw new InvalidInputException(problems);
    }
    if (defaultRepairs > 0) {
      assumptions.add(
          "A repair takes "
              + Text.number(options.repairHours())
              + " hours for "
              + Text.count(defaultRepairs, "element")
              + " with no mttr.");
    } else if (options.repairHours() != AvailabilityOptions.defaults().repairHours()) {
      warnings.add("The time to repair has no effect, since all that fails has its own mttr.");
    }
    if (!neverFail.isEmpty()) {
      assumptions.add(
          "These have no mtbf, and are taken never to fail of themselves: "
              + String.join(", ", neverFail)
              + ".");
    }
  }

  private void addFibres(Network network, Predicate<Failure> matters) {
    List<Failure> failures = Failures.links().in(network);
    List<String> missing = new ArrayList<>();
    int byLength = 0;
    int byDefault = 0;
    int unused = 0;
    double length = 0;
    for (int l = 0; l < failures.size(); l++) {
      Link link = network.bottom().links().get(l);
      Reliability own = link.reliability();
      if (own.mtbf().isPresent()) {
        add(failures.get(l), own, Reliability.unknown());
      } else if (link.length().isPresent()) {
        double km = link.length().getAsDouble() * options.kilometresPerLengthUnit();
        byLength++;
        length += km;
        add(
            failures.get(l),
            own.withMtbf(HOURS_A_YEAR * 1000 / (options.cutRate() * km)),
            Reliability.unknown());
      } else if (options.fibreDefault().mtbf().isPresent()) {
        byDefault++;
        add(failures.get(l), own, options.fibreDefault());
      } else if (matters.test(failures.get(l))) {
        missing.add(link.id());
      } else {
        unused++;
      }
    }
    if (!missing.isEmpty()) {
      problems.add(
          "Availability needs to know how often each fibre fails, and there is neither an mtbf nor a length for "
              + Text.some(missing)
              + ". Give each its mtbf and mttr in hours, or its length in km, or set a default for fibres (--fibre-rate MTBF:MTTR, or withFibreDefault).");
    }
    if (byLength > 0) {
      assumptions.add(
          "There are "
              + Text.number(options.cutRate())
              + " cuts a year per 1,000 km on "
              + Text.count(byLength, "fibre")
              + Text.format(
                  " with no mtbf: %,.0f km in all, with a unit of length taken as %s km.",
                  length, Text.number(options.kilometresPerLengthUnit())));
    } else if (options.cutRate() != AvailabilityOptions.defaults().cutRate()) {
      warnings.add("The cut rate has no effect, since no fibre has a length and no mtbf.");
    }
    note("fibre", byDefault, options.fibreDefault());
    if (unused > 0) {
      neverFail.add(Text.count(unused, "unused fibre"));
    }
  }

  private void add(
      String kind, List<Failure> failures, List<Reliability> own, Reliability fallback) {
    List<String> halfGiven = new ArrayList<>();
    int without = 0;
    for (int i = 0; i < failures.size(); i++) {
      without += own.get(i).mtbf().isEmpty() ? 1 : 0;
      if (own.get(i).mtbf().isPresent()) {
        add(failures.get(i), own.get(i), Reliability.unknown());
      } else if (fallback.mtbf().isPresent()) {
        add(failures.get(i), own.get(i), fallback);
      } else if (own.get(i).mttr().isPresent()) {
        halfGiven.add(failures.get(i).id());
      }
    }
    if (!halfGiven.isEmpty()) {
      problems.add(
          "There is an mttr and no mtbf for "
              + Text.some(halfGiven)
              + ". Give each "
              + kind
              + " the hours between its failures, or take out its mttr.");
    }
    note(kind, without, fallback);
    if (without > 0 && fallback.mtbf().isEmpty()) {
      neverFail.add(Text.count(without, kind));
    }
  }

  private void add(Failure failure, Reliability own, Reliability fallback) {
    double mtbf = own.mtbf().orElseGet(() -> fallback.mtbf().orElseThrow());
    defaultRepairs += own.mttr().isEmpty() && fallback.mttr().isEmpty() ? 1 : 0;
    double mttr = own.mttr().orElse(fallback.mttr().orElse(options.repairHours()));
    // An element that is never up would make the odds of the states infinite.
    double down = Math.min(Math.nextDown(1.0), mttr / (mtbf + mttr));
    if (down > 0) {
      elements.add(new Element(failure, down));
    }
  }

  private void note(String kind, int count, Reliability fallback) {
    if (fallback.mtbf().isPresent() && count > 0) {
      assumptions.add("The default of " + fallback + " holds for " + Text.count(count, kind) + ".");
    } else if (fallback.mtbf().isPresent()) {
      warnings.add(
          "The default for " + kind + "s has no effect, since no " + kind + " lacks a rate.");
    }
  }

  List<Element> elements() {
    return elements;
  }

  List<String> assumptions() {
    return assumptions;
  }

  List<String> warnings() {
    return warnings;
  }
}
