package dev.sca.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Writes JSON with one element to a line, so that files diff well. Its calls chain, and throw
 * {@link UncheckedIOException}.
 */
final class JsonOut {
  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator json;
  private final Deque<Boolean> tall = new ArrayDeque<>();

  private JsonOut(Writer out) throws IOException {
    json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(out)
            .setPrettyPrinter(new Lines());
  }

  /** Writes one document. */
  static void write(Writer out, Consumer<JsonOut> body) throws IOException {
    JsonOut json = new JsonOut(out);
    try {
      body.accept(json);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    json.json.close();
    out.write('\n');
  }

  JsonOut key(String key) {
    return run(() -> json.writeFieldName(key));
  }

  JsonOut value(String text) {
    return run(() -> json.writeString(text));
  }

  JsonOut value(double number) {
    return run(
        () -> {
          if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            json.writeNumber((long) number);
          } else {
            json.writeNumber(number);
          }
        });
  }

  JsonOut value(boolean flag) {
    return run(() -> json.writeBoolean(flag));
  }

  JsonOut value(OptionalDouble number) {
    return number.isPresent() ? value(number.getAsDouble()) : run(json::writeNull);
  }

  JsonOut put(String key, String text) {
    return key(key).value(text);
  }

  JsonOut put(String key, double number) {
    return key(key).value(number);
  }

  JsonOut put(String key, Collection<String> names) {
    return key(key).list(false, names, this::value);
  }

  /** Writes a list of names unless it is empty. */
  JsonOut putAny(String key, Collection<String> names) {
    return names.isEmpty() ? this : put(key, names);
  }

  /** Writes an object, on one line unless it is tall. */
  JsonOut object(boolean isTall, Runnable members) {
    return nest(isTall, json::writeStartObject, members, json::writeEndObject);
  }

  <T> JsonOut list(boolean isTall, Collection<T> items, Consumer<T> item) {
    return nest(
        isTall && !items.isEmpty(),
        json::writeStartArray,
        () -> items.forEach(item),
        json::writeEndArray);
  }

  /** Writes a list of objects, each on one line. */
  <T> JsonOut objects(boolean isTall, Collection<T> items, Consumer<T> members) {
    return list(isTall, items, item -> object(false, () -> members.accept(item)));
  }

  private JsonOut nest(boolean isTall, Step open, Runnable body, Step close) {
    // The separator before a container belongs to the one around it, so it is written first.
    run(open);
    tall.push(isTall);
    body.run();
    run(close);
    tall.pop();
    return this;
  }

  private JsonOut run(Step step) {
    try {
      step.run();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("serial") // Jackson's base class is serializable; this printer never is.
  private final class Lines extends MinimalPrettyPrinter {
    private void gap(JsonGenerator out, String before, int outdent, String inline)
        throws IOException {
      out.writeRaw(before + (tall.getFirst() ? "\n" + "  ".repeat(tall.size() - outdent) : inline));
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) throws IOException {
      gap(out, "", 0, "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) throws IOException {
      gap(out, "", 0, "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      gap(out, ",", 0, " ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
      gap(out, ",", 0, " ");
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) throws IOException {
      if (entries > 0) {
        gap(out, "", 1, "");
      }
      out.writeRaw('}');
    }

    @Override
    public void writeEndArray(JsonGenerator out, int values) throws IOException {
      gap(out, "", 1, "");
      out.writeRaw(']');
    }
  }
}
