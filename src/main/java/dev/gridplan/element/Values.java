package dev.gridplan.element;

import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The value of each field of a {@link Shape}. Immutable. */
public final class Values implements Declared {
  /** A value that is not a number or a series, and that a size multiplies. */
  public interface Scalable {
    Scalable times(double units);
  }

  private final Shape shape;
  private final @Nullable Object[] values;

  Values(Shape shape, @Nullable Object[] values) {
    this.shape = shape;
    this.values = values;
  }

  public Shape shape() {
    return shape;
  }

  @Override
  public Values values() {
    return this;
  }

  @Override
  public Values withValues(Values others) {
    return others;
  }

  // Only the field's own reader and with() write to its place, so the value has the field's type.
  @SuppressWarnings("unchecked")
  @Override
  public <T> @Nullable T find(Field<T> field) {
    int place = shape.placeOf(field);
    return place < 0 ? null : (T) values[place];
  }

  public <T> Values with(Field<T> field, @Nullable T value) {
    @Nullable Object[] changed = values.clone();
    changed[shape.placeOf(field)] = value;
    return new Values(shape, changed);
  }

  /** Changes every series, those of nested objects too. */
  public Values mapSeries(BiFunction<Field<?>, Series, Series> change) {
    return map((field, value) -> mapSeries(field, value, change));
  }

  private static Object mapSeries(
      Field<?> field, Object value, BiFunction<Field<?>, Series, Series> change) {
    if (value instanceof Series series) {
      return change.apply(field, series);
    }
    if (value instanceof Declared nested) {
      return nested.withValues(nested.values().mapSeries(change));
    }
    if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Declared) {
      return list.stream().map(item -> mapSeries(field, item, change)).toList();
    }
    return value;
  }

  /** The periods from one boundary to another. */
  public Values slice(int from, int to) {
    return mapSeries(
        (field, series) ->
            series.slice(from, field.kind() instanceof Kind.PerBoundary ? to + 1 : to));
  }

  /** The values for so many units. An absent limit stays absent. */
  public Values sized(double units) {
    return map((field, value) -> field.is(Trait.SCALES_WITH_SIZE) ? times(value, units) : value);
  }

  private static Object times(Object value, double units) {
    if (value instanceof Series series) {
      return series.map((t, each) -> Double.isInfinite(each) ? each : each * units);
    }
    return value instanceof Scalable scalable
        ? scalable.times(units)
        : (Object) ((Double) value * units);
  }

  private Values map(BiFunction<Field<?>, Object, Object> change) {
    @Nullable Object[] changed = new Object[values.length];
    for (int k = 0; k < values.length; k++) {
      Object value = values[k];
      changed[k] = value == null ? null : change.apply(shape.fields().get(k), value);
    }
    return new Values(shape, changed);
  }
}
