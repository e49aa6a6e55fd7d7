package dev.sca.io.internal.draft;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.io.internal.parse.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One layer's elements as they are being read. Its lists are live; add through the network. */
public final class LayerDraft {
  private final List<Node> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final NameIndex nodeNames;
  private final NameIndex linkNames;
  private final NameIndex demandNames;
  private final Map<String, String> twins = new HashMap<>();
  private final Map<List<String>, String> awaited = new HashMap<>();
  private @Nullable Boolean statedDirected;

  LayerDraft(Diagnostics diagnostics) {
    nodeNames = new NameIndex(diagnostics);
    linkNames = new NameIndex(diagnostics);
    demandNames = new NameIndex(diagnostics);
  }

  public List<Node> nodes() {
    return nodes;
  }

  public List<Link> links() {
    return links;
  }

  public List<Demand> demands() {
    return demands;
  }

  /** Returns the names of the nodes, with those that are so far only the ends of links. */
  public NameIndex nodeNames() {
    return nodeNames;
  }

  public NameIndex linkNames() {
    return linkNames;
  }

  public NameIndex demandNames() {
    return demandNames;
  }

  /** Notes that two links are the two directions of one. */
  public void pair(String link, String twin) {
    twins.put(link, twin);
    twins.put(twin, link);
  }

  /** Notes the keys under which a link's other direction may yet come: its names, or its twin's. */
  public void awaitTwin(String link, List<String> keys, String from, String to) {
    keys.forEach(key -> awaited.put(List.of(key, to, from), link));
  }

  /** Returns the earlier link, not yet paired, that runs the other way under one of these keys. */
  public Optional<String> twinUnder(List<String> keys, String from, String to) {
    return keys.stream()
        .flatMap(key -> Stream.ofNullable(awaited.get(List.of(key, from, to))))
        .filter(link -> !twins.containsKey(link))
        .findFirst();
  }

  Optional<String> twinOf(String link) {
    return Optional.ofNullable(twins.get(link));
  }

  void unpairAll() {
    twins.clear();
  }

  /** Returns whether the layer's own file calls its links one-way. A table does not say. */
  Optional<Boolean> statedDirected() {
    return Optional.ofNullable(statedDirected);
  }

  public void stateDirected(boolean directed) {
    statedDirected = directed;
  }

  /** Takes over what another file's layer knows of the same elements. */
  public void addNotesOf(LayerDraft other) {
    nodeNames.addAliasesOf(other.nodeNames);
    linkNames.addAliasesOf(other.linkNames);
    twins.putAll(other.twins);
  }

  public void clearDemands() {
    demands.clear();
    demandNames.clear();
  }

  Layer build() {
    Layer.Builder layer = Layer.builder();
    nodes.forEach(layer::node);
    links.forEach(layer::link);
    demands.forEach(layer::demand);
    return layer.build();
  }
}
