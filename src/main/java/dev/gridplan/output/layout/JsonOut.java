package dev.gridplan.output.layout;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes values as their layouts say. */
public final class JsonOut {
  /** A number that is already text, and keeps all its digits. */
  record Digits(String text) {}

  private final JsonGenerator out;
  private final char[] chunk = new char[2048];

  public JsonOut(JsonGenerator out) {
    this.out = out;
  }

  public void write(Content content, Object value) throws IOException {
    if (value instanceof double[] numbers) {
      numbers(numbers);
    } else if (content instanceof Content.ListOf list) {
      out.writeStartArray();
      for (Object item : (List<?>) value) {
        write(list.item(), item);
      }
      out.writeEndArray();
    } else if (content instanceof Content.Plain) {
      plain(value);
    } else {
      out.writeStartObject();
      fields(content, value);
      out.writeEndObject();
    }
  }

  private void fields(Content content, Object value) throws IOException {
    if (content instanceof Content.MapOf map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        out.writeFieldName((String) entry.getKey());
        write(map.value(), entry.getValue());
      }
    } else {
      members((Layout<?>) content, value);
    }
  }

  // A layout is only ever paired with values of its own type.
  @SuppressWarnings("unchecked")
  private <T> void members(Layout<T> layout, Object owner) throws IOException {
    for (Content.Member<T> member : layout.members()) {
      Object value = member.value().apply((T) owner);
      if (value == null || (!member.always() && isEmpty(value))) {
        continue;
      }
      if (member.name().isEmpty()) {
        fields(member.content(), value);
      } else {
        out.writeFieldName(member.name());
        write(member.content(), value);
      }
    }
  }

  private static boolean isEmpty(Object value) {
    return (value instanceof List<?> list && list.isEmpty())
        || (value instanceof Map<?, ?> map && map.isEmpty());
  }

  private void plain(Object value) throws IOException {
    if (value instanceof Double number) {
      out.writeNumber(chunk, 0, Decimals.write(finite(number), chunk, 0));
    } else if (value instanceof Integer whole) {
      out.writeNumber(whole);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Digits digits) {
      out.writeNumber(digits.text);
    } else {
      out.writeString((String) value);
    }
  }

  private void numbers(double[] values) throws IOException {
    out.writeStartArray();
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

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("A result holds a number that is not finite");
    }
    return value;
  }
}
