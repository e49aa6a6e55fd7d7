package dev.sca.io.internal.draft;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of risk groups that look as if they were meant to be one. Two spellings of one duct make
 * two groups, and the links in that duct then seem to protect each other.
 */
final class RiskGroupCheck {
  private static final Pattern NOISE =
      Pattern.compile(
          "^(srlg|srg|group|risk)|(?<!\\d)0+(?=\\d)|(?<!\\d)[^\\p{L}\\d]|[^\\p{L}\\d](?!\\d)|\\p{M}");
  private static final Splitter PARTS = Splitter.onPattern("[^\\p{L}\\d]").omitEmptyStrings();

  private final NetworkDraft draft;
  private final List<RiskGroup> groups;

  private RiskGroupCheck(NetworkDraft draft) {
    this.draft = draft;
    groups = draft.riskGroups().stream().filter(group -> !draft.isVerbatim(group)).toList();
  }

  static void run(NetworkDraft draft) {
    RiskGroupCheck check = new RiskGroupCheck(draft);
    check.warnOfSimilarNames();
    check.warnOfUnsplitLists();
    check.warnOfOverlappingRanges();
    check.warnIfNothingIsShared();
  }

  private void warnOfSimilarNames() {
    Map<String, RiskGroup> byKey = new HashMap<>();
    for (RiskGroup group : groups) {
      keysOf(group.id()).stream()
          .flatMap(key -> Stream.ofNullable(byKey.putIfAbsent(key, group)))
          .filter(other -> !other.id().equals(group.id()))
          .forEach(other -> warn(group, other.id(), "If they are one, spell them alike."));
    }
  }

  /**
   * Returns keys that two spellings of a name share. A name made of words also has a key for each
   * letter left out, which finds one wrong, missing or swapped letter. "D1" and "D2" share none.
   */
  private static Set<String> keysOf(String name) {
    String key =
        NOISE
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
            .replaceAll("");
    Set<String> keys = new LinkedHashSet<>(List.of(key));
    if (name.matches("(?=.{6,40}$)\\p{L}\\p{Ll}{2,}+([ _-]?\\p{L}\\p{Ll}{2,}+)*+")) {
      IntStream.range(0, key.length())
          .forEach(i -> keys.add(key.substring(0, i) + key.substring(i + 1)));
    }
    return keys;
  }

  /** Finds names such as 101.102 or D1:D2, whose parts are groups of their own. */
  private void warnOfUnsplitLists() {
    Set<String> ids = groups.stream().map(RiskGroup::id).collect(toImmutableSet());
    for (RiskGroup group : groups) {
      List<String> parts = PARTS.splitToList(group.id());
      if (parts.size() > 1
          && !RiskGroupMemberships.RANGE.matcher(group.id()).matches()
          && parts.stream().allMatch(part -> part.matches(".*\\d"))) {
        parts.stream()
            .filter(ids::contains)
            .findFirst()
            .ifPresent(
                part ->
                    warn(group, part, "If the longer is a list, separate its names with \";\"."));
      }
    }
  }

  private void warnOfOverlappingRanges() {
    RangeMap<String, String> seen = TreeRangeMap.create();
    for (RiskGroup group : groups) {
      // Ranges that only touch are more likely ducts named after their ends, such as 1-2 and 2-3.
      RiskGroupMemberships.rangeOf(group.id())
          .ifPresent(
              range -> {
                seen
                    .subRangeMap(Range.open(range.lowerEndpoint(), range.upperEndpoint()))
                    .asMapOfRanges()
                    .values()
                    .stream()
                    .findFirst()
                    .ifPresent(
                        other ->
                            warn(
                                group,
                                other,
                                "If they are ranges that overlap, list their numbers."));
                seen.put(range, group.id());
              });
    }
  }

  private void warn(RiskGroup group, String other, String fix) {
    draft
        .diagnostics()
        .warn(
            draft.placeOf(group),
            Text.quote(group.id())
                + " and "
                + Text.quote(other)
                + " are read as two risk groups, which fail apart. "
                + fix);
  }

  private void warnIfNothingIsShared() {
    if (groups.size() > 1
        && groups.stream()
            .allMatch(
                group ->
                    Stream.of(MemberKind.values()).mapToInt(kind -> kind.of(group).size()).sum()
                        == 1)) {
      draft
          .diagnostics()
          .warn(
              draft.placeOf(groups.get(0)),
              "Every risk group has one member, so no risk is shared: "
                  + Text.some(Lists.transform(groups, RiskGroup::id))
                  + ". Give the same group to all that fail together.");
    }
  }
}
