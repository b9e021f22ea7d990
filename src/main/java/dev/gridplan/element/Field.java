package dev.gridplan.element;

import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Readings;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a field. Reading, slicing for a backtest, outcomes, sizing, the schemas
 * and the reference all follow from it. A field is required until it is given a default.
 *
 * @param key a small number for the name, by which a value is found at the speed of an array
 * @param read reads the field's value. It records a fault and gives a placeholder if that is
 *     refused.
 */
public record Field<T>(
    String name,
    int key,
    Kind kind,
    Function<Fields, @Nullable T> read,
    boolean required,
    @Nullable T fallback,
    Set<Trait> traits,
    String description) {

  private static final Map<String, Integer> KEYS = new HashMap<>();

  private static synchronized int keyOf(String name) {
    return KEYS.computeIfAbsent(name, unknown -> KEYS.size());
  }

  public static <T> Field<T> of(String name, Kind kind, Function<Fields, @Nullable T> read) {
    return new Field<>(name, keyOf(name), kind, read, true, null, Set.of(), "");
  }

  /** A field that is read from its value alone. */
  public static <T> Field<T> of(String name, Kind kind, Function<Value, T> read, T placeholder) {
    return of(name, kind, fields -> fields.required(name, read, placeholder));
  }

  /** An optional field that its owner reads, because it only makes sense together with others. */
  public static Field<Boolean> may(String name, Kind kind, String description) {
    return must(name, kind, description).optional();
  }

  /** A required field that its owner reads. */
  public static Field<Boolean> must(String name, Kind kind, String description) {
    return Field.<Boolean>of(name, kind, fields -> fields.has(name)).describedAs(description);
  }

  /** A value that its owner works out from its other fields. */
  public static <T> Field<T> derived(String name) {
    return Field.<T>of(name, Kind.Plain.DERIVED, fields -> null).optional();
  }

  public static Field<Double> number(String name, Quantity quantity) {
    return of(name, new Kind.Amount(quantity), fields -> fields.number(name, quantity));
  }

  public static Field<Series> perPeriod(String name, Quantity quantity) {
    return of(name, new Kind.PerPeriod(quantity), fields -> fields.series(name, quantity));
  }

  public static Field<Series> perBoundary(String name, Quantity quantity) {
    return of(name, new Kind.PerBoundary(quantity), fields -> fields.levels(name, quantity));
  }

  /** A limit in kW, of which there is none by default. */
  public static Field<Series> limit(String name) {
    return perPeriod(name, Quantity.POWER).orElse(Series.UNLIMITED);
  }

  public static Field<Series> efficiency(String name) {
    return perPeriod(name, Quantity.EFFICIENCY).orElse(Series.HUNDRED);
  }

  /** A price per kWh, which is 0 by default. */
  public static Field<Series> price(String name) {
    return perPeriod(name, Quantity.PRICE).orElse(Series.ZERO);
  }

  public static Field<Boolean> flag(String name, boolean otherwise) {
    return Field.<Boolean>of(name, Kind.Plain.FLAG, fields -> fields.flag(name, otherwise))
        .orElse(otherwise);
  }

  public static Field<Integer> whole(String name, int least, int most) {
    return of(name, new Kind.Whole(least, most), value -> value.whole(least, most), least);
  }

  /** One of some words. */
  public static Field<String> keyword(String name, String... words) {
    return of(name, Kind.keyword(words), value -> value.oneOf(List.of(words)), words[0]);
  }

  public static Field<String> label(String name) {
    return of(name, Kind.Plain.NAME, fields -> fields.name(name));
  }

  /** A list of objects. */
  public static <T> Field<List<T>> list(String name, Shape shape, Function<Values, T> make) {
    return of(
        name,
        new Kind.ListOf(new Kind.ObjectOf(shape)),
        fields -> fields.each(name, Limits.ITEMS, item -> make.apply(shape.read(item))));
  }

  public static <T> Field<T> object(String name, Shape shape, Function<Values, T> make) {
    return of(
        name,
        new Kind.ObjectOf(shape),
        fields ->
            fields
                .required(
                    name,
                    value -> Optional.of(make.apply(shape.read(value, fields.context))),
                    Optional.<T>empty())
                .orElse(null));
  }

  public Field<T> orElse(T value) {
    return new Field<>(name, key, kind, read, false, value, traits, description);
  }

  /** It may be left out, and then has no value. */
  public Field<T> optional() {
    return new Field<>(name, key, kind, read, false, null, traits, description);
  }

  public Field<T> with(Trait first, Trait... more) {
    Set<Trait> all = EnumSet.of(first, more);
    all.addAll(traits);
    return new Field<>(
        name, key, kind, read, required, fallback, Collections.unmodifiableSet(all), description);
  }

  public Field<T> scalesWithSize() {
    return with(Trait.SCALES_WITH_SIZE);
  }

  public Field<T> describedAs(String text) {
    return new Field<>(name, key, kind, read, required, fallback, traits, text);
  }

  public boolean is(Trait trait) {
    return !traits.isEmpty() && traits.contains(trait);
  }

  /** A number that someone typed is still held to its range. */
  private boolean hasFailed(Fields fields) {
    Value value = fields.get(name);
    boolean unavailable = value.node().isTextual() && value.isNoReading();
    Quantity quantity = kind instanceof Kind.Amount amount ? amount.quantity() : Quantity.NUMBER;
    return (unavailable || Readings.isFromSensor(value))
        && Readings.refining(value, fields.context.findings, () -> fields.scalar(value, quantity))
            .isEmpty();
  }

  /** The field's value in an object, or its default. */
  public @Nullable T in(Fields fields) {
    if (kind == Kind.Plain.DERIVED || !(fields.has(name) || required)) {
      return fallback;
    }
    if (is(Trait.REFINES) && hasFailed(fields)) {
      return fallback;
    }
    T value =
        fields
            .context
            .withTraits(traits, () -> Optional.ofNullable(read.apply(fields)))
            .orElse(null);
    return value == null ? fallback : value;
  }
}
