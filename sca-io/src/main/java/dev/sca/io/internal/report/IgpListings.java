package dev.sca.io.internal.report;

import com.google.common.collect.Lists;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.Shortage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Lists the fullest links and the most harmful failures of a simulation, for a terminal. */
record IgpListings(IgpSimulation simulation, Wording words) {
  /** Returns the direction and period of a link's worst load, or nothing if it has only one. */
  static String busiest(IgpLink link) {
    return Wording.cell(link.link(), link.busiest().direction(), link.busiest().period());
  }

  static String whenWorst(IgpLink link) {
    return Wording.when(link.worstFailure(), busiest(link));
  }

  Listing fullest() {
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
    return new Listing(
        "fullest",
        "The "
            + (simulation.utilisation().isPresent() ? "fullest " : "busiest ")
            + words.noun(simulation.level())
            + "s",
        "lrrrll",
        List.of(
            Wording.capitalised(words.noun(simulation.level())),
            "Installed",
            "Normally",
            "At worst",
            "When",
            "Largest demand"),
        Lists.transform(links, this::row),
        List.of());
  }

  private List<String> row(IgpLink link) {
    double installed = link.link().equipment().installed();
    Map.Entry<String, Double> largest = link.demandsAtWorst().entrySet().iterator().next();
    return List.of(
        link.id(),
        link.link().equipment().statesInstalled() ? words.capacity(installed) : "",
        installed > 0 ? Wording.percent(link.normal() / installed) : words.load(link.normal()),
        installed > 0 ? Wording.percent(link.worst() / installed) : words.load(link.worst()),
        whenWorst(link),
        words.demand(simulation.level(), largest.getKey()));
  }

  Listing harmful() {
    List<IgpState> states =
        simulation.failureStates().stream()
            .filter(
                state ->
                    state.cutOffVolume() > 0
                        || state.overloadVolume() > simulation.normalState().overloadVolume())
            .toList();
    return new Listing(
        "harmful",
        "The most harmful failures",
        "lll",
        List.of("Failure", "Cuts off", "Overloads"),
        Lists.transform(states, this::row),
        List.of());
  }

  private List<String> row(IgpState state) {
    List<Shortage> over = state.overloads();
    return List.of(
        state.failure().orElseThrow().id(),
        state.cutOffVolume() == 0 ? "" : words.load(state.cutOffVolume()),
        over.isEmpty()
            ? ""
            : (over.size() == 1
                    ? Text.quote(over.get(0).link())
                    : NumberFormats.count(over.size(), words.noun(simulation.level())))
                + " by "
                + words.load(state.overloadVolume())
                + (over.size() == 1
                    ? ""
                    : " in all, most of all " + Text.quote(over.get(0).link())));
  }
}
