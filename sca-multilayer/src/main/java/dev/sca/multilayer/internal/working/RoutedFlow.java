package dev.sca.multilayer.internal.working;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A flow on its working path, with the failures that hit it. */
public final class RoutedFlow implements Flow {
  private final int source;
  private final int target;
  private final int[] working;

  private final int[] fatal;

  private final Overlay overlay;
  private final FlowKind kind;
  private final String id;
  private final double volume;
  private final @Nullable Demand demand;
  private final List<Failure> failures;

  public RoutedFlow(
      Overlay overlay,
      FailureImpact impact,
      FlowKind kind,
      String id,
      double volume,
      @Nullable Demand demand,
      int source,
      int target,
      int[] working) {
    this.overlay = overlay;
    this.kind = kind;
    this.id = id;
    this.volume = volume;
    this.demand = demand;
    this.source = source;
    this.target = target;
    this.working = working;
    ImmutableList.Builder<Failure> survivable = ImmutableList.builder();
    IntArrayList lost = new IntArrayList();
    BitSet seen = new BitSet();
    for (int link : working) {
      for (int k : impact.hitting(link)) {
        if (!seen.get(k)) {
          seen.set(k);
          if (impact.leavesPath(k, source, target)) {
            survivable.add(overlay.topology().failures().get(k));
          } else {
            lost.add(k);
          }
        }
      }
    }
    failures = survivable.build();
    fatal = lost.toIntArray();
  }

  public int source() {
    return source;
  }

  public int target() {
    return target;
  }

  public int[] working() {
    return working;
  }

  /** The failures that hit the flow and leave no path. */
  public int[] fatal() {
    return fatal;
  }

  public Topology topology() {
    return overlay.topology();
  }

  public IndexedLayer layer() {
    return overlay.topology().layer(kind.level());
  }

  /** Returns why a failure that leaves no path loses the flow. */
  public LossCause causeOf(int failure) {
    BitSet routers = overlay.topology().cuts().get(failure).routers();
    List<String> nodes = overlay.topology().failures().get(failure).nodes();
    boolean endDown =
        kind == FlowKind.TOP
            ? routers.get(source) || routers.get(target)
            : nodes.contains(from()) || nodes.contains(to());
    return endDown ? LossCause.END_DOWN : LossCause.DISCONNECTED;
  }

  @Override
  public FlowKind kind() {
    return kind;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String from() {
    return layer().layer().nodes().get(source).id();
  }

  @Override
  public String to() {
    return layer().layer().nodes().get(target).id();
  }

  @Override
  public double volume() {
    return volume;
  }

  @Override
  public Optional<Demand> demand() {
    return Optional.ofNullable(demand);
  }

  @Override
  public List<String> workingPath() {
    return layer().names(working);
  }

  @Override
  public List<Failure> failures() {
    return failures;
  }

  @Override
  public List<Failure> failuresOn(String link) {
    int column = layer().link(link);
    BitMatrix f = overlay.failureMatrix(kind.level());
    return failures.stream()
        .filter(failure -> f.get(overlay.topology().failure(failure.id()), column))
        .collect(toImmutableList());
  }

  @Override
  public Network network() {
    return overlay.network();
  }

  @Override
  public String toString() {
    return Text.key(kind) + " flow " + Text.quote(id);
  }
}
