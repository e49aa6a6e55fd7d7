package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import java.io.IOException;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plan as the report's script reads it: JSON in which lists refer to each other by index. */
public final class ReportData {
  private final Plan plan;
  private final JsonWriter out;
  private final Map<String, Integer> failures;
  private final Map<Level, Map<String, Integer>> nodes;
  private final Map<Level, Map<String, Integer>> links;
  private final IdentityHashMap<FlowPlan, Integer> flows = new IdentityHashMap<>();

  private ReportData(Plan plan, JsonWriter out) {
    this.plan = plan;
    this.out = out;
    failures = index(plan.failures(), Failure::id);
    nodes =
        Maps.toMap(
            EnumSet.allOf(Level.class),
            level -> index(plan.network().layer(level).nodes(), Node::id));
    links =
        Maps.toMap(
            EnumSet.allOf(Level.class),
            level -> index(plan.network().layer(level).links(), Link::id));
    plan.flows().forEach(flow -> flows.put(flow, flows.size()));
  }

  public static String of(Plan plan) throws IOException {
    StringWriter json = new StringWriter();
    JsonWriter.write(json, out -> out.object(false, new ReportData(plan, out)::write));
    // Without a "<", no name can end the script element or open a comment in it.
    return json.toString().replace("<", "\\u003c");
  }

  private static <T> Map<String, Integer> index(List<T> items, Function<T, String> name) {
    Map<String, Integer> index = new HashMap<>();
    items.forEach(item -> index.put(name.apply(item), index.size()));
    return index;
  }

  private void write() {
    out.put("title", PlanFigures.title(plan))
        .put("scheme", Text.key(plan.scheme()))
        .put("warnings", plan.warnings());
    out.key("figures").object(false, () -> PlanFigures.figures(plan).forEach(out::put));
    double[][] at = MapLayout.of(plan.network().bottom());
    out.key("sites")
        .objects(
            false,
            plan.network().bottom().nodes(),
            node -> {
              double[] position = at[indexOf(nodes, Level.BOTTOM, node.id())];
              out.put("id", node.id()).put("x", position[0]).put("y", position[1]);
            });
    out.key("routers")
        .objects(
            false,
            plan.network().layer(Level.TOP).nodes(),
            node ->
                out.put("id", node.id()).put("site", indexOf(nodes, Level.BOTTOM, node.site())));
    Map<List<?>, Purchase> purchases =
        Maps.uniqueIndex(
            plan.saved().purchases(), purchase -> List.of(purchase.level(), purchase.link()));
    for (Level level : Level.values()) {
      out.key(Text.key(level))
          .objects(
              false,
              plan.network().layer(level).links(),
              link -> link(level, link, purchases.get(List.of(level, link.id()))));
    }
    out.key("failures").objects(false, plan.failures(), this::failure);
    out.key("flows").objects(false, plan.flows(), this::flow);
  }

  private static int indexOf(Map<Level, Map<String, Integer>> index, Level level, String name) {
    return requireNonNull(requireNonNull(index.get(level)).get(name));
  }

  private void indices(
      String key, Map<Level, Map<String, Integer>> index, Level level, List<String> names) {
    out.key(key).list(false, names, name -> out.value(indexOf(index, level, name)));
  }

  private void link(Level level, Link link, @Nullable Purchase purchase) {
    out.put("id", link.id())
        .put("from", indexOf(nodes, level, link.from()))
        .put("to", indexOf(nodes, level, link.to()))
        .put("working", plan.workingOn(level, link.id()))
        .put("spare", plan.spareOn(level, link.id()));
    if (level == Level.TOP) {
      indices("route", links, Level.BOTTOM, link.route().orElseThrow());
    } else {
      out.put("cost", link.cost());
    }
    if (purchase != null) {
      out.put("bought", purchase.bought())
          .put("price", purchase.cost())
          .put("modules", PlanFigures.modules(purchase));
    }
    out.key("sizing")
        .objects(
            false,
            plan.sizingOf(level, link.id()),
            sizing -> {
              out.put("failure", requireNonNull(failures.get(sizing.failure())))
                  .put("spare", sizing.spare())
                  .put("link", sizing.link())
                  .put("pool", Text.key(sizing.pool()));
              out.key("flows")
                  .list(false, sizing.flows(), flow -> out.value(requireNonNull(flows.get(flow))));
            });
  }

  private void failure(Failure failure) {
    Outcome outcome = plan.whatIf(failure.id());
    out.put("id", failure.id());
    indices("bottom", links, Level.BOTTOM, outcome.bottomLinksDown());
    indices("top", links, Level.TOP, outcome.topLinksDown());
    indices("sites", nodes, Level.BOTTOM, failure.nodes());
    indices("routers", nodes, Level.TOP, failure.routers());
  }

  private void flow(FlowPlan flow) {
    Level level = flow.kind().level();
    out.put("kind", Text.key(flow.kind()))
        .put("id", flow.id())
        .put("volume", flow.volume())
        .key("split")
        .value(flow.isSplit());
    indices("working", links, level, flow.workingPath());
    out.key("backups")
        .objects(
            false,
            flow.backups(),
            backup -> {
              indices("path", links, level, backup.path());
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
                    .put("reason", loss.reason()));
  }
}
