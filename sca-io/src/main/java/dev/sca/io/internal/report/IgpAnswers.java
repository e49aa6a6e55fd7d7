package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.IgpWording.percent;
import static dev.sca.io.internal.report.NumberFormats.count;

import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Shortage;
import dev.sca.multilayer.Utilisation;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Answers a planner's four questions about a simulation, each in a few words and then in full. */
public final class IgpAnswers {
  private final IgpSimulation simulation;
  private final IgpWording words;
  private final List<IgpState> cutting;

  public IgpAnswers(IgpSimulation simulation) {
    this.simulation = simulation;
    words = new IgpWording(simulation);
    cutting = simulation.failures().stream().filter(state -> state.cutOffVolume() > 0).toList();
  }

  /** Answers whether the network holds as it is built. */
  public Figure verdict() {
    List<IgpLink> loaded = simulation.links().stream().filter(link -> link.worst() > 0).toList();
    List<String> unchecked =
        loaded.stream().filter(link -> link.usableCapacity().isEmpty()).map(IgpLink::id).toList();
    boolean noneChecked = !loaded.isEmpty() && unchecked.size() == loaded.size();
    long over = loaded.stream().filter(IgpLink::isOverloaded).count();
    String tried =
        "the "
            + count(simulation.failures().size(), "failure")
            + " tried ("
            + Text.printable(simulation.failuresTried().toString().replace(",", ", "))
            + ")";
    StringJoiner text = new StringJoiner(" ");
    if (over > 0) {
      int atOnce = simulation.normal().overloads().size();
      text.add(
          simulation.failures().isEmpty()
              ? "No failure was tried."
              : words.links(over)
                  + (over == 1 ? " is" : " are")
                  + " overloaded in at least one of "
                  + tried
                  + ".");
      text.add(
          atOnce == 0
              ? ""
              : "Even with nothing down, the load is too high on " + words.links(atOnce) + ".");
    } else if (noneChecked) {
      text.add(
          "No "
              + words.noun(simulation.level())
              + " in use states its installed capacity, so the loads in "
              + tried
              + " were not checked against it.");
    } else {
      text.add(
          "No "
              + words.noun(simulation.level())
              + " is overloaded with nothing down or in "
              + tried
              + ".");
    }
    if (!unchecked.isEmpty() && !noneChecked) {
      text.add(
          "That leaves out "
              + words.links(unchecked.size())
              + " in use with no stated capacity: "
              + Text.some(unchecked)
              + ".");
    }
    List<String> fibres =
        simulation.shortages().stream()
            .filter(one -> one.level() != simulation.level())
            .map(Shortage::link)
            .toList();
    if (!fibres.isEmpty()) {
      text.add(
          "The capacity that the IP links need does not fit on "
              + count(fibres.size(), "fibre")
              + ": "
              + Text.some(fibres)
              + ".");
    }
    List<String> uncarried = simulation.cutOffDemands();
    if (!uncarried.isEmpty()) {
      text.add(
          "Even before any failure there is no path for "
              + count(uncarried.size(), "demand")
              + ": "
              + Text.some(uncarried)
              + ".");
    }
    simulation
        .utilisation()
        .ifPresent(
            use -> text.add(peak(use)).add(growth(use, unchecked.isEmpty() && fibres.isEmpty())));
    boolean hasFibreDemands =
        simulation.level() == Level.TOP && !simulation.network().bottom().demands().isEmpty();
    if (hasFibreDemands) {
      text.add("What the failures do to the fibres' own demands was not checked.");
    }
    boolean fails = !simulation.shortages().isEmpty() || !uncarried.isEmpty();
    String answer;
    if (fails) {
      answer = "No";
    } else if (!cutting.isEmpty()) {
      answer = "Not in every failure";
      text.add("Traffic is cut off in " + count(cutting.size(), "failure") + ".");
    } else if (!unchecked.isEmpty() || hasFibreDemands) {
      answer = noneChecked ? "Not known" : "Known only in part";
    } else {
      answer = simulation.failures().isEmpty() ? "Only tried with nothing down" : "Yes";
    }
    return figure("Does it hold?", answer, text, fails || !cutting.isEmpty());
  }

  private String peak(Utilisation use) {
    LinkUtilisation fullest = use.links().get(0);
    IgpLink link = simulation.link(fullest.link());
    double limit = link.link().equipment().maxUtilisation();
    List<String> unbuilt =
        use.linksWithoutCapacity().stream()
            .filter(id -> simulation.link(id).usableCapacity().isPresent())
            .toList();
    return "The peak is "
        + percent(use.peak())
        + " of the installed capacity, on "
        + Text.quote(link.id())
        + " "
        + words.whenWorst(link)
        + (limit < 1 ? ", against a limit of " + NumberFormats.amount(100 * limit) + "%." : ".")
        + (link.worstFailure().isEmpty()
            ? ""
            : " With nothing down the peak is "
                + percent(simulation.normal().peakUtilisation().orElseThrow())
                + ".")
        + (unbuilt.isEmpty()
            ? ""
            : " The peak leaves out what is in use with nothing installed: "
                + Text.some(unbuilt)
                + ".");
  }

  private static String growth(Utilisation use, boolean allKnown) {
    double factor = use.growthFactor();
    if (Double.isInfinite(factor)) {
      return "";
    }
    if (factor == 0) {
      return "There is no room to grow, since a link in use has no capacity.";
    }
    return factor < 1 - 1e-12
        ? "There is no room to grow: only " + roundedDown(factor) + " of this traffic fits."
        : "All traffic can grow by "
            + (allKnown ? "" : "at most ")
            + roundedDown(Math.max(0, factor - 1))
            + " before a link is overloaded.";
  }

