package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The grammar of all cells that list names. Names are separated by punctuation or by spaces. A list
 * may be in brackets and its names in quotes, as databases and programs print arrays: {101,102},
 * ['a', 'b'] or ARRAY[1, 2].
 */
public final class NameLists {
  private static final CharMatcher PUNCTUATION = CharMatcher.anyOf(";|,>→\n，、；");
  private static final String OPENERS = "[{(";
  private static final String CLOSERS = "]})";
  private static final Pattern BEFORE_LIST = Pattern.compile("\\s*+(ARRAY|array|set|list|c)?");
  private static final Pattern AFTER_LIST = Pattern.compile("\\s*+($|[;|,>\\[\\]{}()])");
  private static final Pattern QUOTED =
      Pattern.compile("(?:\"([^\"]*+)\"|'([^']*+)')(?=$|[\\s;|,>\\]})])");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=^\\d{1,15})\\.0+$");
  private static final Pattern ARROW = Pattern.compile("<?[-=]{1,2}>");
  private static final Pattern WORD = Pattern.compile("[^\\s\\-–—/+:]++");
  private static final int MOST_WORDS_IN_A_NAME = 8;

  private NameLists() {}

  /** Returns whether a cell marks where its names end, so that a space may lie within a name. */
  static boolean isPunctuated(String cell) {
    return PUNCTUATION.matchesAnyOf(cell) || QUOTED.matcher(cell).find();
  }

  /** Returns 101 for 101.0, which is how a column of whole numbers with gaps is often saved. */
  public static String withoutZeroDecimals(String name) {
    return name.endsWith("0") ? ZERO_DECIMALS.matcher(name).replaceFirst("") : name;
  }

  /** Returns where each opening bracket closes, unless the brackets do not pair up. */
  static Optional<Map<Integer, Integer>> bracketPairs(String text) {
    Map<Integer, Integer> pairs = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < text.length(); i++) {
      int closer = CLOSERS.indexOf(text.charAt(i));
      if (OPENERS.indexOf(text.charAt(i)) >= 0) {
        open.push(i);
      } else if (closer >= 0) {
        if (open.isEmpty() || text.charAt(open.getFirst()) != OPENERS.charAt(closer)) {
          return Optional.empty();
        }
        pairs.put(open.pop(), i);
      }
    }
    return open.isEmpty() ? Optional.of(pairs) : Optional.empty();
  }

  /** Splits at punctuation alone. Brackets within a name, as in "Duct (north, old)", stay in it. */
  static List<String> atPunctuation(String cell) {
    String text = ARROW.matcher(cell).replaceAll(">");
    Map<Integer, Integer> pairs = bracketPairs(text).orElse(Map.of());
    Set<Integer> listEnds = new HashSet<>();
    List<String> names = new ArrayList<>();
    Matcher quoted = QUOTED.matcher(text);
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      Integer closer = pairs.get(i);
      if (i == text.length() || PUNCTUATION.matches(text.charAt(i)) || listEnds.contains(i)) {
        names.add(text.substring(start, i));
        start = i + 1;
      } else if (closer != null
          && BEFORE_LIST.matcher(text).region(start, i).matches()
          && AFTER_LIST.matcher(text).region(closer + 1, text.length()).lookingAt()) {
        listEnds.add(closer);
        start = i + 1;
      } else if (closer != null) {
        i = closer;
      } else if (quoted.region(i, text.length()).lookingAt()
          && text.substring(start, i).isBlank()) {
        names.add(text.substring(i + 1, quoted.end() - 1));
        start = quoted.end();
        i = start - 1;
      }
    }
    return names.stream()
        .map(CharMatcher.whitespace()::trimFrom)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * Splits at punctuation, or else at spaces, or else wherever that gives known names, as in a-b-c.
   * A cell that is one known name stays whole.
   */
  public static List<String> split(String cell, Predicate<String> known) {
    if (known.test(cell)) {
      return List.of(cell);
    }
    List<String> pieces = atPunctuation(cell);
    List<String> plain =
        isPunctuated(cell)
            ? pieces
            : Splitter.on(CharMatcher.whitespace())
                .omitEmptyStrings()
                .splitToList(String.join(" ", pieces));
    plain =
        plain.stream().map(name -> known.test(name) ? name : withoutZeroDecimals(name)).toList();
    if (plain.stream().allMatch(known)) {
      return plain;
    }
    List<Optional<List<String>>> found =
        pieces.stream().map(piece -> intoKnown(piece, known)).toList();
    return found.stream().allMatch(Optional::isPresent)
        ? found.stream().flatMap(names -> names.orElseThrow().stream()).toList()
        : plain;
  }

  /** Cuts a text between words so that every part is a known name, the longer the better. */
  private static Optional<List<String>> intoKnown(String text, Predicate<String> known) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    int[] start = new int[words.size() + 1];
    Arrays.fill(start, 1, start.length, -1);
    for (int end = 1; end <= words.size(); end++) {
      for (int at = Math.max(0, end - MOST_WORDS_IN_A_NAME); at < end && start[end] < 0; at++) {
        if (start[at] >= 0
            && known.test(text.substring(words.get(at).start(), words.get(end - 1).end()))) {
          start[end] = at;
        }
      }
    }
    if (words.isEmpty() || start[words.size()] < 0) {
      return Optional.empty();
    }
    Deque<String> names = new ArrayDeque<>();
    for (int end = words.size(); end > 0; end = start[end]) {
      names.addFirst(text.substring(words.get(start[end]).start(), words.get(end - 1).end()));
    }
    return Optional.of(List.copyOf(names));
  }
}
