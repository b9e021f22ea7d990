package dev.gridplan.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The types of element that a document may use. */
public final class Catalogue {
  private final Map<String, ElementType> types = new LinkedHashMap<>();
  private final Map<String, Quantity> quantities = new HashMap<>();

  public Catalogue(List<ElementType> all) {
    all.forEach(type -> types.put(type.label(), type));
    all.forEach(type -> noteQuantities("", new Kind.ObjectOf(type.shape())));
  }

  private void noteQuantities(String name, Kind kind) {
    if (kind instanceof Kind.PerPeriod series) {
      quantities.put(name, series.quantity());
    } else if (kind instanceof Kind.PerBoundary series) {
      quantities.put(name, series.quantity());
    } else if (kind instanceof Kind.ObjectOf object) {
      object.shape().fields().forEach(field -> noteQuantities(field.name(), field.kind()));
    }
    kind.parts().forEach(part -> noteQuantities(name, part));
  }

  public Catalogue plus(ElementType type) {
    return new Catalogue(Stream.concat(types.values().stream(), Stream.of(type)).toList());
  }

  public List<ElementType> types() {
    return List.copyOf(types.values());
  }

  /** What each series field measures, by its name. */
  public Map<String, Quantity> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  /** The traits of a type's field. There are none if either is unknown. */
  public Set<Trait> traits(String label, String field) {
    return Stream.ofNullable(types.get(label))
        .flatMap(type -> type.shape().fields().stream())
        .filter(each -> each.name().equals(field))
        .findFirst()
        .map(Field::traits)
        .orElse(Set.of());
  }

  /** Every series that a result can hold. */
  public List<String> outputs() {
    return types.values().stream()
        .flatMap(type -> type.outputs().keySet().stream())
        .distinct()
        .toList();
  }

  /** Whether a label, which may be unknown, is that of a type with this feature. */
  public boolean is(String label, ElementType.Feature feature) {
    ElementType type = types.get(label);
    return type != null && type.features().contains(feature);
  }

  /** The balance point of a site that lists none. */
  public Element bus(String name) {
    ElementType type =
        types.values().stream()
            .filter(each -> each.features().contains(ElementType.Feature.BUS))
            .findFirst()
            .orElseThrow();
    return type.make().apply(type.shape().defaults().with(Element.NAME, name));
  }

  public Element read(Fields source) {
    return Objects.requireNonNull(types.get(source.get("type").oneOf(List.copyOf(types.keySet()))))
        .read(source);
  }
}
