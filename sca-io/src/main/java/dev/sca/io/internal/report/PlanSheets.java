package dev.sca.io.internal.report;

import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.ResultTable.Column;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LinkLoad;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Sizing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a plan. A column about utilisation, directions, periods, lengths or dual homing is
 * there only where the plan has them, and after the others.
 */
public final class PlanSheets {

  /** A link with its load in each direction and period. */
  private record LinkRow(LinkSummary facts, List<LinkLoad> loads) {}

  /** A flow with one of its backups, or none. */
  private record FlowRow(FlowPlan flow, Optional<Backup> backup) {}

  private PlanSheets() {}

  public static List<ResultTable> of(Plan plan) {
    return List.of(
        links(plan),
        flows(plan),
        losses(
            () ->
                Stream.concat(
                    plan.losses().stream().map(PlanSheets::row),
                    plan.flows().stream().flatMap(PlanSheets::dropped))));
  }

  static ResultTable losses(Supplier<Stream<List<?>>> rows) {
    return new ResultTable(
        "losses", List.of("kind", "flow", "volume", "failure", "cause", "reason"), rows);
  }

  /** Returns what follows "load" in the name of a column for one direction and period. */
  static String cellName(LinkLoad load) {
    return load.direction().map(way -> " " + Text.key(way)).orElse("")
        + load.period().map(period -> " " + period).orElse("");
  }

  private static ResultTable links(Plan plan) {
    Network network = plan.network();
    List<LinkRow> rows =
        Arrays.stream(Level.values())
            .flatMap(level -> LinkSummary.of(plan, level).stream())
            .map(facts -> new LinkRow(facts, plan.loadsOn(facts.level(), facts.link().id())))
            .toList();
    List<Column<LinkRow>> columns = new ArrayList<>();
    BiConsumer<String, Function<LinkSummary, Object>> add =
        (name, value) -> columns.add(new Column<>(name, row -> value.apply(row.facts)));
    add.accept("layer", LinkSummary::level);
    add.accept("link", link -> link.link().id());
    add.accept("from", link -> link.link().from());
    add.accept("to", link -> link.link().to());
    add.accept("route", link -> link.link().route().orElse(List.of()));
    add.accept("working", LinkSummary::working);
    add.accept("spare", LinkSummary::spare);
    add.accept(
        "sized by", link -> link.sizings().stream().map(Sizing::failure).distinct().toList());
    add.accept(
        "installed",
        link ->
            link.use() != null
                ? link.use().installed()
                : orBlank(link.purchase(), Purchase::installed));
    add.accept("to buy", link -> orBlank(link.purchase(), Purchase::bought));
    add.accept("modules", link -> link.modules(Text::number));
    add.accept("purchase cost", link -> orBlank(link.purchase(), Purchase::cost));
    if (plan.saved().pricesBothLayers()) {
      add.accept("bought for a load of", link -> orBlank(link.purchase(), Purchase::load));
    }
    if (rows.stream().anyMatch(row -> row.facts.inChannels())) {
      add.accept("unit of the order", link -> link.inChannels() ? "channels" : "traffic");
    }
    if (rows.stream().anyMatch(row -> row.facts.link().equipment().fixedCost() > 0)) {
      add.accept(
          "fixed cost paid",
          link -> link.link().equipment().fixedCost() > 0 ? link.fixedCost() : "");
    }
    if (!plan.shortfalls().isEmpty()) {
      add.accept("does not hold: short by", link -> link.lacks() > 0 ? link.lacks() : "");
    }
    if (plan.utilisation().isPresent()) {
      add.accept(
          "utilisation with nothing down", link -> orBlank(link.use(), LinkUtilisation::normal));
      add.accept("utilisation at worst", link -> orBlank(link.use(), LinkUtilisation::worst));
    }
    if (network.isDuplex() || !network.periods().isEmpty()) {
      add.accept(
          "sized in",
          link -> link.sizings().stream().map(sizing -> when(plan, sizing)).distinct().toList());
      List<LinkLoad> cells = rows.isEmpty() ? List.of() : rows.get(0).loads;
      for (int i = 0; i < cells.size(); i++) {
        int cell = i;
        String name = cellName(cells.get(i));
        columns.add(new Column<>("load" + name, row -> row.loads.get(cell).normal()));
        columns.add(new Column<>("worst load" + name, row -> row.loads.get(cell).worst()));
      }
    }
    return ResultTable.of("links", columns, rows::stream);
  }