  private static String roundedDown(double share) {
    return NumberFormats.amount(
            100 * share + 1e-9, share < 0.01 && share > 1e-9 ? 1 : 0, RoundingMode.FLOOR)
        + "%";
  }

  /** Returns the links of both layers on which anything is bought, the top layer's first. */
  public List<LinkSummary> bought() {
    return Stream.of(Level.TOP, Level.BOTTOM)
        .flatMap(level -> LinkSummary.of(simulation, level).stream())
        .filter(LinkSummary::buysAnything)
        .toList();
  }

  /** Answers what to buy. */
  public Figure order() {
    List<LinkSummary> bought = bought();
    List<String> where = new ArrayList<>();
    for (Level level : List.of(Level.TOP, Level.BOTTOM)) {
      long links = bought.stream().filter(link -> link.level() == level).count();
      if (links > 0) {
        where.add(count(links, words.noun(level)));
      }
    }
    StringJoiner text = new StringJoiner(" ");
    text.add(
        bought.isEmpty()
            ? "What is installed holds these loads."
            : "This is the cheapest order "
                + (simulation.isOrderProvenCheapest() ? "" : "found ")
                + "that holds every link's worst load, if the metrics stay as they are.");
    if (bought.stream()
        .anyMatch(
            link ->
                link.level() == simulation.level() && !link.link().equipment().statesInstalled())) {
      text.add("A link with no stated capacity is bought in full.");
    }
    List<String> over = simulation.ceilingShortages().stream().map(Shortage::link).toList();
    if (!over.isEmpty()) {
      text.add("It cannot be installed, because it passes the ceiling of " + Text.some(over) + ".");
    }
    return figure(
        "What do I buy, and where?",
        bought.isEmpty() ? "Nothing" : "Capacity on " + String.join(" and ", where),
        text,
        !over.isEmpty());
  }

  /** Answers what the order costs. */
  public Figure cost() {
    StringJoiner text = new StringJoiner(" ");
    double onFibres = priceOn(Level.BOTTOM);
    if (simulation.level() == Level.TOP && onFibres > 0 && priceOn(Level.TOP) > 0) {
      text.add(
          "Of that, "
              + words.price(priceOn(Level.TOP))
              + " is for the IP links and "
              + words.price(onFibres)
              + " for the fibres.");
    }
    List<String> unpriced =
        bought().stream()
            .map(LinkSummary::link)
            .filter(
                link ->
                    link.equipment().modules().isEmpty()
                        && link.equipment().costFunction().isEmpty())
            .map(Link::id)
            .toList();
    if (!unpriced.isEmpty()) {
      text.add(
          "No modules are given for "
              + (unpriced.size() == bought().size() ? "these links" : Text.some(unpriced))
              + ", so capacity there is priced by the unit, at the cost of each "
              + words.noun(Level.BOTTOM)
              + " (1 by default).");
    }
    return figure(
        "What does it cost?",
        simulation.purchaseCost() == 0 ? "Nothing" : words.price(simulation.purchaseCost()),
        text,
        false);
  }

  private double priceOn(Level level) {
    return simulation.purchases().stream()
        .filter(one -> one.level() == level)
        .mapToDouble(Purchase::cost)
        .sum();
  }

  /** Answers what no order can help. */
  public Figure risk() {
    StringJoiner text = new StringJoiner(" ");
    List<String> risks = new ArrayList<>();
    if (!simulation.cutOffDemands().isEmpty()) {
      risks.add(count(simulation.cutOffDemands().size(), "demand") + " with no path");
    }
    if (!cutting.isEmpty()) {
      IgpState worst =
          cutting.stream()
              .reduce((a, b) -> b.cutOffVolume() > a.cutOffVolume() ? b : a)
              .orElseThrow();
      risks.add("Traffic in " + count(cutting.size(), "failure"));
      text.add(
          "No capacity helps where a failure leaves no path. Failure "
              + Text.quote(worst.failure().orElseThrow().id())
              + " cuts off the most: "
              + words.load(worst.cutOffVolume())
              + ".");
    } else if (!simulation.failures().isEmpty()) {
      text.add("No failure that was tried cuts off a demand whose ends are up.");
    }
    long ends =
        simulation.failures().stream()
            .filter(
                state ->
                    state.losses().stream().anyMatch(loss -> loss.cause() == LossCause.END_DOWN))
            .count();
    if (ends > 0) {
      text.add(
          "In "
              + count(ends, "failure")
              + ", the traffic that starts or ends at the failed node is lost.");
    }
    if (!simulation.linksWithChosenRoutes().isEmpty()) {
      text.add(
          "The fibres of "
              + words.links(simulation.linksWithChosenRoutes().size())
              + " were not given and had to be chosen, so a real cut may do more harm.");
    }
    List<String> untried =
        (simulation.level() == Level.TOP
                ? Stream.of("links", "nodes", "groups", "routers", "top-links")
                : Stream.of("links", "nodes", "groups"))
            .filter(kind -> !simulation.failuresTried().kinds().contains(kind))
            .filter(kind -> !Failures.named(kind).in(simulation.network()).isEmpty())
            .toList();
    if (!untried.isEmpty()) {
      text.add("These kinds of failure were not tried: " + String.join(", ", untried) + ".");
    }
    String otherwise = ends > 0 ? "The traffic of failed nodes" : "Failures that were not tried";
    return figure(
        "What is still at risk?",
        risks.isEmpty() ? otherwise : String.join(". ", risks),
        text,
        !risks.isEmpty());
  }

  private static Figure figure(String question, String answer, StringJoiner text, boolean isAlarm) {
    return new Figure(question, answer, text.toString().strip(), isAlarm);
  }
}
