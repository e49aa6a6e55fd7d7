package dev.sca.io;

import dev.sca.core.Level;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.IgpState;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.Shortage;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a simulation as JSON in the format sca-simulation/1. The same input always gives the same
 * bytes.
 *
 * @since 1.2.0
 */
public final class IgpFiles {
  private IgpFiles() {}

  /**
   * Writes each link's loads, the peak utilisation, the purchases and the failures, the most
   * harmful first. The file is gzipped if its name ends in ".gz".
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(IgpSimulation simulation, Path file) throws IOException {
    AtomicFiles.write(
        file,
        writer -> JsonWriter.write(writer, out -> out.object(true, () -> all(out, simulation))));
  }

  private static void all(JsonWriter out, IgpSimulation simulation) {
    out.put("format", "sca-simulation/1")
        .put("metrics", Text.key(simulation.metrics()))
        .putAny("outOfService", simulation.changes().outOfService());
    if (simulation.changes().growth() != 0) {
      out.put("growth", simulation.changes().growth());
    }
    simulation
        .utilisation()
        .ifPresent(
            use -> {
              out.put("peakUtilisation", use.peak());
              if (Double.isFinite(use.growthFactor())) {
                out.put("growthFactor", use.growthFactor());
              }
            });
    out.put("purchaseCost", simulation.purchaseCost()).putAny("cutOff", simulation.cutOffDemands());
    out.key("warnings").list(true, simulation.warnings(), out::value);
    out.key("shortages").objects(true, simulation.shortages(), one -> shortage(out, one));
    out.key("ceilingShortages")
        .objects(true, simulation.ceilingShortages(), one -> shortage(out, one));
    out.key("links").objects(true, simulation.links(), link -> link(out, link, simulation.level()));
    out.key("purchases").objects(true, simulation.purchases(), one -> PlanFiles.purchase(out, one));
    out.key("failures").objects(true, simulation.failureStates(), state -> failure(out, state));
  }

  private static void shortage(JsonWriter out, Shortage shortage) {
    out.put("layer", Text.key(shortage.level()))
        .put("link", shortage.link())
        .put("amount", shortage.amount());
  }

  private static void link(JsonWriter out, IgpLink link, Level level) {
    out.put("id", link.id()).put("normal", link.normal()).put("worst", link.worst());
    link.worstFailure().ifPresent(failure -> out.put("worstFailure", failure));
    if (level == Level.TOP) {
      out.put("route", link.link().route().orElseThrow());
    }
  }

  private static void failure(JsonWriter out, IgpState state) {
    out.put("id", state.failure().orElseThrow().id());
    state.peakUtilisation().ifPresent(peak -> out.put("peakUtilisation", peak));
    out.put("overloadVolume", state.overloadVolume())
        .put("cutOffVolume", state.cutOffVolume())
        .putAny("overloaded", state.overloads().stream().map(Shortage::link).toList())
        .putAny("lost", state.losses().stream().map(Loss::flow).toList());
  }
}
