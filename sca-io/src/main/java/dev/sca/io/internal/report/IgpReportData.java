package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.Shortage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a simulation as JSON for the report's script, in the shape of a plan with no backups. */
public final class IgpReportData {
  /** The demands that are listed behind a link's worst load. The tables have them all. */
  private static final int MOST_DEMANDS = 40;

  private final IgpSimulation simulation;
  private final IgpAnswers answers;
  private final Level level;
  private final JsonWriter out;
  private final ReportWriter shared;
  private final Map<String, Double> normal = new LinkedHashMap<>();
  private final List<Demand> demands;
  private final Map<String, Integer> flows;
  private final Map<String, Integer> failures;
  private final ListMultimap<String, Loss> losses = ArrayListMultimap.create();

  private IgpReportData(IgpSimulation simulation, Optional<Reading> input, JsonWriter out) {
    this.simulation = simulation;
    this.out = out;
    level = simulation.level();
    answers = new IgpAnswers(simulation, input);
    shared = new ReportWriter(answers.words(), answers.purchaseOrder(), out);
    simulation.links().forEach(link -> normal.put(link.id(), link.normal()));
    demands = simulation.network().layer(level).demands();
    flows = ReportWriter.index(demands, Demand::id);
    failures =
        ReportWriter.index(simulation.failureStates(), state -> state.failure().orElseThrow().id());
    simulation
        .failureStates()
        .forEach(state -> state.losses().forEach(loss -> losses.put(loss.flow(), loss)));
  }

  public static String of(IgpSimulation simulation, Optional<Reading> input) throws IOException {
    return ReportWriter.json(out -> new IgpReportData(simulation, input, out).write());
  }

  private void write() {

    out.put("routed", Text.key(level))
        .put("measured", Text.key(level))
        .put("overload", simulation.normalState().overloadVolume())
        .put("warnings", simulation.warnings());
    shared.network();
    shared.summary(answers.summary(), List.of());
    for (Level layer : Level.values()) {
      out.key(Text.key(layer)).objects(false, LinkSummary.of(simulation, layer), this::link);
    }
    out.key("failures").objects(false, simulation.failureStates(), this::failure);
    out.key("flows").objects(false, demands, this::flow);
  }

  private void link(LinkSummary facts) {
    out.put("sizing", List.of());
    if (facts.level() != level) {
      shared.link(facts, true, List::of);
      return;
    }
    IgpLink link = simulation.link(facts.link().id());
    shared.link(facts, true, link::loads);
    out.put("metric", link.metric(Direction.FORWARD)).put("when", IgpListings.busiest(link));
    if (!simulation.network().isDirected()) {
      out.put("reverseMetric", link.metric(Direction.BACKWARD));
    }
    link.worstFailure().ifPresent(id -> out.put("worstFailure", requireNonNull(failures.get(id))));
    Map<String, Double> behind = link.demandsAtWorst();
    out.put("demandCount", behind.size())
        .key("demands")
        .objects(
            false,
            behind.entrySet().stream().limit(MOST_DEMANDS).toList(),
            part ->
                out.put("flow", requireNonNull(flows.get(part.getKey())))
                    .put("load", part.getValue()));
  }

  private void failure(IgpState state) {
    shared.failure(
        state.failure().orElseThrow(), state.linksDown(Level.BOTTOM), state.linksDown(Level.TOP));
    out.put("overload", state.overloadVolume()).put("cutOff", state.cutOffVolume());
    state.peakUtilisation().ifPresent(peak -> out.put("peak", peak));
    shared.links("overloaded", level, state.overloads().stream().map(Shortage::link).toList());
    shared.loads(level, normal, state::loadOn);
  }

  private void flow(Demand demand) {
    Map<String, Double> shares = simulation.normalState().sharesOf(demand.id());
    out.put("kind", Text.key(level))
        .put("id", demand.id())
        .put("volume", simulation.network().peakVolume(demand))
        .put("backups", List.of());
    shared.demand(level, demand);
    shared.links("working", level, shares.keySet());
    out.key("shares").list(false, shares.values(), out::value);
    out.key("losses")
        .objects(
            false,
            losses.get(demand.id()),
            loss ->
                out.put("failure", requireNonNull(failures.get(loss.failure())))
                    .put("cause", Text.key(loss.cause()))
                    .put("reason", loss.reason()));
  }
}
