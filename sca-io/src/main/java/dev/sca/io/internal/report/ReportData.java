package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import java.io.IOException;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a plan as JSON for the report's script. Its lists refer to each other by index. */
public final class ReportData {
  /**
   * What a report shows beside the plan.
   *
   * @param missing why there is no availability, if there is none
   */
  public record Extras(
      InputUnits units,
      List<String> caveats,
      @Nullable Availability availability,
      List<String> missing) {}

  private final Plan plan;
  private final Extras extras;
  private final FlowEnds ends;
  private final JsonWriter out;
  private final Map<String, Integer> failures;
  private final Map<Level, Map<String, Integer>> nodes;
  private final Map<Level, Map<String, Integer>> links;
  private final Map<List<Object>, Integer> flows = new HashMap<>();

  private ReportData(Plan plan, Extras extras, JsonWriter out) {
    this.extras = extras;
    ends = new FlowEnds(plan.network());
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
    plan.flows().forEach(flow -> flows.put(List.of(flow.kind(), flow.id()), flows.size()));
  }

  public static String of(Plan plan, Extras extras) throws IOException {
    StringWriter json = new StringWriter();
    JsonWriter.write(json, out -> out.object(false, new ReportData(plan, extras, out)::write));
    // Without a "<", no name can end the script element or open a comment in it.
    return json.toString().replace("<", "\\u003c");
  }

  private static <T> Map<String, Integer> index(List<T> items, Function<T, String> name) {
    Map<String, Integer> index = new HashMap<>();
    items.forEach(item -> index.put(name.apply(item), index.size()));
    return index;
  }

  private void write() {
    out.put("scheme", Text.key(plan.scheme()))
        .put("objective", Text.key(plan.objective()))
        .put("warnings", Stream.concat(extras.caveats.stream(), plan.warnings().stream()).toList())
        .put("periods", plan.network().periods())
        .put("idle", plan.idleTopLinks())
        .put("trafficUnit", extras.units.traffic())
        .put("lengthUnit", extras.units.length());
    out.key("duplex").value(plan.network().isDuplex());
    headlines();
    out.put("availabilityMissing", extras.missing);
    Availability availability = extras.availability;
    if (availability != null) {
      out.key("availability").object(false, () -> AvailabilityData.write(out, availability));
    }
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
    for (Level level : Level.values()) {
      out.key(Text.key(level)).objects(false, LinkSummary.of(plan, level), this::link);
    }
    out.key("failures").objects(false, plan.failures(), this::failure);
    out.key("flows").objects(false, plan.flows(), this::flow);
  }

  private void headlines() {
    PurchaseOrder order = PurchaseOrder.of(plan, extras.units);
    out.key("leading").objects(false, PlanFigures.leading(plan, order), this::figure);
    out.key("figures").objects(false, PlanFigures.following(plan, order), this::figure);
    out.put("orderPrice", NumberFormats.amount(order.price()));
    out.key("order")
        .objects(
            false,
            order.lines(),
            line ->
                out.put("item", line.item())
                    .put("quantity", line.quantity())
                    .put(
                        "each",
                        line.each().isPresent()
                            ? NumberFormats.amount(line.each().getAsDouble())
                            : "by link")
                    .put("price", NumberFormats.amount(line.price())));
  }

  private void figure(Figure figure) {
    out.put("label", figure.label())
        .put("value", figure.value())
        .put("detail", figure.detail().strip())
        .key("alarm")
        .value(figure.isAlarm());
  }

  private static int indexOf(Map<Level, Map<String, Integer>> index, Level level, String name) {
    return requireNonNull(requireNonNull(index.get(level)).get(name));
  }

  private void indices(
      String key, Map<Level, Map<String, Integer>> index, Level level, List<String> names) {
    out.key(key).list(false, names, name -> out.value(indexOf(index, level, name)));
  }

  private void link(LinkSummary facts) {
    Level level = facts.level();
    Link link = facts.link();
    out.put("id", link.id())
        .put("from", indexOf(nodes, level, link.from()))
        .put("to", indexOf(nodes, level, link.to()))
        .put("working", facts.working())
        .put("spare", facts.spare())
        .put("lacks", facts.lacks());
    link.length().ifPresent(length -> out.put("length", length));
    if (level == Level.TOP) {
      indices("route", links, Level.BOTTOM, link.route().orElseThrow());
    } else {
      out.put("cost", link.cost());
    }
    Purchase purchase = plan.saved().purchases().isEmpty() ? null : facts.purchase();
    if (purchase != null) {
      out.put("bought", purchase.bought())
          .put("price", purchase.cost())
          .put("modules", facts.modules());
    }
    if (facts.inChannels()) {
      // The page compares a link's traffic with its capacity, which channels cannot be.
      out.put("unit", "channels");
    } else if (facts.isPriced()) {
      out.put("installed", link.equipment().installed())
          .put(
              "equipped",
              LinkSummary.capacity(link.equipment(), purchase == null ? 0 : purchase.bought()));
    }
    if (plan.network().isDuplex() || !plan.network().periods().isEmpty()) {
      out.key("loads")
          .objects(
              false,
              plan.loadsOn(level, link.id()),
              load -> out.put("normal", load.normal()).put("worst", load.worst()));
    }
    out.key("sizing")
        .objects(
            false,
            facts.sizings(),
            sizing -> {
              out.put("failure", requireNonNull(failures.get(sizing.failure())))
                  .put("spare", sizing.spare())
                  .put("link", sizing.link())
                  .put("pool", Text.key(sizing.pool()))
                  .put("when", PlanFigures.directionAndPeriod(plan, sizing).orElse(""))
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
    flow.workingLength().ifPresent(length -> out.put("length", length));
    ends.demandOf(flow).ifPresent(this::demand);
    boolean dualHomed = ends.isDualHomed(flow);
    if (dualHomed) {
      out.put("ends", ends.routersOf(flow, flow.workingPath()));
    }
    out.key("backups")
        .objects(
            false,
            flow.backups(),
            backup -> {
              indices("path", links, level, backup.path());
              backup.length().ifPresent(length -> out.put("length", length));
              if (dualHomed) {
                out.put("ends", ends.routersOf(flow, backup.path()));
              }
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

  private void demand(Demand demand) {
    out.put("from", demand.from()).put("to", demand.to());
    demand.serviceClass().ifPresent(name -> out.put("serviceClass", name));
    out.key("volumes")
        .list(false, plan.network().periods(), period -> out.value(demand.volumeIn(period)));
  }
}
