package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes risk groups of the cells in which links and nodes name the groups that they are in. */
public final class Memberships {
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf("/+&"))).omitEmptyStrings();
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  private record Claim(String cell, String member, boolean isNode, String place) {}

  private record Members(String place, Set<String> links, Set<String> nodes) {}

  private final List<Claim> claims = new ArrayList<>();
  private final Map<String, String> expected = new HashMap<>();

  public void addLink(String link, String cell, String place) {
    claims.add(new Claim(cell, link, false, place));
  }

  public void addNode(String node, String cell, String place) {
    claims.add(new Claim(cell, node, true, place));
  }

  /** Notes a group that a table lists, which must have members from there or from these cells. */
  public void expectMembers(String group, String place) {
    expected.put(group, place);
  }

  boolean isEmpty() {
    return claims.isEmpty();
  }

  /** Returns whether a cell is surely several names, such as "101 102" or "north; east". */
  public static boolean isList(String cell) {
    return CharMatcher.anyOf(";|").matchesAnyOf(cell)
        || cell.matches("[^\\s,\\d]*+\\d[^\\s,]*+([\\s,]++[^\\s,\\d]*+\\d[^\\s,]*+)++");
  }

  /** Adds the members to the draft's groups of the same names, and makes the other groups. */
  void addTo(NetworkDraft draft) {
    Set<String> declared = new HashSet<>();
    Map<String, String> spellings = new HashMap<>();
    for (RiskGroup group : draft.riskGroups()) {
      declared.add(group.id());
      spellings.putIfAbsent(folded(group.id()), group.id());
    }
    Set<String> pieces = new HashSet<>(declared);
    claims.forEach(claim -> pieces.addAll(NameLists.atPunctuation(claim.cell)));
    Multiset<String> words = HashMultiset.create();
    pieces.forEach(piece -> words.addAll(new HashSet<>(WORDS.splitToList(piece))));
    Map<String, Members> groups = new LinkedHashMap<>();
    for (Claim claim : claims) {
      for (String name :
          declared.contains(claim.cell)
              ? List.of(claim.cell)
              : names(claim, pieces, words, draft)) {
        String id =
            declared.contains(name) ? name : spellings.computeIfAbsent(folded(name), first -> name);
        if (!id.equals(name)) {
          draft
              .findings()
              .warn(
                  claim.place, Text.quote(name) + " is read as risk group " + Text.quote(id) + ".");
        }
        Members members =
            groups.computeIfAbsent(
                id,
                first -> new Members(claim.place, new LinkedHashSet<>(), new LinkedHashSet<>()));
        (claim.isNode ? members.nodes : members.links).add(claim.member);
      }
    }
    draft.replaceAll(
        draft.riskGroups(),
        group -> {
          Members more = groups.remove(group.id());
          return more == null
              ? group
              : withMembers(
                  group, union(group.links(), more.links), union(group.nodes(), more.nodes));
        });
    groups.forEach(
        (id, members) ->
            draft.riskGroup(
                RiskGroup.of(id, List.copyOf(members.links)).withNodes(List.copyOf(members.nodes)),
                members.place));
    for (RiskGroup group : draft.riskGroups()) {
      String place = expected.get(group.id());
      if (place != null && group.links().isEmpty() && group.nodes().isEmpty()) {
        draft
            .findings()
            .error(
                place,
                "Risk group "
                    + Text.quote(group.id())
                    + " has no members. List them in a column \"links\" or \"nodes\". If the table is not of risk groups, say what it is with --read-as.");
      }
    }
  }

  /** Returns a group with other members. */
  static RiskGroup withMembers(RiskGroup group, List<String> links, List<String> nodes) {
    return RiskGroup.of(group.id(), links)
        .withNodes(nodes)
        .withRouters(group.routers())
        .withTopLinks(group.topLinks())
        .withReliability(group.reliability());
  }

  private static List<String> union(List<String> first, Set<String> more) {
    Set<String> all = new LinkedHashSet<>(first);
    all.addAll(more);
    return List.copyOf(all);
  }

  private static String folded(String name) {
    return CharMatcher.whitespace().removeFrom(name).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the groups of one cell. Spaces may part names or lie within one. Where that is open and
   * matters, they part them, since a group that is missed gives a false assurance.
   */
  private static List<String> names(
      Claim claim, Set<String> pieces, Multiset<String> words, NetworkDraft draft) {
    List<String> names = NameLists.atPunctuation(claim.cell);
    if (NameLists.isPunctuated(claim.cell) || names.size() != 1) {
      return names;
    }
    String whole = names.get(0);
    List<String> parts = WORDS.splitToList(whole);
    if (parts.size() < 2) {
      return names;
    }
    if (isList(whole) || parts.stream().allMatch(pieces::contains)) {
      return parts;
    }
    // "Duct 1" and "Duct 2" share a word, and "Duct 1" and "Bridge 1" a number, but no group.
    boolean numbered =
        parts.size() == 2
            && DIGIT.matchesNoneOf(parts.get(0))
            && (DIGIT.matchesAnyOf(parts.get(1))
                || (parts.get(1).length() == 1 && parts.get(0).length() > 1));
    if (parts.stream().noneMatch(pieces::contains)
        && (numbered || parts.stream().allMatch(part -> words.count(part) == 1))) {
      return names;
    }
    draft
        .findings()
        .warn(
            claim.place,
            Text.quote(whole)
                + " is read as the risk groups "
                + Text.some(parts)
                + ", since other cells have such words too. If it is one name, end it with \";\".");
    return parts;
  }
}
