package dev.gridplan.element;

import dev.gridplan.input.field.Fields;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One {@code type} of element: its fields and what it reports.
 *
 * @param outputs each series of its result, with a description
 */
public record ElementType(
    Shape shape,
    Function<Values, Element> make,
    Set<Feature> features,
    Map<String, String> outputs) {
  /** How the rest of Gridplan treats a type. */
  public enum Feature {
    /** Policies see power start here. */
    ORIGIN,
    /** Policies see power end here. */
    DESTINATION,
    /** Others can connect to it. */
    BALANCE_POINT,
    /** A balance point and nothing else. A site that lists no balance point is given one. */
    BUS,
    /** A connection to the public grid. */
    METERED,
    /** It supplies power whenever that is needed, so a site that has it needs no grid. */
    DISPATCHABLE,
    /** Other elements' models refer to its own, so it is built before them. */
    BUILT_FIRST
  }

  /** A type with a name and these fields. */
  public static ElementType of(
      String label, String description, Function<Values, Element> make, Field<?>... fields) {
    return new ElementType(
        new Shape(label, description, Element.NAME).plus(List.of(fields)),
        make,
        Set.of(),
        Map.of());
  }

  public ElementType plus(List<Field<?>> fields) {
    return new ElementType(shape.plus(fields), make, features, outputs);
  }

  public ElementType renamed(String label, String description) {
    return new ElementType(shape.renamed(label, description), make, features, outputs);
  }

  public ElementType being(Feature... all) {
    return new ElementType(shape, make, Set.of(all), outputs);
  }

  public ElementType reports(String series, String description) {
    Map<String, String> all = new LinkedHashMap<>(outputs);
    all.put(series, description);
    return new ElementType(shape, make, features, Collections.unmodifiableMap(all));
  }

  /** The type as a document spells it. */
  public String label() {
    return shape.name();
  }

  public Element read(Fields source) {
    return make.apply(shape.read(source)).checked(source);
  }
}
