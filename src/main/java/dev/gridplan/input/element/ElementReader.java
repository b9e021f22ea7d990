package dev.gridplan.input.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.ElementType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads one element, by its type. */
public final class ElementReader {
  private static final List<String> TYPES =
      Arrays.stream(ElementType.values()).map(ElementType::label).toList();

  private ElementReader() {}

  public static Element read(Fields fields) {
    ElementType type =
        ElementType.valueOf(fields.get("type").oneOf(TYPES).toUpperCase(Locale.ROOT));
    String name = fields.name("name");
    fields.context.beginElement(type.label());
    return switch (type) {
      case GRID -> grid(name, fields);
      case SOLAR ->
          new Element.Solar(
              name,
              fields.connection(),
              fields.series("forecast", Quantity.POWER),
              fields.flag("curtailment", true),
              fields.price("production_cost"));
      case LOAD ->
          new Element.Load(
              name,
              fields.connection(),
              fields.series("forecast", Quantity.POWER),
              fields.has("shed_cost") ? fields.series("shed_cost", Quantity.PRICE) : null);
      case INVERTER ->
          new Element.Inverter(
              name,
              fields.connection(),
              fields.limit("max_power_dc_to_ac"),
              fields.limit("max_power_ac_to_dc"),
              fields.efficiency("efficiency_dc_to_ac"),
              fields.efficiency("efficiency_ac_to_dc"));
      case BATTERY, EV -> new BatteryReader(fields).read(name, type == ElementType.EV);
      case BATTERY_SECTION -> section(name, fields);
      case CONNECTION ->
          new Element.Connection(
              name,
              fields.name("source"),
              fields.name("target"),
              fields.eachIfAny("segments", SegmentReader::read));
      case DEFERRABLE_LOAD -> FlexibleReader.deferrable(name, fields);
      case APPLIANCE -> FlexibleReader.appliance(name, fields);
      case GENERATOR -> FlexibleReader.generator(name, fields);
      case HEAT_STORE -> HeatReader.store(name, fields);
      case HEAT_PUMP -> HeatReader.pump(name, fields);
      case NODE -> new Element.Node(name);
    };
  }

  private static Element grid(String name, Fields fields) {
    return new Element.Grid(
        name,
        fields.connection(),
        fields.series("import_price", Quantity.PRICE),
        fields.price("export_price"),
        fields.limit("import_limit"),
        fields.limit("export_limit"),
        TariffReader.read(fields));
  }

  private static Element section(String name, Fields fields) {
    Element.Section section =
        new Element.Section(
            name,
            fields.levels("capacity", Quantity.ENERGY),
            fields.number("initial_charge", Quantity.ENERGY),
            fields.number("salvage_value", Quantity.PRICE, 0));
    if (section.initialCharge() > section.capacity().at(0)) {
      fields.warn(
          "initial_charge",
          "initial_charge_outside_bounds",
          "The section starts with "
              + Value.show(section.initialCharge())
              + " kWh, over its capacity of "
              + Value.show(section.capacity().at(0))
              + " kWh, and must shed the rest in the first period. If this is a percentage, give kWh instead.");
    }
    return section;
  }
}
