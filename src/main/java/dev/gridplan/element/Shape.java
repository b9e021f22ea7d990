package dev.gridplan.element;

import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.syntax.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of object in a document, and the check of how they go together. */
public final class Shape {
  /** Records the faults among some values, and returns them with the derived ones filled in. */
  public interface Check {
    Values apply(Values values, Fields source);
  }

  private final String name;
  private final String description;
  private final List<Field<?>> fields;
  private final Check check;

  /** Each field's index, by its key. */
  private final int[] places;

  public Shape(String name, String description, Field<?>... fields) {
    this(name, description, List.of(fields), (values, source) -> values);
  }

  public Shape(String name, String description, List<Field<?>> fields, Check check) {
    this.name = name;
    this.description = description;
    this.fields = List.copyOf(fields);
    this.check = check;
    places = new int[fields.stream().mapToInt(Field::key).max().orElse(0) + 1];
    Arrays.fill(places, -1);
    for (int k = 0; k < fields.size(); k++) {
      places[fields.get(k).key()] = k;
    }
  }

  public Shape checkedBy(Check own) {
    return new Shape(name, description, fields, own);
  }

  /** The same with more fields. One that has the name of an earlier one takes its place. */
  public Shape plus(List<Field<?>> more) {
    Map<String, Field<?>> all = new LinkedHashMap<>();
    Stream.concat(fields.stream(), more.stream()).forEach(field -> all.put(field.name(), field));
    return new Shape(name, description, List.copyOf(all.values()), check);
  }

  public Shape renamed(String other, String text) {
    return new Shape(other, text, fields, check);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public List<Field<?>> fields() {
    return fields;
  }

  /** The field's index, or −1 if it is not one of these. */
  int placeOf(Field<?> field) {
    return field.key() < places.length ? places[field.key()] : -1;
  }

  /** Reads each field in turn. The caller refuses any that are left over. */
  public Values read(Fields source) {
    @Nullable Object[] values = new Object[fields.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = fields.get(k).in(source);
    }
    return check.apply(new Values(this, values), source);
  }

  /** Reads a whole object. */
  public Values read(Value object, Context context) {
    Fields source = new Fields(object, context);
    Values values = read(source);
    source.finish();
    return values;
  }

  /** Every field at its default. */
  public Values defaults() {
    return new Values(this, fields.stream().map(Field::fallback).toArray());
  }
}