  private static String when(Plan plan, Sizing sizing) {
    String cell = PlanAnswers.cell(plan, sizing);
    return Text.printable(sizing.failure() + (cell.isEmpty() ? "" : ", " + cell));
  }

  private static ResultTable flows(Plan plan) {
    List<Column<FlowRow>> columns = new ArrayList<>();
    BiConsumer<String, Function<FlowPlan, Object>> ofFlow =
        (name, value) -> columns.add(new Column<>(name, row -> value.apply(row.flow)));
    BiConsumer<String, Function<Backup, Object>> ofBackup =
        (name, value) -> columns.add(new Column<>(name, row -> row.backup.map(value).orElse("")));
    ofFlow.accept("kind", FlowPlan::kind);
    ofFlow.accept("flow", FlowPlan::id);
    ofFlow.accept("volume", FlowPlan::volume);
    ofFlow.accept("working path", FlowPlan::workingPath);
    ofBackup.accept("backup path", Backup::path);
    ofBackup.accept("failures", Backup::failures);
    ofBackup.accept("share", Backup::share);
    ofBackup.accept("dedicated", Backup::isDedicated);
    columns.add(new Column<>("split", row -> row.backup.isPresent() ? row.flow.isSplit() : ""));
    if (plan.flows().stream().anyMatch(flow -> flow.workingLength().isPresent())) {
      ofFlow.accept("working length", flow -> orBlank(flow.workingLength()));
      ofBackup.accept("backup length", backup -> orBlank(backup.length()));
    }
    if (plan.flows().stream().flatMap(flow -> flow.backups().stream()).anyMatch(Backup::isBypass)) {
      ofBackup.accept("bypass from", backup -> backup.from().orElse(""));
      ofBackup.accept("bypass to", backup -> backup.to().orElse(""));
    }
    FlowEnds ends = new FlowEnds(plan.network());
    if (plan.flows().stream().anyMatch(ends::isDualHomed)) {
      ofFlow.accept("dual-homed", ends::isDualHomed);
      ofFlow.accept("working ends", flow -> ends.routersOf(flow, flow.workingNodes()));
      columns.add(
          new Column<>(
              "backup ends",
              row ->
                  row.backup
                      .map(backup -> ends.routersOf(row.flow, backup.nodes()))
                      .orElse(List.of())));
    }
    for (String period : plan.network().periods()) {
      ofFlow.accept(
          "volume " + period,
          flow -> ends.demandOf(flow).map(demand -> demand.volumeIn(period)).orElse(flow.volume()));
    }
    ofFlow.accept("working nodes", flow -> String.join(" > ", flow.workingNodes()));
    ofBackup.accept("backup nodes", backup -> String.join(" > ", backup.nodes()));
    return ResultTable.of(
        "flows",
        columns,
        () ->
            plan.flows().stream()
                .flatMap(
                    flow ->
                        flow.backups().isEmpty()
                            ? Stream.of(new FlowRow(flow, Optional.empty()))
                            : flow.backups().stream()
                                .map(backup -> new FlowRow(flow, Optional.of(backup)))));
  }

  static List<?> row(Loss loss) {
    return List.of(
        loss.kind(), loss.flow(), loss.volume(), loss.failure(), loss.cause(), loss.reason());
  }

  /** Returns a row with the volume that is dropped in each failure that a partial backup serves. */
  private static Stream<List<?>> dropped(FlowPlan flow) {
    Map<String, Double> leastShare = new LinkedHashMap<>();
    for (Backup backup : flow.backups()) {
      backup.failures().forEach(failure -> leastShare.merge(failure, backup.share(), Math::min));
    }
    return leastShare.entrySet().stream()
        .filter(share -> share.getValue() < 1)
        .map(
            share -> {
              double volume =
                  BigDecimal.ONE
                      .subtract(BigDecimal.valueOf(share.getValue()))
                      .multiply(BigDecimal.valueOf(flow.volume()))
                      .doubleValue();
              String reason =
                  "its policy restores only " + Text.number(100 * share.getValue()) + "%";
              return List.of(flow.kind(), flow.id(), volume, share.getKey(), "partial", reason);
            });
  }

  private static <T> Object orBlank(@Nullable T owner, ToDoubleFunction<T> value) {
    return owner == null ? "" : value.applyAsDouble(owner);
  }

  static Object orBlank(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : "";
  }
}
