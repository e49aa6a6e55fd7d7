package dev.sca.io.internal.json;

import com.google.common.math.LongMath;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FibreCapacity;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.io.internal.parse.JsonTreeParser;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.parse.Tree;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads sca-plan/1. */
public final class PlanJsonReader {
  public static final String FORMAT = "sca-plan/1";

  private PlanJsonReader() {}

  /** Returns whether a plan's backups release stubs unless they say otherwise. */
  public static boolean releasesByDefault(String restoration) {
    return restoration.equals(RestorationPolicy.stubRelease().name());
  }

  public static SavedPlan read(Source source) {
    Tree root = JsonTreeParser.of(source);
    String format = root.find("format").map(tree -> tree.text()).orElse("");
    if (!format.equals(FORMAT)) {
      throw source.fatal(
          root.line(),
          "The format is "
              + Text.quote(format)
              + ", and a plan must be "
              + FORMAT
              + ". Give a plan file, or use a version of this library that knows that format.");
    }
    root.warnOfKeysOtherThan(
        "format",
        "scheme",
        "restoration",
        "failures",
        "scenarios",
        "restoreLightpaths",
        "solver",
        "stopReason",
        "workingCost",
        "spareCost",
        "lowerBound",
        "purchaseBound",
        "purchaseCost",
        "duplex",
        "fibreCapacity",
        "periods",
        "units",
        "optimise",
        "minimise",
        "added",
        "totalBound",
        "boundScope",
        "baselineCost",
        "peakUtilisation",
        "utilisationBound",
        "seal",
        "purchases",
        "warnings",
        "sharedFailures",
        "layout",
        "spare",
        "pooledTopSpare",
        "flows");
    if (!root.has(
        "scheme", "restoration", "failures", "workingCost", "spareCost", "spare", "flows")) {
      source.diagnostics().throwIfErrors();
    }
    String restoration = root.string("restoration");
    SavedPlan.Builder plan =
        SavedPlan.builder(
                root.require("scheme").constant(Scheme.class), restoration, failures(root))
            .restoreLightpaths(root.find("restoreLightpaths").map(Tree::flag).orElse(false))
            .workingCost(root.require("workingCost").number())
            .spareCost(root.require("spareCost").number())
            .solver(
                root.find("solver").map(Tree::string).orElse(""),
                root.find("stopReason")
                    .map(tree -> tree.constant(StopReason.class))
                    .orElse(StopReason.FINISHED));
    settings(root, plan);
    plan.units(UnitsJson.read(root));
    figures(root, plan);
    root.items("purchases").forEach(purchase -> plan.purchase(purchase(purchase)));
    root.find("layout")
        .ifPresent(
            layout -> layout.members().forEach(link -> plan.lightpath(link.key(), link.strings())));
    Map<String, List<String>> shared = new LinkedHashMap<>();
    root.find("sharedFailures")
        .ifPresent(
            groups -> groups.members().forEach(group -> shared.put(group.key(), group.strings())));
    plan.sharedFailures(shared);
    Tree spare = root.require("spare").warnOfKeysOtherThan("bottom", "top");
    for (Level level : Level.values()) {
      spare
          .find(Text.key(level))
          .ifPresent(
              layer ->
                  layer.members().forEach(link -> plan.spare(level, link.key(), link.number())));
    }
    root.find("pooledTopSpare")
        .ifPresent(
            layer -> {
              Map<String, Double> pooled = new LinkedHashMap<>();
              layer.members().forEach(link -> pooled.put(link.key(), link.number()));
              plan.pooledTopSpare(pooled);
            });
    for (Tree flow : root.items("flows")) {
      if (flow.warnOfKeysOtherThan(
              "kind", "id", "volume", "working", "nodes", "length", "backups", "split", "lost",
              "causes")
          .has("kind", "id", "working")) {
        plan.flow(flow(flow, releasesByDefault(restoration)));
      }
    }
    root.strings("warnings").forEach(plan::warning);
    source.diagnostics().throwIfErrors();
    source.diagnostics().warnings().forEach(plan::warning);
    return plan.build();
  }

  private static void settings(Tree root, SavedPlan.Builder plan) {
    plan.duplex(root.find("duplex").map(Tree::flag).orElse(false)).periods(root.strings("periods"));
    root.find("fibreCapacity")
        .ifPresent(tree -> plan.pricesBothLayers(tree.constant(FibreCapacity.class)));
    root.find("optimise").ifPresent(tree -> plan.scope(tree.constant(Scope.class)));
    root.find("minimise").ifPresent(tree -> plan.objective(tree.constant(Objective.class)));
    root.find("added").map(AddedSettingsJson::read).ifPresent(plan::addedSettings);
  }

