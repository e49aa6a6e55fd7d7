package dev.sca.io.internal.parse;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses GML into a {@link Tree}. */
public final class GmlParser {
  private static final String LAYOUT =
      "key value, or key [ ... ], with quotes around a text that has spaces.";
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{2,6}));");
  private static final ImmutableMap<String, String> NAMED =
      ImmutableMap.of(
          "quot", "\"", "amp", "&", "lt", "<", "gt", ">", "apos", "'", "nbsp", "\u00a0");

  /** The entities of ISO 8859-1, which is GML's character set, from U+00C0 on. */
  private static final ImmutableList<String> LATIN =
      ImmutableList.copyOf(
          Splitter.on(' ')
              .split(
                  "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml"
                      + " Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times"
                      + " Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc"
                      + " atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute"
                      + " icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash"
                      + " ugrave uacute ucirc uuml yacute thorn yuml"));

  private GmlParser() {}

  public static Tree of(Source source) {
    return members(source, new Tokens(source, "[]", true), "", 1, 0);
  }

  private static Tree members(Source source, Tokens tokens, String key, int line, int depth) {
    source.count(line, depth);
    List<Tree> children = new ArrayList<>();
    while (depth == 0 ? !tokens.atEnd() : !tokens.take(']')) {
      if (tokens.atEnd()) {
        throw source.fatal(line, "The list " + Text.quote(key) + " never ends. Close it with ].");
      }
      int at = tokens.line();
      String name = source.intern(tokens.word(LAYOUT));
      children.add(
          tokens.take('[')
              ? members(source, tokens, name, at, depth + 1)
              : Tree.value(source, at, name, unescape(tokens.word(LAYOUT))));
    }
    return new Tree(source, line, key, Tree.Shape.MEMBERS, "", children);
  }

  private static String unescape(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY
            .matcher(text)
            .replaceAll(
                match -> {
                  int code =
                      match.group(1) != null
                          ? Integer.parseInt(match.group(1))
                          : match.group(2) != null
                              ? Integer.parseInt(match.group(2), 16)
                              : LATIN.contains(match.group(3))
                                  ? 0xc0 + LATIN.indexOf(match.group(3))
                                  : -1;
                  return Matcher.quoteReplacement(
                      Character.isValidCodePoint(code)
                          ? Character.toString(code)
                          : requireNonNull(
                              NAMED.getOrDefault(String.valueOf(match.group(3)), match.group())));
                });
  }
}
