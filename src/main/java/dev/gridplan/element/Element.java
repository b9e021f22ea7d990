package dev.gridplan.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One part of a site. A device also implements {@code Modelled} and {@code Simulated}. */
public interface Element extends Declared {
  Field<String> NAME = Field.label("name").describedAs("A name that no other element has.");

  Field<String> CONNECTION =
      Field.<String>of("connection", Kind.Plain.NAME, Element::readConnection)
          .with(Trait.LINK)
          .describedAs(
              "The node, inverter or battery section that it joins. A site with one bus may leave it out.");

  private static String readConnection(Fields fields) {
    String bus = fields.context.onlyBus();
    return fields.has("connection") || bus.isEmpty() ? fields.name("connection") : bus;
  }

  ElementType type();

  default String name() {
    return get(NAME);
  }

  default String connection() {
    return get(CONNECTION);
  }

  default boolean is(ElementType.Feature feature) {
    return type().features().contains(feature);
  }

  @Override
  default Element withValues(Values values) {
    return type().make().apply(values);
  }

  default <T> Element with(Field<T> field, @Nullable T value) {
    return withValues(values().with(field, value));
  }

  /** The balance points that it joins, by the field that names each. */
  default Map<String, String> links() {
    Map<String, String> links = new TreeMap<>();
    for (Field<?> field : values().shape().fields()) {
      if (field.is(Trait.LINK)) {
        links.put(field.name(), (String) get(field));
      }
    }
    return Collections.unmodifiableMap(links);
  }

  /** Every element that it names. */
  default List<String> neighbours() {
    return List.copyOf(links().values());
  }

  /** Its forecast of load or sun, if it has one. */
  default Optional<Series> forecast() {
    for (Field<?> field : values().shape().fields()) {
      if (field.is(Trait.LOAD) || field.is(Trait.SUN)) {
        return Optional.of((Series) get(field));
      }
    }
    return Optional.empty();
  }

  /** Records the faults among its own fields, and returns it with the derived ones filled in. */
  default Element checked(Fields source) {
    return this;
  }

  /** Records the faults in what it says of other elements. False if one of them is missing. */
  default boolean checkReferences(SiteCheck site) {
    return true;
  }

  /**
   * Warns of numbers that are legal but do not fit the rest of the site. It runs only on a site
   * with no errors.
   */
  default void checkPlausible(SiteCheck site) {}

  /** What other elements compare their numbers with. */
  default SiteCheck.Magnitudes magnitudes() {
    return SiteCheck.Magnitudes.NONE;
  }

  /** How to join it to the rest of the site, as a sentence. */
  default String howToConnect() {
    return "Add a connection between them, or remove the stray part.";
  }

  /** Whether it has a charge that starts again each month. */
  default boolean billsMonthly() {
    return false;
  }

  /**
   * The element in the plan that a hedged site is steered by; itself if that is the plan that is
   * shown.
   */
  default Element forSteering(Horizon horizon, boolean island) {
    return this;
  }

  /** The element without the needs that are tied to times of its horizon. */
  default Element withoutDeadlines() {
    return this;
  }
}
