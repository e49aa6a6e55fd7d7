package dev.sca.io.internal.report;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.LinkLoad;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Shortage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of a simulation. Columns that mean what a plan's do have the same names. */
public final class IgpSheets {
  private final IgpSimulation simulation;
  private final Network network;

  private IgpSheets(IgpSimulation simulation) {
    this.simulation = simulation;
    network = simulation.network();
  }

  public static List<ResultTable> of(IgpSimulation simulation) {
    IgpSheets sheets = new IgpSheets(simulation);
    return List.of(
        sheets.links(), sheets.flows(), sheets.losses(), sheets.failures(), sheets.worstLoads());
  }

  private ResultTable links() {
    List<ResultTable.Column<LinkSummary>> columns = new ArrayList<>();
    BiConsumer<String, Function<LinkSummary, Object>> add =
        (name, value) -> columns.add(new ResultTable.Column<>(name, value));
    BiConsumer<String, Function<IgpLink, Object>> routed =
        (name, value) ->
            add.accept(
                name,
                row ->
                    row.level() == simulation.level()
                        ? value.apply(simulation.link(row.link().id()))
                        : "");
    BiConsumer<String, Function<Purchase, Object>> bought =
        (name, value) ->
            add.accept(name, row -> Optional.ofNullable(row.purchase()).map(value).orElse(""));
    add.accept("layer", LinkSummary::level);
    add.accept("link", row -> row.link().id());
    add.accept("from", row -> row.link().from());
    add.accept("to", row -> row.link().to());
    add.accept("route", row -> row.link().route().orElse(List.of()));
    routed.accept("metric", link -> link.metric(Direction.FORWARD));
    routed.accept(
        "reverse metric", link -> network.isDirected() ? "" : link.metric(Direction.BACKWARD));
    add.accept("load with nothing down", LinkSummary::working);
    add.accept(
        "worst load",
        row ->
            BigDecimal.valueOf(row.working()).add(BigDecimal.valueOf(row.spare())).doubleValue());
    routed.accept("worst failure", link -> link.worstFailure().orElse(""));
    add.accept("installed", row -> installed(row.link().equipment()));
    routed.accept("utilisation with nothing down", link -> share(link, link.normal()));
    routed.accept("utilisation at worst", link -> share(link, link.worst()));
    add.accept("short by", row -> row.lacks() > 0 ? row.lacks() : "");
    bought.accept("to buy", Purchase::bought);
    add.accept("modules", row -> row.modules(Text::number));
    bought.accept("purchase cost", Purchase::cost);
    List<LinkSummary> rows =
        Arrays.stream(Level.values())
            .flatMap(level -> LinkSummary.of(simulation, level).stream())
            .toList();
    if (simulation.level() == Level.TOP) {
      bought.accept("bought for a load of", Purchase::load);
    }
    if (rows.stream().anyMatch(LinkSummary::inChannels)) {
      add.accept("unit of the order", row -> row.inChannels() ? "channels" : "traffic");
    }
    if (rows.stream().anyMatch(row -> row.fixedCost() > 0)) {
      add.accept("fixed cost paid", row -> row.fixedCost() > 0 ? row.fixedCost() : "");
    }
    if ((network.isDuplex() || !network.periods().isEmpty()) && !simulation.links().isEmpty()) {
      routed.accept("worst in", IgpListings::busiest);
      List<LinkLoad> cells = simulation.links().get(0).loads();
      for (int i = 0; i < cells.size(); i++) {
        int cell = i;
        String name = PlanSheets.cellName(cells.get(i));
        routed.accept("load" + name, link -> link.loads().get(cell).normal());
        routed.accept("worst load" + name, link -> link.loads().get(cell).worst());
      }
    }
    return ResultTable.of("links", columns, rows::stream);
  }

  private static Object installed(Equipment equipment) {
    return equipment.statesInstalled() ? equipment.installed() : "";
  }

  private static Object share(IgpLink link, double load) {
    double installed = link.link().equipment().installed();
    return installed > 0 ? load / installed : "";
  }

  /** Returns a row for each demand, with its links and its share on each with nothing down. */
  private ResultTable flows() {
    return new ResultTable(
        "flows",
        List.of("kind", "flow", "from", "to", "volume", "links", "share on each"),
        () -> network.layer(simulation.level()).demands().stream().map(this::flow));
  }

  private List<?> flow(Demand demand) {
    Map<String, Double> shares = simulation.normalState().sharesOf(demand.id());
    return List.of(
        simulation.level(),
        demand.id(),
        demand.from(),
        demand.to(),
        network.peakVolume(demand),
        List.copyOf(shares.keySet()),
        shares.values().stream().map(Text::number).toList());
  }

  private ResultTable losses() {
    return PlanSheets.losses(
        () ->
            Stream.concat(
                Stream.of(Level.TOP, Level.BOTTOM).flatMap(this::neverCarried),
                simulation.failureStates().stream()
                    .flatMap(state -> state.losses().stream())
                    .map(PlanSheets::row)));
  }

  private Stream<List<?>> neverCarried(Level level) {
    return simulation.cutOffDemands(level).stream()
        .map(
            demand ->
                List.of(
                    level,
                    demand.id(),
                    network.peakVolume(demand),
                    String.join("+", simulation.changes().outOfService()),
                    LossCause.DISCONNECTED,
                    "what is out of service leaves it no path"));
  }

  private ResultTable failures() {
    return new ResultTable(
        "failures",
        List.of(
            "failure",
            "links down",
            "peak utilisation",
            "overloaded links",
            "overload",
            "volume cut off",
            "demands lost"),
        () -> simulation.failureStates().stream().map(this::failure));
  }

  private List<?> failure(IgpState state) {
    return List.of(
        state.failure().orElseThrow().id(),
        state.linksDown(simulation.level()),
        PlanSheets.orBlank(state.peakUtilisation()),
        state.overloads().stream().map(Shortage::link).toList(),
        state.overloadVolume(),
        state.cutOffVolume(),
        (double) state.losses().size());
  }

  /** Returns a row for each demand behind each link's worst load. */
  private ResultTable worstLoads() {
    return new ResultTable(
        "worst-loads",
        List.of("link", "failure", "flow", "load"),
        () ->
            simulation.links().stream()
                .flatMap(
                    link ->
                        link.demandsAtWorst().entrySet().stream()
                            .map(
                                part ->
                                    List.of(
                                        link.id(),
                                        link.worstFailure().orElse(""),
                                        part.getKey(),
                                        part.getValue()))));
  }
}
