package dev.sca.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.SavedPlan;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that change the network for a what-if study. */
final class ChangeOptions {
  /** A comma, or the plus of a pair of links, parts two names only before a kind of failure. */
  private static final Splitter NAMES =
      Splitter.onPattern("[,+]\\s*(?=(link|node|group|router|top-link):)").omitEmptyStrings();

  @Option(
      names = "--out-of-service",
      paramLabel = "FAILURES",
      description =
          "Elements that are down throughout, with the links that ride them: any of link:ID, node:ID,"
              + " group:ID, router:ID, top-link:ID.")
  private List<String> outOfService = new ArrayList<>();

  @Option(
      names = "--growth",
      paramLabel = "SHARE",
      converter = Growth.class,
      description = "Let every demand grow by this share, such as 30%% or 0.3.")
  private @Nullable Double growth;

  NetworkChanges changes() {
    if (outOfService.contains("")) {
      throw new InvalidInputException("--out-of-service names nothing. Write it as link:ID.");
    }
    return NetworkChanges.none()
        .withOutOfService(outOfService.stream().flatMap(NAMES::splitToStream).toList())
        .withGrowth(growth == null ? 0 : growth);
  }

  /** Passes the changes to a builder, whose plans then record them. */
  MultiLayerSca.Builder applyTo(MultiLayerSca.Builder builder) {
    return builder
        .outOfService(changes().outOfService().toArray(String[]::new))
        .growth(changes().growth());
  }

  /** Returns a plan with the growth that is given, if one is. */
  Optional<SavedPlan> grown(Plan plan) {
    boolean statesNoCapacity =
        Arrays.stream(Level.values())
            .flatMap(level -> plan.network().layer(level).links().stream())
            .allMatch(link -> link.equipment().equals(Equipment.none()));
    if (growth != null && growth > plan.changes().growth() && statesNoCapacity) {
      throw new InvalidInputException(
          "--growth cannot be checked, since no link states its capacity and the plan has no"
              + " order. Give the links their installed capacity, or plan with --growth.");
    }
    return Optional.ofNullable(growth).map(plan::savedWithGrowth);
  }

  /** Returns the changed network, and warns of what the changes did to it. */
  Network applyTo(Network network, Console console) {
    ChangedNetwork changed = changes().applyTo(network);
    console.warn(changed.warnings());
    return changed.network();
  }

  /** Reads "30%" or "0.3". It refuses "30" and "1.3", which could each mean two things. */
  static final class Growth implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      boolean isPercent = text.endsWith("%");
      Double value = Doubles.tryParse(isPercent ? text.substring(0, text.length() - 1) : text);
      if (value == null
          || !Double.isFinite(value)
          || !(isPercent ? value > -100 : Math.abs(value) < 1)) {
        throw new CommandLine.TypeConversionException(
            Text.quote(text)
                + " is not a growth. Write it as a percentage above -100%, such as 30%, or as a share below 1, such as 0.3.");
      }
      return BigDecimal.valueOf(value).movePointLeft(isPercent ? 2 : 0).doubleValue();
    }
  }
}
