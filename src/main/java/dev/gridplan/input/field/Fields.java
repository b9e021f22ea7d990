package dev.gridplan.input.field;

import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Series;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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

  /** The balance point of an element, which a site with one bus may leave out. */
  public String connection() {
    return has("connection") || context.onlyBus().isEmpty()
        ? name("connection")
        : context.onlyBus();
  }

  public static String name(Value value) {
    String name = value.text();
    if (name.isBlank() || name.length() > Limits.NAME_LENGTH) {
      throw value.refuse(
          "out_of_range",
          "A name needs 1 to " + Limits.NAME_LENGTH + " characters, and not only spaces.");
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
      throw value.refuse(
          "encoding",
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

  public @Nullable Double numberOrNull(String key, Quantity quantity) {
    return has(key) ? number(key, quantity) : null;
  }

  /** One value for each period. */
  public Series series(String key, Quantity quantity) {
    return required(key, value -> context.forms.series(value, quantity, false, context), REFUSED);
  }

  public Series series(String key, Quantity quantity, Series otherwise) {
    return has(key) ? series(key, quantity) : otherwise;
  }

  /** A limit in kW; none if it is left out. */
  public Series limit(String key) {
    return series(key, Quantity.POWER, Series.UNLIMITED);
  }

  public Series efficiency(String key) {
    return series(key, Quantity.EFFICIENCY, Series.HUNDRED);
  }

  public Series price(String key) {
    return series(key, Quantity.PRICE, Series.ZERO);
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

  /** The same for a list that may be left out. */
  public <T> List<T> eachIfAny(String key, Function<Fields, T> read) {
    return has(key) ? each(key, Limits.ITEMS, read) : List.of();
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
          "missing_field",
          key + " has no effect without " + other + ". Add that, or remove this.");
    }
  }

  public void error(String key, String code, String message) {
    context.findings.error(code, object.get(key).path(), message);
  }

  public void warn(String key, String code, String message) {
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
            "unknown_field",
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
