package dev.sca.multilayer;

import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Overlay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The IGP metrics of the routed links.
 *
 * @param source where they come from: hops, if given metrics were asked for and there are none
 * @param values the metric of link l at 2l, and its reverse metric at 2l + 1
 */
record LinkMetrics(IgpMetrics source, double[] values) {
  private static final double SHARE_FOR_NO_LENGTH = 1e-3;

  /** Returns the layer whose traffic an IGP routes. */
  static Level routedLevel(Network network) {
    return network.top().isPresent() ? Level.TOP : Level.BOTTOM;
  }

  static boolean isGiven(Link link) {
    return link.metric().isPresent() || link.reverseMetric().isPresent();
  }

  static boolean anyGiven(Network network) {
    return network.layer(routedLevel(network)).links().stream().anyMatch(LinkMetrics::isGiven);
  }

  static LinkMetrics of(IgpMetrics asked, Overlay overlay) {
    Network network = overlay.network();
    Level level = routedLevel(network);
    List<Link> links = network.layer(level).links();
    IgpMetrics source = asked == IgpMetrics.GIVEN && !anyGiven(network) ? IgpMetrics.HOPS : asked;
    return new LinkMetrics(
        source,
        switch (source) {
          case GIVEN -> given(links);
          case LENGTH -> lengths(new Lengths(overlay), level, links);
          case HOPS -> IntStream.range(0, 2 * links.size()).mapToDouble(arc -> 1).toArray();
        });
  }

  private static double[] given(List<Link> links) {
    List<String> zero =
        links.stream()
            .filter(link -> link.metric().orElse(1) == 0 || link.reverseMetric().orElse(1) == 0)
            .map(Link::id)
            .toList();
    if (!zero.isEmpty()) {
      throw new InvalidInputException(
          "The metric is 0, which can make traffic loop, on link "
              + Text.some(zero)
              + ". Give a metric above 0.");
    }
    double[] values = new double[2 * links.size()];
    for (int l = 0; l < links.size(); l++) {
      values[2 * l] = links.get(l).metric().orElse(1);
      values[2 * l + 1] = links.get(l).reverseMetric().orElse(values[2 * l]);
    }
    return values;
  }

  private static double[] lengths(Lengths lengths, Level level, List<Link> links) {
    List<String> missing =
        IntStream.range(0, links.size())
            .filter(l -> lengths.of(level, l).isEmpty())
            .mapToObj(l -> links.get(l).id())
            .toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "Metrics are to be taken from lengths, and there is no length for link "
              + Text.some(missing)
              + ". Give it a length"
              + (level == Level.TOP ? ", or give one to every fibre that it rides." : "."));
    }
    double[] values = new double[2 * links.size()];
    Arrays.setAll(values, arc -> lengths.of(level, arc / 2).orElseThrow());
    double least = Arrays.stream(values).filter(length -> length > 0).min().orElse(1);
    return Arrays.stream(values)
        .map(length -> length > 0 ? length : SHARE_FOR_NO_LENGTH * least)
        .toArray();
  }
}
