package dev.gridplan.element;

import dev.gridplan.input.field.Quantity;
import java.util.List;

/** What a field holds in a document. The schemas and the reference are generated from it. */
public sealed interface Kind {
  /** One number, which may name its unit or come from a sensor. */
  record Amount(Quantity quantity) implements Kind {}

  /** A series with a value for each period. */
  record PerPeriod(Quantity quantity) implements Kind {}

  /** A series with a value for each boundary. */
  record PerBoundary(Quantity quantity) implements Kind {}

  record Whole(int least, int most) implements Kind {}

  record Keyword(List<String> words) implements Kind {}

  record ObjectOf(Shape shape) implements Kind {}

  record ListOf(Kind item) implements Kind {}

  /** An object whose keys the user chooses. */
  record MapOf(Kind value) implements Kind {}

  record AnyOf(List<Kind> kinds) implements Kind {}

  /** One of several shapes, which the object's {@code type} names. */
  record ByType(String name, List<Shape> shapes) implements Kind {}

  /** The kinds that need no parameter. */
  enum Plain implements Kind {
    FLAG,
    NAME,
    NAMES,
    TEXT,
    NUMBER,
    TIME,
    /** A time, a time of day or a boundary's index. */
    MOMENT,
    /** A series of whatever quantity its field has. */
    SERIES,
    /** One number of whatever quantity its field has. */
    SCALAR,
    ELEMENT,
    ANYTHING,
    /** Worked out from other fields. No document holds it. */
    DERIVED
  }

  static Kind anyOf(Kind... kinds) {
    return new AnyOf(List.of(kinds));
  }

  static Kind keyword(String... words) {
    return new Keyword(List.of(words));
  }

  /** The kinds that this one is made of. */
  default List<Kind> parts() {
    if (this instanceof ListOf list) {
      return List.of(list.item);
    }
    if (this instanceof MapOf map) {
      return List.of(map.value);
    }
    if (this instanceof ByType choice) {
      return choice.shapes.stream().<Kind>map(ObjectOf::new).toList();
    }
    return this instanceof AnyOf any ? any.kinds : List.of();
  }
}
