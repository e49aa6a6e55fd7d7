package dev.sca.core;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A choice of failures, such as "every bottom link and every router", for any network.
 *
 * @since 1.0.0
 */
public final class Failures {
  private enum Kind {
    LINKS,
    NODES,
    GROUPS,
    ROUTERS,
    TOP_LINKS,
    LINK_PAIRS
  }

  private static final long MOST_PAIRS = 2_000_000;

  private record Fields(Set<Kind> chosen, List<Failure> scenarios) {}

  private final Fields fields;

  private Failures(Set<Kind> chosen, List<Failure> scenarios) {
    fields = new Fields(ImmutableSet.copyOf(chosen), ImmutableList.copyOf(scenarios));
  }

  private static Failures of(Kind kind) {
    return new Failures(Set.of(kind), List.of());
  }

  /** Returns scenarios of the caller's own. */
  public static Failures of(Failure... scenarios) {
    return new Failures(Set.of(), List.of(scenarios));
  }

  /** Returns each bottom link alone, named {@code link:ID}. */
  public static Failures links() {
    return of(Kind.LINKS);
  }

  /** Returns each bottom node, named {@code node:ID}. */
  public static Failures nodes() {
    return of(Kind.NODES);
  }

  /** Returns each risk group, named {@code group:ID}. */
  public static Failures riskGroups() {
    return of(Kind.GROUPS);
  }

  /** Returns each top node, named {@code router:ID}. */
  public static Failures routers() {
    return of(Kind.ROUTERS);
  }

  /** Returns each top link alone, as when an interface fails, named {@code top-link:ID}. */
  public static Failures topLinks() {
    return of(Kind.TOP_LINKS);
  }

  /**
   * Returns any two bottom links at once, named {@code link:ID+link:ID}. There may be two million
   * pairs at most. A pair that leaves a flow no path gives it no backup, so add {@link #links} to
   * survive single cuts too.
   */
  public static Failures linkPairs() {
    return of(Kind.LINK_PAIRS);
  }

  /**
   * Returns the failure of each link and node of both layers, and of each risk group. These are the
   * names that can be {@linkplain NetworkChanges#withOutOfService out of service}.
   *
   * @since 1.2.0
   */
  public static Failures elements() {
    return links().and(nodes()).and(riskGroups()).and(routers()).and(topLinks());
  }

  Failures withScenarios(List<Failure> scenarios) {
    return new Failures(fields.chosen, scenarios);
  }

  /**
   * Returns a kind by its name in files and flags: links, nodes, groups, routers, top-links or
   * link-pairs.
   *
   * @throws InvalidInputException if there is no such kind
   */
  public static Failures named(String kind) {
    return of(
        Text.constant(Kind.class, kind)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no kind of failure "
                            + Text.quote(kind)
                            + ". Choose from "
                            + Text.keys(Kind.class)
                            + ".")));
  }

  /** Returns these failures and some others. */
  public Failures and(Failures others) {
    return new Failures(
        Sets.immutableEnumSet(Sets.union(fields.chosen, others.fields.chosen)),
        Stream.concat(fields.scenarios.stream(), others.fields.scenarios.stream())
            .distinct()
            .toList());
  }

  /** Returns the {@linkplain #named names} of the kinds that are chosen. */
  public List<String> kinds() {
    return fields.chosen.stream().map(Text::key).collect(toImmutableList());
  }

  /** Returns the caller's own scenarios. */
  public List<Failure> scenarios() {
    return fields.scenarios;
  }

  /**
   * Lists the failures of a network, kind by kind, and the scenarios last.
   *
   * @throws InvalidInputException if a scenario names something unknown, two failures have one
   *     name, or there are too many pairs
   */
  public List<Failure> in(Network network) {
    List<Failure> all =
        Stream.concat(
                fields.chosen.stream().flatMap(kind -> expand(kind, network)),
                fields.scenarios.stream())
            .collect(toImmutableList());
    List<String> problems = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Failure failure : all) {
      if (!seen.add(failure.id())) {
        problems.add("Two failures are named " + Text.quote(failure.id()) + ". Rename one.");
      }
    }
    Layer top = network.layer(Level.TOP);
    checkNames(
        Failure::links, "bottom link", network.bottom().links().stream().map(Link::id), problems);
    checkNames(
        Failure::nodes, "bottom node", network.bottom().nodes().stream().map(Node::id), problems);
    checkNames(Failure::topLinks, "top link", top.links().stream().map(Link::id), problems);
    checkNames(Failure::routers, "top node", top.nodes().stream().map(Node::id), problems);
    if (!problems.isEmpty()) {
      throw new InvalidInputException(problems);
    }
    return all;
  }

  private void checkNames(
      Function<Failure, List<String>> part,
      String kind,
      Stream<String> ids,
      List<String> problems) {
    Set<String> known = ids.collect(toImmutableSet());
    for (Failure failure : fields.scenarios) {
      for (String name : part.apply(failure)) {
        if (!known.contains(name)) {
          problems.add(
              "Failure "
                  + Text.quote(failure.id())
                  + " names an unknown "
                  + kind
                  + ", "
                  + Text.quote(name)
                  + ". Correct the name, or remove it."
                  + Text.suggestion(name, known));
        }
      }
    }
  }

  private static Stream<Failure> expand(Kind kind, Network network) {
    Layer bottom = network.bottom();
    Layer top = network.layer(Level.TOP);
    return switch (kind) {
      case LINKS ->
          bottom.links().stream()
              .map(l -> Failure.named("link:" + l.id()).withLinks(List.of(l.id())));
      case NODES ->
          bottom.nodes().stream()
              .map(n -> Failure.named("node:" + n.id()).withNodes(List.of(n.id())));
      case GROUPS ->
          network.riskGroups().stream()
              .map(
                  g ->
                      new Failure(
                          "group:" + g.id(), g.links(), g.nodes(), g.topLinks(), g.routers()));
      case ROUTERS ->
          top.nodes().stream()
              .map(n -> Failure.named("router:" + n.id()).withRouters(List.of(n.id())));
      case TOP_LINKS ->
          top.links().stream()
              .map(l -> Failure.named("top-link:" + l.id()).withTopLinks(List.of(l.id())));
      case LINK_PAIRS -> pairs(bottom.links().stream().map(Link::id).toList());
    };
  }

  private static Stream<Failure> pairs(List<String> links) {
    long count = links.size() * (links.size() - 1L) / 2;
    if (count > MOST_PAIRS) {
      throw new InvalidInputException(
          links.size()
              + " links make "
              + count
              + " pairs, and the limit is "
              + MOST_PAIRS
              + ". List the pairs that matter as risk groups.");
    }
    return IntStream.range(0, links.size())
        .boxed()
        .flatMap(
            i ->
                links.subList(i + 1, links.size()).stream()
                    .map(
                        second ->
                            Failure.named("link:" + links.get(i) + "+link:" + second)
                                .withLinks(List.of(links.get(i), second))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Failures that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Stream.concat(kinds().stream(), fields.scenarios.stream().map(Failure::id))
        .collect(joining(","));
  }
}
