package dev.sca.multilayer;

import com.google.common.collect.Lists;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan's paths, failures and spare as matrices, each computed when it is asked for. Letters and
 * equation numbers are those of the paper cited in {@link MultiLayerSca}, and ⊙ is the Boolean
 * product.
 *
 * <p>P and M have a row per flow of a layer; in the bottom layer, a lightpath's is named {@code
 * lightpath:ID}. Q, U and T have a row per backup, named as its flow, with {@code #2} and so on
 * where the flow has several. With one backup per flow and no losses, they have a row per flow, as
 * in the paper.
 *
 * @since 1.0.0
 */
public final class Matrices {
  private record Row(String name, Backup backup) {}

  private final Overlay overlay;
  private final Topology topology;
  private final List<FlowPlan> flows;
  private final SpareProvision provision;

  Matrices(Overlay overlay, List<FlowPlan> flows, SpareProvision provision) {
    this.overlay = overlay;
    this.topology = overlay.topology();
    this.flows = flows;
    this.provision = provision;
  }

  /** Returns H, top links by bottom links: 1 where the one rides the other. */
  public Matrix layout() {
    return binary(topology.top().linkNames(), topology.bottom().linkNames(), overlay.h());
  }

  /**
   * Returns F, failures by links: 1 where the link goes down. A top link goes down with any fibre
   * that it rides (equation 11).
   */
  public Matrix failures(Level level) {
    return binary(failureNames(), topology.layer(level).linkNames(), overlay.failureMatrix(level));
  }

  /** Returns P, flows by links: the working paths. */
  public Matrix workingPaths(Level level) {
    List<FlowPlan> own = flowsOf(level);
    IndexedLayer layer = topology.layer(level);
    return binary(
        Lists.transform(own, Matrices::nameOf),
        layer.linkNames(),
        BitMatrix.of(own.size(), layer.linkCount(), r -> layer.links(own.get(r).workingPath())));
  }

  /** Returns the diagonal of M, as one column named "volume". */
  public Matrix volumes(Level level) {
    List<FlowPlan> own = flowsOf(level);
    return new Matrix(
        Lists.transform(own, Matrices::nameOf),
        List.of("volume"),
        (r, column) -> own.get(r).volume());
  }

  /** Returns Q, backups by links: the backup paths. */
  public Matrix backupPaths(Level level) {
    List<Row> rows = backupsOf(level);
    IndexedLayer layer = topology.layer(level);
    return binary(
        Lists.transform(rows, Row::name),
        layer.linkNames(),
        BitMatrix.of(rows.size(), layer.linkCount(), r -> layer.links(rows.get(r).backup.path())));
  }

  /**
   * Returns U, backups by failures: 1 where the flow takes that backup in that failure. It is P ⊙
   * Fᵀ (equations 7 and 12) without the losses.
   */
  public Matrix flowFailures(Level level) {
    List<Row> rows = backupsOf(level);
    return binary(Lists.transform(rows, Row::name), failureNames(), u(rows));
  }

  /** Returns T, backups by links: U ⊙ F of equation 8, the links that each must avoid. */
  public Matrix tabuLinks(Level level) {
    List<Row> rows = backupsOf(level);
    return binary(
        Lists.transform(rows, Row::name),
        topology.layer(level).linkNames(),
        u(rows).times(overlay.failureMatrix(level)));
  }

  /**
   * Returns a pool's G, links by failures: the spare that each link needs in each failure, less
   * released stubs (equations 3, 13, 15, 18 and 20). It is what shared backups need beyond the
   * working capacity and the dedicated spare.
   */
  public Matrix spareProvision(SparePool pool) {
    double[][] columns =
        IntStream.range(0, topology.failures().size())
            .mapToObj(k -> provision.column(pool, k))
            .toArray(double[][]::new);
    return new Matrix(
        topology.layer(pool.level()).linkNames(), failureNames(), (link, k) -> columns[k][link]);
  }

  /** Returns a pool's s, the maximum of each row of G (equation 2), as one column named "spare". */
  public Matrix spare(SparePool pool) {
    return new Matrix(
        topology.layer(pool.level()).linkNames(),
        List.of("spare"),
        (link, column) -> Decimals.up(provision.shared(pool, link)));
  }

  private BitMatrix u(List<Row> rows) {
    return BitMatrix.of(
        rows.size(),
        topology.failures().size(),
        r -> rows.get(r).backup.failures().stream().mapToInt(topology::failure).toArray());
  }

  private List<String> failureNames() {
    return Lists.transform(topology.failures(), Failure::id);
  }

  private List<FlowPlan> flowsOf(Level level) {
    return flows.stream().filter(flow -> flow.kind().level() == level).toList();
  }

  private List<Row> backupsOf(Level level) {
    return flowsOf(level).stream()
        .flatMap(
            flow ->
                IntStream.range(0, flow.backups().size())
                    .mapToObj(
                        b ->
                            new Row(
                                nameOf(flow) + (b == 0 ? "" : "#" + (b + 1)),
                                flow.backups().get(b))))
        .toList();
  }

  private static String nameOf(FlowPlan flow) {
    return (flow.kind() == FlowKind.LIGHTPATH ? "lightpath:" : "") + flow.id();
  }

  private static Matrix binary(List<String> rows, List<String> columns, BitMatrix bits) {
    return new Matrix(rows, columns, (i, j) -> bits.get(i, j) ? 1 : 0);
  }
}