  private static void figures(Tree root, SavedPlan.Builder plan) {
    root.number("lowerBound").ifPresent(plan::lowerBound);
    root.number("totalBound").ifPresent(plan::totalBound);
    root.number("purchaseBound").ifPresent(plan::purchaseBound);
    root.number("purchaseCost").ifPresent(plan::purchaseCost);
    root.number("baselineCost").ifPresent(plan::baselineCost);
    root.number("peakUtilisation").ifPresent(plan::peakUtilisation);
    root.number("utilisationBound").ifPresent(plan::utilisationBound);
    root.find("boundScope").ifPresent(tree -> plan.boundScope(tree.constant(Scope.class)));
    root.find("seal").map(Tree::string).ifPresent(plan::seal);
  }

  private static Failures failures(Tree root) {
    Failure[] scenarios =
        root.items("scenarios").stream()
            .map(
                f ->
                    Failure.named(
                            f.warnOfKeysOtherThan("id", "links", "nodes", "topLinks", "routers")
                                .string("id"))
                        .withLinks(f.strings("links"))
                        .withNodes(f.strings("nodes"))
                        .withTopLinks(f.strings("topLinks"))
                        .withRouters(f.strings("routers")))
            .toArray(Failure[]::new);
    return root.items("failures").stream()
        .flatMap(kind -> kind.parsed(Failures::named).stream())
        .reduce(Failures.of(scenarios), Failures::and);
  }

  private static Purchase purchase(Tree tree) {
    tree.warnOfKeysOtherThan("layer", "link", "load", "installed", "bought", "cost", "modules");
    Map<CapacityModule, Long> modules = new LinkedHashMap<>();
    for (Tree module : tree.items("modules")) {
      modules.merge(
          EquipmentJson.module(module), module.require("count").count(), LongMath::saturatedAdd);
    }
    return Purchase.of(
            tree.require("layer").constant(Level.class),
            tree.string("link"),
            tree.require("load").number(),
            tree.require("installed").number(),
            tree.require("bought").number(),
            tree.require("cost").number())
        .withModules(modules);
  }

  private static FlowPlan flow(Tree tree, boolean releases) {
    FlowPlan.Builder flow =
        FlowPlan.builder(
                tree.require("kind").constant(FlowKind.class),
                tree.string("id"),
                tree.number("volume").orElse(0.0),
                tree.strings("working"))
            .workingNodes(tree.strings("nodes"))
            .split(tree.find("split").map(Tree::flag).orElse(false));
    tree.number("length").ifPresent(flow::workingLength);
    for (Tree item : tree.items("backups")) {
      if (item.warnOfKeysOtherThan(
              "from",
              "to",
              "route",
              "nodes",
              "failures",
              "length",
              "share",
              "dedicated",
              "releasesStubs",
              "limits")
          .has("route", "failures")) {
        Backup backup =
            Backup.of(item.strings("route"), item.strings("failures"))
                .withNodes(item.strings("nodes"))
                .withShare(item.number("share").orElse(1.0))
                .withLimits(LimitsJson.read(item));
        if ((item.find("from").isPresent() || item.find("to").isPresent())
            && item.has("from", "to")) {
          backup = backup.between(item.string("from"), item.string("to"));
        }
        backup = item.number("length").map(backup::withLength).orElse(backup);
        backup =
            item.find("dedicated").map(Tree::flag).orElse(false)
                ? backup.withDedicatedSpare()
                : backup;
        flow.backup(
            item.find("releasesStubs").map(Tree::flag).orElse(releases)
                ? backup.withStubRelease()
                : backup);
      }
    }
    Map<String, Tree> causes = new HashMap<>();
    tree.items("causes")
        .forEach(
            cause ->
                causes.put(
                    cause.warnOfKeysOtherThan("failure", "cause", "limits").string("failure"),
                    cause));
    for (String failure : tree.strings("lost")) {
      Optional<Tree> cause = Optional.ofNullable(causes.get(failure));
      flow.loss(
          failure,
          cause.map(c -> c.require("cause").constant(LossCause.class)).orElse(LossCause.UNSTATED),
          cause.map(LimitsJson::read).orElse(BackupLimits.none()));
    }
    return flow.build();
  }
}
