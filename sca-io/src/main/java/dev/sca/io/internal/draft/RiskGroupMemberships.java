package dev.sca.io.internal.draft;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import com.google.common.collect.SetMultimap;
import dev.sca.core.Reliability;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Diagnostics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes risk groups of the cells in which links and nodes name the groups that they are in. */
public final class RiskGroupMemberships {
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf("/+&"))).omitEmptyStrings();

  /** A range of numbers with one prefix, such as 100-103 or D1..D4. */
  static final Pattern RANGE =
      Pattern.compile("(\\p{L}*+)(\\d{1,15}) ?(?:[-–]|\\.\\.|to) ?\\1(\\d{1,15})");

  /** A bare yes, a ditto mark, or what a spreadsheet has turned into a date or rounded. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?i)true|yes|[\"〃]|ditto|\\d{4}-\\d\\d-\\d\\dT.*|\\d[.,]\\d+E\\+\\d+");

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  /**
   * A cell that names a member's groups. One that is also the member's name counts only if shared.
   */
  private record Membership(
      String cell, String member, MemberKind kind, String place, boolean isOwnName) {}

  private record Members(String place, SetMultimap<MemberKind, String> byKind) {}

  private final List<Membership> memberships = new ArrayList<>();
  private final Map<String, String> expected = new HashMap<>();

  public void add(MemberKind kind, String member, String cell, String place) {
    memberships.add(new Membership(cell, member, kind, place, false));
  }

  /** Adds a cell, such as a duct's name, that names the member too. It makes no group of one. */
  public void addOwnName(MemberKind kind, String member, String cell, String place) {
    memberships.add(new Membership(cell, member, kind, place, true));
  }

  /** Takes over the cells of a file whose one layer becomes the top layer. */
  public void addAsTopLayer(RiskGroupMemberships other) {
    other.memberships.forEach(
        membership ->
            add(
                membership.kind.inTopLayer(),
                membership.member,
                membership.cell,
                membership.place));
  }

  /** Notes a group that a table lists, which must have members from there or from these cells. */
  public void expectMembers(String group, String place) {
    expected.put(group, place);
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
    memberships.forEach(membership -> pieces.addAll(NameLists.atPunctuation(membership.cell)));
    Multiset<String> words = HashMultiset.create();
    pieces.forEach(piece -> words.addAll(new HashSet<>(WORDS.splitToList(piece))));
    Map<String, Members> groups = new LinkedHashMap<>();
    Set<String> stated = new HashSet<>();
    NavigableMap<String, String> numbered = new TreeMap<>();
    Stream.concat(pieces.stream(), words.elementSet().stream())
        .map(NameLists::withoutZeroDecimals)
        .filter(name -> name.matches("\\p{L}*+\\d{1,15}"))
        .forEach(
            name -> numbered.put(sortKey(DIGIT.removeFrom(name), DIGIT.retainFrom(name)), name));
    for (Membership membership : memberships) {
      for (String name :
          declared.contains(membership.cell)
              ? List.of(membership.cell)
              : checked(
                  names(membership, pieces, words, draft),
                  membership,
                  numbered,
                  draft.diagnostics())) {
        String id =
            declared.contains(name) ? name : spellings.computeIfAbsent(folded(name), first -> name);
        if (!id.equals(name)) {
          draft
              .diagnostics()
              .warn(
                  membership.place,
                  Text.quote(name) + " is read as risk group " + Text.quote(id) + ".");
        }
        Members members =
            groups.computeIfAbsent(
                id, first -> new Members(membership.place, LinkedHashMultimap.create()));
        members.byKind.put(membership.kind, membership.member);
        if (!membership.isOwnName) {
          stated.add(id);
        }
      }
    }
    groups
        .keySet()
        .removeIf(
            id ->
                !stated.contains(id)
                    && !declared.contains(id)
                    && requireNonNull(groups.get(id)).byKind.size() < 2);
    groups.forEach(
        (id, members) -> {
          if (!declared.contains(id)) {
            addNamedLink(id, members, draft);
          }
        });
    draft.replaceAll(
        draft.riskGroups(),
        group -> {
          Members more = groups.remove(group.id());
          return more == null
              ? group
              : MemberKind.group(
                  group.id(),
                  group.reliability(),
                  kind -> union(kind.of(group), more.byKind.get(kind)));
        });
    groups.forEach(
        (id, members) ->
            draft.riskGroup(
                MemberKind.group(
                    id, Reliability.unknown(), kind -> List.copyOf(members.byKind.get(kind))),
                members.place));
    for (RiskGroup group : draft.riskGroups()) {
      String place = expected.get(group.id());
      if (place != null
          && Stream.of(MemberKind.values()).allMatch(kind -> kind.of(group).isEmpty())) {
        draft
            .diagnostics()
            .error(
                place,
                "Risk group "
                    + Text.quote(group.id())
                    + " has no members. List them in a column \"links\", \"nodes\", \"top-links\""
                    + " or \"routers\". If the table is not of risk groups, say what it is with"
                    + " --read-as.");
      }
    }
  }

  /** A link whose cell names another link, and no group, says that the two share a risk. */
  private static void addNamedLink(String id, Members members, NetworkDraft draft) {
    MemberKind kind = members.byKind.keySet().iterator().next();
    if (members.byKind.size() == 1
        && !DIGIT.matchesAllOf(id)
        && kind.namesIn(draft).knows(id)
        && members.byKind.put(kind, kind.namesIn(draft).idOf(id, members.place))) {
      draft
          .diagnostics()
          .warn(
              members.place,
              "Risk group "
                  + Text.quote(id)
                  + " is named after an element, so it is read as holding "
                  + Text.some(members.byKind.values())
                  + ". If that is not meant, rename the group.");
    }
  }

  /**
   * Returns the groups that a cell's names stand for. A word for "none" stands for no group, and a
   * range such as 100-103 also for the groups within it that other cells name.
   */
  private static List<String> checked(
      List<String> names,
      Membership membership,
      NavigableMap<String, String> numbered,
      Diagnostics diagnostics) {
    List<String> groups = new ArrayList<>();
    String subject =
        "The risk groups " + Text.quote(membership.cell) + " of " + Text.quote(membership.member);
    if (NameLists.bracketPairs(membership.cell).isEmpty()) {
      diagnostics.error(
          membership.place,
          subject
              + " have a bracket that does not close. Put the whole list in one cell, in quotes if"
              + " it has commas.");
    }
    for (String name : names) {

      if (NO_NAME.matcher(name).matches()) {
        diagnostics.error(
            membership.place,
            subject + " name no group. Write the group's name as text, or leave the cell empty.");
      } else if (!Entry.isNothing(name) && !name.matches("(?i)false|no")) {
        groups.add(NameLists.withoutZeroDecimals(name));
      }
      Optional<Range<String>> range = rangeOf(name);
      if (range.isPresent()) {
        Collection<String> within = Maps.subMap(numbered, range.get()).values();
        groups.addAll(within);
        if (!within.isEmpty()) {
          diagnostics.warn(
              membership.place,
              Text.quote(name)
                  + " is read as a range of risk groups, which includes "
                  + Text.some(within)
                  + ". If it is one name, join its parts with \"_\".");
        }
      }
    }
    return groups;
  }

  /** Returns the sort keys of the first and last names of a range, if a name is one. */
  static Optional<Range<String>> rangeOf(String name) {
    Matcher match = RANGE.matcher(name);
    return match.matches() && Long.parseLong(match.group(2)) < Long.parseLong(match.group(3))
        ? Optional.of(
            Range.closed(
                sortKey(match.group(1), match.group(2)), sortKey(match.group(1), match.group(3))))
        : Optional.empty();
  }

  private static String sortKey(String prefix, String digits) {
    return prefix + Strings.padStart(digits, 15, '0');
  }

  private static List<String> union(List<String> first, Set<String> more) {
    Set<String> all = new LinkedHashSet<>(first);
    all.addAll(more);
    return List.copyOf(all);
  }

  private static String folded(String name) {
    return CharMatcher.whitespace()
        .removeFrom(NameLists.withoutZeroDecimals(name))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the groups of one cell. Spaces may part names or lie within one. Where that is open and
   * matters, they part them, since a group that is missed gives a false assurance.
   */
  private static List<String> names(
      Membership membership, Set<String> pieces, Multiset<String> words, NetworkDraft draft) {
    List<String> names = NameLists.atPunctuation(membership.cell);
    if (NameLists.isPunctuated(membership.cell) || names.size() != 1) {
      return names.stream()
          .flatMap(
              name ->
                  !membership.cell.endsWith(";") && name.matches("[\\d\\s]+")
                      ? WORDS.splitToStream(name)
                      : Stream.of(name))
          .toList();
    }
    String whole = names.get(0);
    List<String> parts = WORDS.splitToList(whole);
    if (parts.size() < 2 || Entry.isNothing(whole) || RANGE.matcher(whole).matches()) {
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
        .diagnostics()
        .warn(
            membership.place,
            Text.quote(whole)
                + " is read as the risk groups "
                + Text.some(parts)
                + ", since other cells have such words too. If it is one name, end it with \";\".");
    return parts;
  }
}
