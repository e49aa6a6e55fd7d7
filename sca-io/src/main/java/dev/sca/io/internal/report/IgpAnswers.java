package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;

import com.google.common.collect.Lists;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Shortage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the four {@link Answer}s of a simulation, each as a headline and then in full. */
public final class IgpAnswers {
  private final IgpSimulation simulation;
  private final Wording words;
  private final PurchaseOrder order;
  private final List<IgpState> cutting;

  public IgpAnswers(IgpSimulation simulation, Optional<Reading> input) {
    this.simulation = simulation;
    words = new Wording(simulation.network(), input);
    order = new PurchaseOrder(words, level -> LinkSummary.of(simulation, level));
    cutting =
        simulation.failureStates().stream().filter(state -> state.cutOffVolume() > 0).toList();
  }

  public String title() {
    String metrics =
        switch (simulation.metrics()) {
          case GIVEN -> "the given metrics";
          case LENGTH -> "metrics taken from lengths";
          case HOPS -> "a metric of 1 for every hop";
        };
    return words.title(" as an IGP routes it, on " + metrics, simulation.changes());
  }

  /** Returns the summary for a terminal. */
  public String text() {
    IgpListings listings = new IgpListings(simulation, words);
    return summary()
        .text(listings.fullest().text(Summary.FEW) + listings.harmful().text(Summary.FEW));
  }

  Summary summary() {
    return new Summary(
        title(),
        List.of(verdict(), order(), order.cost(false, List.of()), risk()),
        order.listings(),
        List.of());
  }

  Wording words() {
    return words;
  }

  PurchaseOrder purchaseOrder() {
    return order;
  }

  private String links(long count) {
    return words.links(count, simulation.level());
  }

  private long endFailures() {
    return simulation.failureStates().stream()
        .filter(
            state -> state.losses().stream().anyMatch(loss -> loss.cause() == LossCause.END_DOWN))
        .count();
  }

  /** Answers whether the network holds as it is built. */
  private Answer verdict() {
    List<IgpLink> loaded = simulation.links().stream().filter(link -> link.worst() > 0).toList();
    List<String> unchecked =
        loaded.stream().filter(link -> link.usableCapacity().isEmpty()).map(IgpLink::id).toList();
    boolean noneChecked = !loaded.isEmpty() && unchecked.size() == loaded.size();
    long over = loaded.stream().filter(IgpLink::isOverloaded).count();
    String tried = words.tried(simulation.failureStates().size(), simulation.failuresTried());
    List<String> text = new ArrayList<>();
    if (over > 0) {
      List<String> atOnce = Lists.transform(simulation.normalState().overloads(), Shortage::link);
      text.add(
          simulation.failureStates().isEmpty()
              ? "No failure was tried."
              : links(over)
                  + (over == 1 ? " is" : " are")
                  + " overloaded in at least one of "
                  + tried
                  + ".");
      text.add(
          atOnce.isEmpty()
              ? ""
              : "Even with nothing down, the load is too high on " + Text.some(atOnce) + ".");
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
              + links(unchecked.size())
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
      text.add(words.noPath(uncarried));
    }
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
    } else if (endFailures() > 0) {
      answer = Answer.EXCEPT_FAILED_NODES;
    } else {
      answer = simulation.failureStates().isEmpty() ? "Only tried with nothing down" : "Yes";
    }
    simulation
        .utilisation()
        .ifPresent(
            use ->
                text.add(
                    "\n"
                        + words.utilisation(
                            use,
                            IgpListings.whenWorst(simulation.link(use.links().get(0).link())),
                            unchecked.isEmpty() && fibres.isEmpty())));
    return Answer.of(Answer.HOLDS, answer, text, fails || !cutting.isEmpty());
  }

  private Answer order() {
    List<String> over = simulation.ceilingShortages().stream().map(Shortage::link).toList();
    return order.order(
        List.of(
            order.isEmpty()
                ? "What is installed holds these loads."
                : "This is the cheapest order "
                    + (simulation.arePurchasesProvenCheapest() ? "" : "found ")
                    + "that holds every link's worst load, if the metrics stay as they are.",
            over.isEmpty()
                ? ""
                : "It cannot be installed, because it passes the ceiling of "
                    + Text.some(over)
                    + "."),
        !over.isEmpty());
  }

  /** Answers what no order can help. */
  private Answer risk() {
    List<String> text = new ArrayList<>();
    List<String> risks = new ArrayList<>();
    if (!simulation.ceilingShortages().isEmpty()) {
      risks.add("traffic on the links that cannot be given enough capacity");
    } else if (!simulation.shortages().isEmpty()) {
      text.add("The overloads remain until the order is in place.");
    }
    if (!simulation.cutOffDemands().isEmpty()) {
      risks.add(count(simulation.cutOffDemands().size(), "demand") + " with no path");
    }
    if (!cutting.isEmpty()) {
      IgpState worst =
          cutting.stream()
              .reduce((a, b) -> b.cutOffVolume() > a.cutOffVolume() ? b : a)
              .orElseThrow();
      risks.add("traffic in " + count(cutting.size(), "failure"));
      text.add(
          "No capacity helps where a failure leaves no path. Failure "
              + Text.quote(worst.failure().orElseThrow().id())
              + " cuts off the most: "
              + words.load(worst.cutOffVolume())
              + ".");
    } else if (!simulation.failureStates().isEmpty()) {
      text.add("No failure that was tried cuts off a demand whose ends are up.");
    }
    if (!simulation.linksWithChosenRoutes().isEmpty()) {
      text.add(
          "The fibres of "
              + links(simulation.linksWithChosenRoutes().size())
              + " were not given and had to be chosen, so a real cut may do more harm.");
    }
    return Answer.risk(risks, text, endFailures(), words.untried(simulation.failuresTried()));
  }
}
