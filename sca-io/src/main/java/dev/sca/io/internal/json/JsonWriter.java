package dev.sca.io.internal.json;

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
public final class JsonWriter {
  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator json;
  private final Deque<Boolean> tall = new ArrayDeque<>();

  private JsonWriter(Writer out) throws IOException {
    json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(out)
            .setPrettyPrinter(new Lines());
  }

  /** Writes one document. */
  public static void write(Writer out, Consumer<JsonWriter> body) throws IOException {
    JsonWriter json = new JsonWriter(out);
    try {
      body.accept(json);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    json.json.close();
    out.write('\n');
  }

  public JsonWriter key(String key) {
    return run(() -> json.writeFieldName(key));
  }

  public JsonWriter value(String text) {
    return run(() -> json.writeString(text));
  }

  public JsonWriter value(double number) {
    return run(
        () -> {
          if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            json.writeNumber((long) number);
          } else {
            json.writeNumber(number);
          }
        });
  }

  public JsonWriter value(boolean flag) {
    return run(() -> json.writeBoolean(flag));
  }

  public JsonWriter value(OptionalDouble number) {
    return number.isPresent() ? value(number.getAsDouble()) : run(json::writeNull);
  }

  public JsonWriter put(String key, String text) {
    return key(key).value(text);
  }

  public JsonWriter put(String key, double number) {
    return key(key).value(number);
  }

  public JsonWriter put(String key, Collection<String> names) {
    return key(key).list(false, names, this::value);
  }

  /** Writes a list of names unless it is empty. */
  public JsonWriter putAny(String key, Collection<String> names) {
    return names.isEmpty() ? this : put(key, names);
  }

  /** Writes an object, on one line unless it is tall. */
  public JsonWriter object(boolean isTall, Runnable members) {
    return nest(isTall, json::writeStartObject, members, json::writeEndObject);
  }

  public <T> JsonWriter list(boolean isTall, Collection<T> items, Consumer<T> item) {
    return nest(
        isTall && !items.isEmpty(),
        json::writeStartArray,
        () -> items.forEach(item),
        json::writeEndArray);
  }

  /** Writes a list of objects, each on one line. */
  public <T> JsonWriter objects(boolean isTall, Collection<T> items, Consumer<T> members) {
    return list(isTall, items, item -> object(false, () -> members.accept(item)));
  }

  private JsonWriter nest(boolean isTall, Step open, Runnable body, Step close) {
    // The separator before a container belongs to the one around it, so it is written first.
    run(open);
    tall.push(isTall);
    body.run();
    run(close);
    tall.pop();
    return this;
  }

  private JsonWriter run(Step step) {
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
