package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads one object's fields. A refused field is recorded and gets a placeholder, so that every
 * fault is found at once.
 */
public final class Fields {
  /** Every comparison with it is false, so a refused field causes no second fault. */
  static final Series REFUSED = Series.constant(Double.NaN);

  public final Value object;
  public final Context context;
  private final Set<String> known = new LinkedHashSet<>();

  /** Refuses a value that is not an object. */
  public Fields(Value object, Context context) {
    if (!object.node().isObject()) {
      throw object.wrongType("an object");
    }
    this.object = object;
    this.context = context;
  }

  public Value get(String key) {
    known.add(key);
    return object.get(key);
  }

  public boolean has(String key) {
    known.add(key);
    return object.node().has(key);
  }

  /** Reads a field that must be there. */
  public <T> T required(String key, Function<Value, T> read, T placeholder) {
    return context.findings.attempt(() -> read.apply(get(key)), placeholder);
  }

  /** Reads a field, or gives its default. */
  public <T> T optional(String key, Function<Value, T> read, T otherwise) {
    return has(key) ? required(key, read, otherwise) : otherwise;
  }

  public String name(String key) {
    return required(key, Fields::name, "");
  }

  public static String name(Value value) {
    String name = value.text();
    if (name.isBlank() || name.length() > Limits.NAME_LENGTH) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          "A name needs 1 to " + Limits.NAME_LENGTH + " characters, and not only spaces.");
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
      throw value.refuse(
          Code.ENCODING,
          "The name holds half of a surrogate pair. Write the whole character, or remove it.");
    }
    return name;
  }

  public boolean flag(String key, boolean otherwise) {
    return optional(
        key,
        value ->
            value.node().has("entity")
                ? context.forms.scalar(value, Quantity.SHARE, context) > 0
                : value.flag(),
        otherwise);
  }

  public String keyword(String key, String... keywords) {
    return optional(key, value -> value.oneOf(List.of(keywords)), keywords[0]);
  }

  public double number(String key, Quantity quantity) {
    return required(key, value -> context.forms.scalar(value, quantity, context), Double.NaN);
  }

  public double number(String key, Quantity quantity, double otherwise) {
    return has(key) ? number(key, quantity) : otherwise;
  }

  /** One value for each period. */
  public Series series(String key, Quantity quantity) {
    return required(key, value -> context.forms.series(value, quantity, false, context), REFUSED);
  }

  public Series series(String key, Quantity quantity, Series otherwise) {
    return has(key) ? series(key, quantity) : otherwise;
  }

  /** One value for each boundary. */
  public Series levels(String key, Quantity quantity) {
    return required(key, value -> context.forms.series(value, quantity, true, context), REFUSED);
  }

  /** Reads each object of a list. Those that are refused as a whole are left out. */
  public <T> List<T> each(String key, int most, Function<Fields, T> read) {
    List<T> all = new ArrayList<>();
    if (get(key).node().size() > most) {
      throw Refusal.tooLarge(
          get(key).path(),
          "The number of " + key + " is",
          most,
          "Split the problem, or merge what is alike.");
    }
    for (Value item : required(key, value -> value.items("objects"), List.<Value>of())) {
      try {
        Fields fields = new Fields(item, context);
        T one = read.apply(fields);
        fields.finish();
        all.add(one);
      } catch (Refusal refusal) {
        context.findings.record(refusal);
      }
    }
    return List.copyOf(all);
  }

  /** One number of a list. */
  public double scalar(Value value, Quantity quantity) {
    return context.forms.scalar(value, quantity, context);
  }

  /** Refuses a field that means nothing without another. */
  public void needs(String key, String other) {
    if (has(key) && !has(other)) {
      error(
          key,
          Code.MISSING_FIELD,
          key + " has no effect without " + other + ". Add that, or remove this.");
    }
  }

  public void error(String key, Code code, String message) {
    context.findings.error(code, object.get(key).path(), message);
  }

  public void warn(String key, Code code, String message) {
    context.findings.warn(code, object.get(key).path(), message);
  }

  /** Refuses every field that nobody asked for. */
  public void finish() {
    for (String key : object.keys()) {
      if (!known.contains(key)) {
        String hint =
            !key.isEmpty() && key.chars().allMatch(Character::isDigit)
                ? " If it is the end of a number with a decimal comma, write a point instead."
                : Spelling.suggest(key, known);
        error(
            key,
            Code.UNKNOWN_FIELD,
            "There is no field "
                + Value.quote(key)
                + " here."
                + hint
                + " The fields are: "
                + String.join(", ", known)
                + ".");
      }
    }
  }
}
