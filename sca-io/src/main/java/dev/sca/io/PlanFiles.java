package dev.sca.io;

import com.google.common.collect.Lists;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.AddedSettingsJson;
import dev.sca.io.internal.json.EquipmentJson;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.io.internal.json.LimitsJson;
import dev.sca.io.internal.json.PlanJsonReader;
import dev.sca.io.internal.json.UnitsJson;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.Source;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads and writes plans as JSON in the format sca-plan/1. The same plan always gives the same
 * bytes. A plan file holds the units but not the network, so keep the two together.
 *
 * <pre>{@code
 * PlanFiles.write(plan.saved(), file);
 * PlanCheck check = PlanCheck.of(network, PlanFiles.read(file));
 * }</pre>
 *
 * @since 1.0.0
 */
public final class PlanFiles {
  private PlanFiles() {}

  /**
   * Reads a plan, made here or elsewhere, without checking that it holds: {@link PlanCheck} does.
   * Unknown keys are ignored, and added to the plan's warnings.
   *
   * @throws InvalidInputException if the file cannot be read, or is not a plan
   */
  public static SavedPlan read(Path file) {
    Source source = new Source(file, null, new Diagnostics());
    if (Formats.isTable(source)) {
      throw source.fatal(
          1,
          "The file is not a plan. Give one that plan --out wrote; if this is a table of the"
              + " network, name the folder of its tables instead.");
    }
    return PlanJsonReader.read(source);
  }

  /**
   * Writes a plan, gzipped if the name ends in ".gz".
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(SavedPlan plan, Path file) throws IOException {
    AtomicFiles.write(
        file, writer -> JsonWriter.write(writer, out -> out.object(true, () -> plan(out, plan))));
  }

  private static void plan(JsonWriter out, SavedPlan plan) {
    out.put("format", PlanJsonReader.FORMAT)
        .put("scheme", Text.key(plan.scheme()))
        .put("restoration", plan.restoration())
        .put("failures", plan.failures().kinds());
    if (!plan.failures().scenarios().isEmpty()) {
      out.key("scenarios")
          .objects(
              true,
              plan.failures().scenarios(),
              f ->
                  out.put("id", f.id())
                      .putAny("links", f.links())
                      .putAny("nodes", f.nodes())
                      .putAny("topLinks", f.topLinks())
                      .putAny("routers", f.routers()));
    }
    out.key("restoreLightpaths")
        .value(plan.restoresLightpaths())
        .put("solver", plan.solver())
        .put("stopReason", Text.key(plan.stopReason()));
    settings(out, plan);
    out.put("workingCost", plan.workingCost())
        .put("spareCost", plan.spareCost())
        .key("lowerBound")
        .value(plan.lowerBound());
    if (plan.totalBound().isPresent() || plan.boundScope() != Scope.SPARE) {
      out.key("totalBound").value(plan.totalBound()).put("boundScope", Text.key(plan.boundScope()));
    }
    plan.baselineCost().ifPresent(cost -> out.put("baselineCost", cost));
    plan.peakUtilisation().ifPresent(peak -> out.put("peakUtilisation", peak));
    plan.utilisationBound().ifPresent(bound -> out.put("utilisationBound", bound));
    if (!plan.seal().isEmpty()) {
      out.put("seal", plan.seal());
    }
    plan.purchaseBound().ifPresent(bound -> out.put("purchaseBound", bound));
    if (!plan.purchases().isEmpty()
        || plan.purchaseCost() != plan.workingCost() + plan.spareCost()) {
      out.put("purchaseCost", plan.purchaseCost());
    }
    if (!plan.purchases().isEmpty()) {
      out.key("purchases").objects(true, plan.purchases(), purchase -> purchase(out, purchase));
    }
    if (!plan.warnings().isEmpty()) {
      out.key("warnings").list(true, plan.warnings(), out::value);
    }
    if (!plan.sharedFailures().isEmpty()) {
      out.key("sharedFailures").object(true, () -> plan.sharedFailures().forEach(out::put));
    }
    out.key("layout").object(true, () -> plan.layout().forEach(out::put));
    out.key("spare")
        .object(
            true,
            () -> {
              out.key("bottom").object(true, () -> plan.bottomSpare().forEach(out::put));
              if (SchemeRules.of(plan.scheme()).topLinksHoldSpare() || !plan.topSpare().isEmpty()) {
                out.key("top").object(true, () -> plan.topSpare().forEach(out::put));
              }
            });
    plan.pooledTopSpare()
        .ifPresent(spare -> out.key("pooledTopSpare").object(true, () -> spare.forEach(out::put)));
    out.key("flows")
        .objects(
            true,
            plan.flows(),
            flow -> flow(out, flow, PlanJsonReader.releasesByDefault(plan.restoration())));
  }

  /** Writes the settings that differ from the defaults. */
  private static void settings(JsonWriter out, SavedPlan plan) {
    if (plan.isDuplex()) {
      out.key("duplex").value(true);
    }
    plan.fibreCapacity().ifPresent(unit -> out.put("fibreCapacity", Text.key(unit)));
    out.putAny("periods", plan.periods());
    UnitsJson.write(out, plan.units());
    if (plan.scope() != Scope.SPARE) {
      out.put("optimise", Text.key(plan.scope()));
    }
    if (plan.objective() != Objective.COST) {
      out.put("minimise", Text.key(plan.objective()));
    }
    plan.addedSettings().ifPresent(addedSettings -> AddedSettingsJson.write(out, addedSettings));
  }

  static void purchase(JsonWriter out, Purchase purchase) {
    out.put("layer", Text.key(purchase.level()))
        .put("link", purchase.link())
        .put("load", purchase.load())
        .put("installed", purchase.installed())
        .put("bought", purchase.bought())
        .put("cost", purchase.cost());
    if (!purchase.modules().isEmpty()) {
      out.key("modules")
          .objects(
              false,
              purchase.modules().entrySet(),
              m -> EquipmentJson.write(out, m.getKey()).put("count", m.getValue().doubleValue()));
    }
  }

  private static void flow(JsonWriter out, FlowPlan flow, boolean releases) {
    out.put("kind", Text.key(flow.kind()))
        .put("id", flow.id())
        .put("volume", flow.volume())
        .put("working", flow.workingPath())
        .putAny("nodes", flow.workingNodes());
    flow.workingLength().ifPresent(length -> out.put("length", length));
    out.key("backups")
        .objects(
            false,
            flow.backups(),
            backup -> {
              backup.from().ifPresent(node -> out.put("from", node));
              backup.to().ifPresent(node -> out.put("to", node));
              out.put("route", backup.path())
                  .putAny("nodes", backup.nodes())
                  .put("failures", backup.failures());
              backup.length().ifPresent(length -> out.put("length", length));
              if (backup.share() != 1) {
                out.put("share", backup.share());
              }
              if (backup.isDedicated()) {
                out.key("dedicated").value(true);
              }
              if (backup.releasesStubs() != releases) {
                out.key("releasesStubs").value(!releases);
              }
              LimitsJson.write(out, backup.limits());
            });
    if (flow.isSplit()) {
      out.key("split").value(true);
    }
    out.put("lost", Lists.transform(flow.losses(), Loss::failure));
    if (!flow.losses().isEmpty()) {
      out.key("causes")
          .objects(
              false,
              flow.losses(),
              loss ->
                  LimitsJson.write(
                      out.put("failure", loss.failure()).put("cause", Text.key(loss.cause())),
                      loss.limits()));
    }
  }
}
