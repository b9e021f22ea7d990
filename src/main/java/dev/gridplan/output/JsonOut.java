package dev.gridplan.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.gridplan.result.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the fields of a JSON object, and leaves out those that are null. */
final class JsonOut {
  final JsonGenerator out;
  private final char[] chunk = new char[2048];

  interface Body<T> {
    void write(T item) throws IOException;
  }

  JsonOut(JsonGenerator out) {
    this.out = out;
  }

  void series(Map<String, double[]> all) throws IOException {
    for (Map.Entry<String, double[]> series : all.entrySet()) {
      out.writeArrayFieldStart(series.getKey());
      double[] values = series.getValue();
      int at = 0;
      for (int i = 0; i < values.length; i++) {
        if (at >= chunk.length - Decimals.LONGEST) {
          out.writeRaw(chunk, 0, at);
          at = 0;
        }
        if (i > 0) {
          chunk[at++] = ',';
        }
        at = Decimals.write(finite(values[i]), chunk, at);
      }
      out.writeRaw(chunk, 0, at);
      out.writeEndArray();
    }
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("A result holds a number that is not finite");
    }
    return value;
  }

  <T> void object(String name, @Nullable T item, Body<T> body) throws IOException {
    if (item != null) {
      out.writeObjectFieldStart(name);
      body.write(item);
      out.writeEndObject();
    }
  }

  /** An object with a field for each entry. */
  <T> void map(String name, Map<String, T> entries, Body<Map.Entry<String, T>> field)
      throws IOException {
    object(
        name,
        entries,
        all -> {
          for (Map.Entry<String, T> entry : all.entrySet()) {
            field.write(entry);
          }
        });
  }

  void numbers(String name, Map<String, Double> all) throws IOException {
    if (!all.isEmpty()) {
      map(name, all, entry -> number(entry.getKey(), entry.getValue()));
    }
  }

  <T> void list(String name, List<T> items, Body<T> body) throws IOException {
    out.writeArrayFieldStart(name);
    for (T item : items) {
      out.writeStartObject();
      body.write(item);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  <T> void listIfAny(String name, List<T> items, Body<T> body) throws IOException {
    if (!items.isEmpty()) {
      list(name, items, body);
    }
  }

  void text(String name, @Nullable String value) throws IOException {
    if (value != null) {
      out.writeStringField(name, value);
    }
  }

  void number(String name, @Nullable Double value) throws IOException {
    if (value != null) {
      out.writeFieldName(name);
      out.writeNumber(chunk, 0, Decimals.write(finite(value), chunk, 0));
    }
  }
}
