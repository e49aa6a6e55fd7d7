package dev.sca.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.InputNote;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.MemberKind;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Periods;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.table.InputTables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the files that a {@link NetworkReader} was given, and merges them into one {@link
 * NetworkDraft}: first the bottom layer, then the top layer, and then the traffic.
 */
final class InputFileMerger {
  private final InputFiles files;
  private final ReadOptions options;
  private final NetworkDraft draft;
  private final InputTables tables;

  InputFileMerger(InputFiles files, ReadOptions options) {
    this.files = files;
    this.options = options;
    Source first =
        files.whole(InputRole.NETWORK).stream().findFirst().orElse(files.all().get(0).source());
    draft = new NetworkDraft(first.diagnostics(), first.place(1));
    tables = new InputTables(draft, options);
  }

  /** Returns the draft, without the upper layer's own traffic if other traffic was asked for. */
  NetworkDraft assemble(boolean replacesTraffic) {
    readWholeNetwork();
    options.duplex().ifPresent(draft.settings()::duplex);
    options.fibreCapacity().ifPresent(draft.settings()::fibreCapacity);
    Map<Path, String> periods = periodNames();
    for (InputFiles.Input input : files.all()) {
      if (input.role() == InputRole.TOP_LAYER && draft.hasTop()) {
        throw input
            .source()
            .fatal(
                1, "The network has a top layer already. Leave out --top, or remove that layer.");
      }
      boolean isPeriod = input.role() == InputRole.PERIOD;
      InputRole role = isPeriod ? InputRole.TRAFFIC : input.role();
      Optional<String> period = Optional.ofNullable(isPeriod ? periods.get(input.file()) : null);
      if (input.form() == InputFiles.Form.TABLE) {
        tables.addText(input.source(), role, period, Formats::refuseUnread);
      } else if (input.form() == InputFiles.Form.WORKBOOK) {
        tables.addWorkbook(input.file(), input.bytes(), role, period);
      }
    }
    tables.classify(!files.whole(InputRole.TOP_LAYER).isEmpty(), replacesTraffic, periods.size());
    tables.readBottomLayer();
    files.whole(InputRole.TOP_LAYER).forEach(this::addTopLayer);
    tables.readRestOfTopology();
    draft.settleTopology(options);
    tables.readDemands(false);
    draft.periods().settle();
    if (replacesTraffic) {
      dropOwnTraffic(!periods.isEmpty());
    }
    files.whole(InputRole.TRAFFIC).forEach(this::addTraffic);
    for (InputFiles.Input input : files.all()) {
      if (input.role() == InputRole.PERIOD && input.form() == InputFiles.Form.WHOLE) {
        addPeriod(input.source(), requireNonNull(periods.get(input.file())));
      }
    }
    tables.readDemands(true);
    draft.periods().settle();
    tables.routeDemands();
    return draft;
  }

  /** Names each file's period after it. Files of one name in two folders are still two periods. */
  private Map<Path, String> periodNames() {
    Map<Path, String> names = new HashMap<>();
    Multiset<String> stems = HashMultiset.create();
    for (InputFiles.Input input : files.all()) {
      if (input.role() == InputRole.PERIOD) {
        String stem = input.source().fileStem();
        int earlier = stems.add(Periods.folded(stem), 1);
        names.put(input.file(), earlier == 0 ? stem : stem + "#" + (earlier + 1));
      }
    }
    return names;
  }

  private void readWholeNetwork() {
    List<Source> whole = files.whole(InputRole.NETWORK);
    if (whole.size() > 1) {
      throw whole
          .get(1)
          .fatal(
              1,
              "This is a second whole network. Give a top layer with --top, and traffic with"
                  + " --demands.");
    }
    for (Source source : whole) {
      Formats.read(source, draft, options);
      draft.layer(Level.BOTTOM).stateDirected(draft.isDirected());
      if (draft.hasTop()) {
        draft.layer(Level.TOP).stateDirected(draft.isDirected());
      }
    }
  }

  private NetworkDraft part(Source source, InputRole role) {
    NetworkDraft part = draft.forPart(role, source.place(1));
    Formats.read(source, part, options);
    draft.settings().takeOver(part.settings(), source, options);
    if (part.hasTop()
        && role == InputRole.TRAFFIC
        && !part.layer(Level.BOTTOM).demands().isEmpty()) {
      source.warn(1, "Only the top layer's demands are taken from this file.");
    }
    if (role == InputRole.TRAFFIC && !Set.copyOf(ids(draft)).containsAll(ids(part))) {
      source.warn(
          1, "The risk groups of a file of traffic are left out. Give them with the network.");
    }
    return part;
  }

