package dev.sca.io.internal.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sca.core.internal.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Parses JSON into a {@link Tree}. */
public final class JsonTreeParser {
  private JsonTreeParser() {}

  public static Tree of(Source source) {
    // NaN is let through so that the error can name its key.
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    try (JsonParser parser = factory.createParser(source.text())) {
      try {
        parser.nextToken();
        Tree root = read(source, parser, "", 0);
        if (parser.nextToken() != null) {
          throw source.fatal(
              parser.currentTokenLocation().getLineNr(),
              "There is more after the JSON value ends. Remove it.");
        }
        return root;
      } catch (JsonProcessingException e) {
        String why =
            e.getOriginalMessage()
                .replaceAll(
                    "(?s) \\((start marker|for \\w+ starting) at .*|: enable `.*| \\(not recognized"
                        + " as one since.*",
                    "");
        throw source.fatal(
            parser.currentLocation().getLineNr(),
            "The JSON is broken: "
                + Text.printable(why)
                + ". Mend it at or just before this line.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Tree read(Source source, JsonParser parser, String key, int depth)
      throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    source.count(line, depth);
    JsonToken token = parser.currentToken();
    if (token == null || token == JsonToken.VALUE_NULL) {
      return new Tree(source, line, key, Tree.Shape.NULL, "", List.of());
    }
    if (!token.isStructStart()) {
      return Tree.value(source, line, key, parser.getText());
    }
    List<Tree> children = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      String name = token == JsonToken.START_OBJECT ? parser.currentName() : "";
      if (token == JsonToken.START_OBJECT) {
        parser.nextToken();
      }
      children.add(read(source, parser, name, depth + 1));
    }
    return new Tree(
        source,
        line,
        key,
        token == JsonToken.START_OBJECT ? Tree.Shape.MEMBERS : Tree.Shape.LIST,
        "",
        List.copyOf(children));
  }
}
