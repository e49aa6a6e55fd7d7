package dev.sca.io;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.IgpAnswers;
import dev.sca.io.internal.report.IgpWording;
import dev.sca.io.internal.report.LinkSummary;
import dev.sca.io.internal.report.NumberFormats;
import dev.sca.io.internal.report.TextColumns;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Shortage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A simulation in a few sentences, for a terminal or a log. The wording may change; read figures
 * from the {@link IgpSimulation}.
 *
 * @since 1.2.0
 */
public final class IgpSummary {
  private static final int FEW = 5;
  private static final int MOST_BOUGHT = 10;

  private final IgpSimulation simulation;
  private final IgpWording words;

  private IgpSummary(IgpSimulation simulation) {
    this.simulation = simulation;
    words = new IgpWording(simulation);
  }

  /**
   * Says whether the network holds, what to buy and where, what that costs, and what is at risk.
   */
  public static String of(IgpSimulation simulation) {
    IgpSummary tables = new IgpSummary(simulation);
    IgpAnswers answers = new IgpAnswers(simulation);
    return tables.words.title()
        + "\n"
        + TextColumns.answer(answers.verdict(), tables.fullest(), tables.harmful())
        + TextColumns.answer(answers.order(), tables.order(answers.bought()))
        + TextColumns.answer(answers.cost())
        + TextColumns.answer(answers.risk());
  }

  private String fullest() {
    List<IgpLink> links =
        simulation.links().stream()
            .filter(link -> link.worst() > 0)
            .sorted(
                Comparator.<IgpLink>comparingDouble(
                        link ->
                            link.worst() / link.usableCapacity().orElse(Double.POSITIVE_INFINITY))
                    .thenComparingDouble(IgpLink::worst)
                    .reversed())
            .toList();
    return TextColumns.of(
        "The "
            + (simulation.utilisation().isPresent() ? "fullest " : "busiest ")
            + words.noun(simulation.level())
            + "s",
        "lrrrll",
        links.stream().limit(FEW).map(this::row).toList(),
        links.size());
  }

  private List<String> row(IgpLink link) {
    double installed = link.link().equipment().installed();
    Map.Entry<String, Double> largest = link.demandsAtWorst().entrySet().iterator().next();
    return List.of(
        link.id(),
        link.link().equipment().statesInstalled() ? words.capacity(installed) + " installed" : "",
        (installed > 0 ? IgpWording.percent(link.normal() / installed) : words.load(link.normal()))
            + " normally",
        (installed > 0 ? IgpWording.percent(link.worst() / installed) : words.load(link.worst()))
            + " at worst",
        words.whenWorst(link),
        "largest demand " + Text.quote(largest.getKey()));
  }

  private String harmful() {
    List<IgpState> states =
        simulation.failures().stream()
            .filter(
                state ->
                    state.cutOffVolume() > 0
                        || state.overloadVolume() > simulation.normal().overloadVolume())
            .toList();
    return TextColumns.of(
        "The most harmful failures",
        "lll",
        states.stream().limit(FEW).map(this::row).toList(),
        states.size());
  }

  private List<String> row(IgpState state) {
    List<Shortage> over = state.overloads();
    return List.of(
        state.failure().orElseThrow().id(),
        state.cutOffVolume() == 0 ? "" : "cuts off " + words.load(state.cutOffVolume()),
        over.isEmpty()
            ? ""
            : "overloads "
                + (over.size() == 1
                    ? Text.quote(over.get(0).link())
                    : NumberFormats.count(over.size(), words.noun(simulation.level())))
                + " by "
                + words.load(state.overloadVolume())
                + (over.size() == 1
                    ? ""
                    : " in all, most of all " + Text.quote(over.get(0).link())));
  }

  private String order(List<LinkSummary> bought) {
    return TextColumns.of(
        bought.size() > MOST_BOUGHT ? "The costliest purchases" : "The order",
        "lllr",
        bought.stream()
            .sorted(Comparator.comparingDouble(link -> -requireNonNull(link.purchase()).cost()))
            .limit(MOST_BOUGHT)
            .map(this::row)
            .toList(),
        bought.size());
  }

  private List<String> row(LinkSummary link) {
    Purchase purchase = requireNonNull(link.purchase());
    return List.of(
        words.noun(link.level()),
        link.link().id(),
        words.bought(link),
        "for " + words.price(purchase.cost()));
  }
}