  private static List<String> ids(NetworkDraft owner) {
    return Lists.transform(owner.riskGroups(), RiskGroup::id);
  }

  private void addDemands(NetworkDraft part, Level level, Source source) {
    draft
        .periods()
        .declare(level, part.periods().names(), Text.quote(source.name()), source.place(1));
    draft.addDemandsOf(part, level);
  }

  private void addTopLayer(Source source) {
    NetworkDraft part = part(source, InputRole.TOP_LAYER);
    if (part.hasTop()) {
      source.warn(
          1,
          "Only the top layer's nodes, links and demands are taken from this file, and the risk"
              + " groups as far as they hold these.");
    }
    for (RiskGroup group : part.riskGroups()) {
      Function<MemberKind, List<String>> members =
          kind ->
              kind != kind.inTopLayer()
                  ? List.of()
                  : (part.hasTop()
                          ? kind
                          : kind == MemberKind.ROUTER ? MemberKind.NODE : MemberKind.LINK)
                      .of(group);
      if (Stream.of(MemberKind.values()).anyMatch(kind -> !members.apply(kind).isEmpty())) {
        draft.riskGroup(
            MemberKind.group(group.id(), group.reliability(), members), part.placeOf(group));
      }
    }
    draft.memberships().addAsTopLayer(part.memberships());
    LayerDraft layer = part.layer(part.upper());
    draft.addTopLayer();
    draft.layer(Level.TOP).stateDirected(part.isDirected());
    draft.layer(Level.TOP).addNotesOf(layer);
    layer.nodes().forEach(node -> draft.node(Level.TOP, node, part.placeOf(node)));
    layer.links().forEach(link -> draft.link(Level.TOP, link, part.placeOf(link)));
    addDemands(part, Level.TOP, source);
  }

  private void dropOwnTraffic(boolean forPeriods) {
    draft.periods().forget(draft.upper());
    LayerDraft layer = draft.layer(draft.upper());
    if (!layer.demands().isEmpty()) {
      draft
          .diagnostics()
          .warn(
              draft.placeOf(layer.demands().get(0)),
              "The "
                  + Text.count(layer.demands().size(), "demand")
                  + " of the "
                  + Text.key(draft.upper())
                  + " layer give way to the traffic that was asked for."
                  + (forPeriods
                      ? " To keep them, give their file with --period too, or with --demands to add"
                          + " them to every period."
                      : ""));
      layer.clearDemands();
    }
  }

  private void addTraffic(Source source) {
    NetworkDraft part = part(source, InputRole.TRAFFIC);
    if (part.layer(part.upper()).demands().isEmpty()) {
      source.error(
          1, "The file has no demands. Give one with traffic, or use --demands full-mesh.");
    }
    addDemands(part, draft.upper(), source);
  }

  private void addPeriod(Source source, String period) {
    NetworkDraft part = part(source, InputRole.TRAFFIC);
    List<InputNote> notes = draft.inputs();
    notes.add(notes.remove(notes.size() - 1).forPeriod(period));
    List<Demand> demands = part.layer(part.upper()).demands();
    if (demands.isEmpty()) {
      source.warn(1, "Period " + Text.quote(period) + " has no demands, and is left out.");
    }
    Periods.Origin origin = new Periods.Origin(Periods.FILES, Optional.of(period));
    List<String> own = part.periods().names();
    for (Demand demand : demands) {
      if (!own.containsAll(demand.volumes().keySet())) {
        draft
            .diagnostics()
            .error(
                part.placeOf(demand),
                "Demand "
                    + Text.quote(demand.id())
                    + " has a volume in an unknown period. Add it to the file's periods, or correct"
                    + " the name.");
      }
      if (own.isEmpty()) {
        draft.periods().add(draft.upper(), origin, Optional.empty(), demand, part.placeOf(demand));
      }
      for (String within : own) {
        draft
            .periods()
            .add(
                draft.upper(),
                origin,
                Optional.of(within),
                demand.withVolumes(Map.of()).withVolume(demand.volumeIn(within)),
                part.placeOf(demand));
      }
    }
  }
}
