package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a plan as JSON for the report's script. Its lists refer to each other by index. */
public final class ReportData {
  /**
   * What a report shows beside the plan.
   *
   * @param alerts the headings of the alerts above it
   * @param missing why there is no availability, if there is none
   */
  public record Extras(
      Optional<Reading> input,
      List<String> alerts,
      List<String> caveats,
      @Nullable Availability availability,
      List<String> missing) {}

  private final Plan plan;
  private final Extras extras;
  private final PlanAnswers answers;
  private final Level measured;
  private final Map<String, Double> working = new LinkedHashMap<>();
  private final FlowEnds ends;
  private final JsonWriter out;
  private final Map<String, Integer> failures;
  private final ReportWriter shared;
  private final Map<List<Object>, Integer> flows = new HashMap<>();

  private ReportData(Plan plan, Extras extras, JsonWriter out) {
    this.extras = extras;
    ends = new FlowEnds(plan.network());
    this.plan = plan;
    this.out = out;
    measured = SchemeRules.of(plan.scheme()).measured();
    plan.network()
        .layer(measured)
        .links()
        .forEach(link -> working.put(link.id(), plan.workingOn(measured, link.id())));
    failures = ReportWriter.index(plan.failures(), Failure::id);
    answers = new PlanAnswers(plan, extras.input);
    shared = new ReportWriter(answers.words(), answers.purchaseOrder(), out);
    plan.flows().forEach(flow -> flows.put(List.of(flow.kind(), flow.id()), flows.size()));
  }

  public static String of(Plan plan, Extras extras) throws IOException {
    return ReportWriter.json(out -> new ReportData(plan, extras, out).write());
  }

  private void write() {
    out.put("scheme", Text.key(plan.scheme()))
        .put("measured", Text.key(measured))
        .put("objective", Text.key(plan.objective()))
        .put(
            "warnings",
            answers.inPlannersTerms(
                Stream.concat(extras.caveats.stream(), plan.warnings().stream()).toList()))
        .put("idle", plan.idleTopLinks());
    shared.network();
    shared.summary(
        answers.summary(extras.alerts, extras.caveats), List.of(Detours.of(plan, answers.words())));
    out.put("availabilityMissing", extras.missing);
    Availability availability = extras.availability;
    if (availability != null) {
      out.key("availability")
          .object(false, () -> AvailabilityData.write(out, answers, availability));
    }
    for (Level level : Level.values()) {
      out.key(Text.key(level)).objects(false, LinkSummary.of(plan, level), this::link);
    }
    out.key("failures").objects(false, plan.failures(), this::failure);
    out.key("flows").objects(false, plan.flows(), this::flow);
  }

  private void link(LinkSummary facts) {
    shared.link(
        facts,
        !plan.saved().purchases().isEmpty(),
        () -> plan.loadsOn(facts.level(), facts.link().id()));
    out.key("sizing")
        .objects(
            false,
            facts.sizings(),
            sizing -> {
              out.put("failure", requireNonNull(failures.get(sizing.failure())))
                  .put("spare", sizing.spare())
                  .put("link", sizing.link())
                  .put("pool", Text.key(sizing.pool()))
                  .put("when", PlanAnswers.cell(plan, sizing))
                  .put("period", sizing.period().map(plan.network().periods()::indexOf).orElse(-1));
              out.key("flows")
                  .list(
                      false,
                      sizing.flows(),
                      flow ->
                          out.value(requireNonNull(flows.get(List.of(flow.kind(), flow.id())))));
            });
  }

  private void failure(Failure failure) {
    Outcome outcome = plan.whatIf(failure.id());
    shared.failure(failure, outcome.bottomLinksDown(), outcome.topLinksDown());
    shared.loads(measured, working, link -> requireNonNull(outcome.capacityInUse().get(link)));
  }

  private void flow(FlowPlan flow) {
    Level level = flow.kind().level();
    out.put("kind", Text.key(flow.kind()))
        .put("id", flow.id())
        .put("volume", flow.volume())
        .key("split")
        .value(flow.isSplit());
    shared.links("working", level, flow.workingPath());
    flow.workingLength().ifPresent(length -> out.put("length", length));
    ends.demandOf(flow).ifPresent(demand -> shared.demand(level, demand));
    boolean dualHomed = ends.isDualHomed(flow);
    if (dualHomed) {
      out.put("ends", ends.routersOf(flow, flow.workingNodes()));
    }
    out.key("backups")
        .objects(
            false,
            flow.backups(),
            backup -> {
              shared.links("path", level, backup.path());
              backup.length().ifPresent(length -> out.put("length", length));
              if (dualHomed) {
                out.put("ends", ends.routersOf(flow, backup.nodes()));
              }
              backup.from().ifPresent(node -> out.put("from", node));
              backup.to().ifPresent(node -> out.put("to", node));
              out.put("share", backup.share())
                  .key("failures")
                  .list(
                      false,
                      backup.failures(),
                      failure -> out.value(requireNonNull(failures.get(failure))));
            });
    out.key("losses")
        .objects(
            false,
            flow.losses(),
            loss ->
                out.put("failure", requireNonNull(failures.get(loss.failure())))
                    .put("cause", Text.key(loss.cause()))
                    .put("reason", loss.reason()));
  }
}
