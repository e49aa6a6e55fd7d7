package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits a cell that lists names. */
public final class NameLists {
  private static final CharMatcher PUNCTUATION = CharMatcher.anyOf(";|,>→\n");
  private static final Pattern ARROW = Pattern.compile("<?[-=]{1,2}>");
  private static final Pattern WORD = Pattern.compile("[^\\s\\-–—/+:]++");
  private static final int MOST_WORDS_IN_A_NAME = 8;

  private NameLists() {}

  static boolean isPunctuated(String cell) {
    return PUNCTUATION.matchesAnyOf(cell);
  }

  /** Splits at punctuation alone. A list may be in brackets, as Python prints one. */
  static List<String> atPunctuation(String cell) {
    boolean bracketed = cell.startsWith("[") && cell.endsWith("]");
    return Splitter.on(PUNCTUATION)
        .trimResults(CharMatcher.whitespace().or(CharMatcher.anyOf(bracketed ? "[]'\"" : "")))
        .omitEmptyStrings()
        .splitToList(ARROW.matcher(cell).replaceAll(">"));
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
