package dev.sca.io.internal.parse;

import com.google.common.base.CharMatcher;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;

/**
 * Splits GML and SNDlib text into words, quoted texts and brackets, and skips # comments. SNDlib
 * has no quotes, and there a comment may start within a word.
 */
final class Tokens {
  private final Source source;
  private final String text;
  private final String brackets;
  private final boolean quotes;
  private int at;
  private int line = 1;

  Tokens(Source source, String brackets, boolean quotes) {
    this.source = source;
    this.text = source.text();
    this.brackets = brackets;
    this.quotes = quotes;
  }

  /** Returns the line of the next token. */
  int line() {
    skipSpace();
    return line;
  }

  boolean atEnd() {
    skipSpace();
    return at == text.length();
  }

  boolean peek(char first) {
    return !atEnd() && text.charAt(at) == first;
  }

  /** Takes a bracket if it is next. */
  boolean take(char bracket) {
    boolean there = peek(bracket);
    at += there ? 1 : 0;
    return there;
  }

  void expect(char bracket, String layout) {
    if (!take(bracket)) {
      throw unexpected("\"" + bracket + "\"", layout);
    }
  }

  /** Returns the next word or quoted text. The layout is what the file should look like here. */
  String word(String layout) {
    if (atEnd() || brackets.indexOf(text.charAt(at)) >= 0) {
      throw unexpected("a name or a number", layout);
    }
    source.count(line, 0);
    int start = at;
    if (quotes && text.charAt(at) == '"') {
      int end = text.indexOf('"', at + 1);
      if (end < 0) {
        throw source.fatal(line, "A quoted text never ends. Close it with \".");
      }
      while (at <= end) {
        advance();
      }
      return text.substring(start + 1, end);
    }
    while (at < text.length()
        && !isSpace(text.charAt(at))
        && (quotes || text.charAt(at) != '#')
        && brackets.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Skips the rest of the line, and returns it. */
  String skipLine() {
    int start = at;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return text.substring(start, at);
  }

  private InvalidInputException unexpected(String wanted, String layout) {
    String found =
        atEnd()
            ? "the file ends"
            : "there is "
                + Text.quote(
                    text.substring(at, Math.min(text.length(), at + 20))
                        .lines()
                        .findFirst()
                        .orElse(""));
    return source.fatal(line, "Expected " + wanted + ", but " + found + ". Write it as: " + layout);
  }

  private static boolean isSpace(char c) {
    return CharMatcher.whitespace().matches(c);
  }

  private void skipSpace() {
    while (at < text.length() && (text.charAt(at) == '#' || isSpace(text.charAt(at)))) {
      if (text.charAt(at) == '#') {
        skipLine();
      } else {
        advance();
      }
    }
  }

  private void advance() {
    char c = text.charAt(at++);
    if (c == '\n' || (c == '\r' && !text.startsWith("\n", at))) {
      line++;
    }
  }
}
