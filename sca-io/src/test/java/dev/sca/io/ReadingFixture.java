package dev.sca.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Splitter;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.MultiLayerSca;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.io.TempDir;

/** Writes small inputs, and words what is read from them in one line. */
abstract class ReadingFixture {
  static final String RING = "fibres.csv: id,from,to / ab,a,b / bc,b,c / ca,c,a";
  static final String TRAFFIC = "traffic.csv: from,to,volume / a,b,10";

  @TempDir Path folder;
  private int written;

  /** Writes a file that is given as "name: line / line", in a folder of its own. */
  Path file(String spec) {
    List<String> parts = Splitter.on(": ").limit(2).splitToList(spec);
    try {
      Path own = Files.createDirectory(folder.resolve("in" + written++));
      return Files.writeString(own.resolve(parts.get(0)), parts.get(1).replace(" / ", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  NetworkReader reader(String first, String... more) {
    return NetworkReader.of(
        file(first), List.of(more).stream().map(this::file).toArray(Path[]::new));
  }

  static AbstractStringAssert<?> links(NetworkReader reader) {
    return assertThat(links(reader.read().network().bottom()));
  }

  static AbstractStringAssert<?> topLinks(NetworkReader reader) {
    return assertThat(links(reader.read().network().layer(Level.TOP)));
  }

  private static String links(Layer layer) {
    return layer.links().stream().map(ReadingFixture::link).collect(joining(", "));
  }

  private static String link(Link link) {
    List<String> words = new ArrayList<>(List.of(link.id(), link.from() + ">" + link.to()));
    link.length().ifPresent(length -> words.add("length " + Text.number(length)));
    if (link.cost() != 1) {
      words.add("cost " + Text.number(link.cost()));
    }
    if (link.equipment().installed() != 0) {
      words.add("installed " + Text.number(link.equipment().installed()));
    }
    link.route().ifPresent(route -> words.add(route.toString()));
    return String.join(" ", words);
  }

  static AbstractStringAssert<?> demands(NetworkReader reader) {
    Network network = reader.read().network();
    return assertThat(
        network.top().orElse(network.bottom()).demands().stream()
            .map(
                d ->
                    d.from()
                        + ">"
                        + d.to()
                        + " "
                        + Text.number(d.volume())
                        + d.route().map(route -> " " + route).orElse(""))
            .collect(joining(", ")));
  }

  static AbstractStringAssert<?> groups(NetworkReader reader) {
    return assertThat(
        reader.read().network().riskGroups().stream()
            .map(
                group ->
                    group.id() + group.links() + (group.nodes().isEmpty() ? "" : group.nodes()))
            .collect(joining(", ")));
  }

  static AbstractStringAssert<?> warnings(NetworkReader reader) {
    return assertThat(String.join("\n", reader.read().warnings()));
  }

  /** Returns the one problem for which the input is refused. */
  static AbstractStringAssert<?> refusal(NetworkReader reader) {
    InvalidInputException e = catchThrowableOfType(InvalidInputException.class, reader::read);
    assertThat(e).isNotNull();
    assertThat(e.problems()).hasSize(1);
    return assertThat(e.getMessage());
  }

  /** Returns all the problems for which the input is refused. */
  static AbstractStringAssert<?> problems(NetworkReader reader) {
    return assertThat(
        String.join(
            "\n", catchThrowableOfType(InvalidInputException.class, reader::read).problems()));
  }

  /** Returns the failures in which a plan loses something. */
  static List<String> lost(NetworkReader reader) {
    return MultiLayerSca.builder().network(reader.read().network()).solve().losses().stream()
        .map(Loss::failure)
        .distinct()
        .toList();
  }
}
