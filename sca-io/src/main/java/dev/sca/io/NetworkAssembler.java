package dev.sca.io;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.Role;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.table.Tables;
import java.util.List;

/** Puts the files of one read together: the bottom layer, the top layer, and then the traffic. */
final class NetworkAssembler {
  private final InputFiles files;
  private final ReadOptions options;
  private final NetworkDraft draft;
  private final Tables tables;

  NetworkAssembler(InputFiles files, ReadOptions options) {
    this.files = files;
    this.options = options;
    Source first =
        files.whole(Role.NETWORK).stream().findFirst().orElse(files.all().get(0).source());
    draft = new NetworkDraft(first.findings(), first.place(1));
    tables = new Tables(draft, options);
  }

  /** Returns the draft, without the upper layer's own traffic if other traffic was asked for. */
  NetworkDraft assemble(boolean replacesTraffic) {
    readWholeNetwork();
    for (InputFiles.Input input : files.all()) {
      if (input.role() == Role.TOP_LAYER && draft.hasTop()) {
        throw input
            .source()
            .fatal(
                1, "The network has a top layer already. Leave out --top, or remove that layer.");
      }
      if (input.form() == InputFiles.Form.TABLE) {
        tables.addText(input.source(), input.role(), Formats::refuseUnread);
      } else if (input.form() == InputFiles.Form.WORKBOOK) {
        tables.addWorkbook(input.file(), input.bytes(), input.role());
      }
    }
    tables.classify(!files.whole(Role.TOP_LAYER).isEmpty(), replacesTraffic);
    tables.readBottomLayer();
    files.whole(Role.TOP_LAYER).forEach(this::addTopLayer);
    tables.readRestOfTopology();
    draft.settleTopology(options);
    tables.readDemands(false);
    if (replacesTraffic) {
      dropOwnTraffic();
    }
    files.whole(Role.TRAFFIC).forEach(this::addTraffic);
    tables.readDemands(true);
    return draft;
  }

  private void readWholeNetwork() {
    List<Source> whole = files.whole(Role.NETWORK);
    if (whole.size() > 1) {
      throw whole
          .get(1)
          .fatal(
              1,
              "This is a second whole network. Give a top layer with --top, and traffic with --demands.");
    }
    for (Source source : whole) {
      Formats.read(source, draft, options);
      draft.layer(Level.BOTTOM).stateDirected(draft.isDirected());
      if (draft.hasTop()) {
        draft.layer(Level.TOP).stateDirected(draft.isDirected());
      }
    }
  }

  private NetworkDraft part(Source source, Role role) {
    NetworkDraft part = draft.forPart(role, source.place(1));
    Formats.read(source, part, options);
    return part;
  }

  private void addTopLayer(Source source) {
    NetworkDraft part = part(source, Role.TOP_LAYER);
    if (part.hasTop() || part.hasRiskGroups()) {
      source.warn(
          1,
          "Only the "
              + Text.key(part.upper())
              + " layer's nodes, links and demands are taken from this file.");
    }
    LayerDraft layer = part.layer(part.upper());
    draft.addTopLayer();
    draft.layer(Level.TOP).stateDirected(part.isDirected());
    draft.layer(Level.TOP).addNotesOf(layer);
    layer.nodes().forEach(node -> draft.node(Level.TOP, node, part.placeOf(node)));
    layer.links().forEach(link -> draft.link(Level.TOP, link, part.placeOf(link)));
    draft.addDemandsOf(part, Level.TOP);
  }

  private void dropOwnTraffic() {
    LayerDraft layer = draft.layer(draft.upper());
    if (!layer.demands().isEmpty()) {
      draft
          .findings()
          .warn(
              draft.placeOf(layer.demands().get(0)),
              "The "
                  + Text.count(layer.demands().size(), "demand")
                  + " of the "
                  + Text.key(draft.upper())
                  + " layer give way to the traffic that was asked for.");
      layer.clearDemands();
    }
  }

  private void addTraffic(Source source) {
    NetworkDraft part = part(source, Role.TRAFFIC);
    if (part.layer(part.upper()).demands().isEmpty()) {
      source.error(
          1, "The file has no demands. Give one with traffic, or use --demands full-mesh.");
    }
    draft.addDemandsOf(part, draft.upper());
  }
}
