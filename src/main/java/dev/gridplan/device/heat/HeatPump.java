package dev.gridplan.device.heat;

import static dev.gridplan.element.Field.list;
import static dev.gridplan.element.Field.perPeriod;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.stream.Stream;

/** A heat pump, an immersion heater or an air conditioner. Its stores share its electric power. */
public record HeatPump(Values values) implements Modelled, Simulated {
  static final Field<Series> MAX_POWER =
      perPeriod("max_power", Quantity.POWER)
          .describedAs("The most electric power, which its stores share.");
  static final Field<List<Heats>> HEATS =
      list("heats", Heats.SHAPE, Heats::new).describedAs("The stores that it serves.");

  public static final ElementType TYPE =
      ElementType.of(
              "heat_pump",
              "A heat pump, an immersion heater or an air conditioner.",
              HeatPump::new,
              CONNECTION,
              MAX_POWER,
              RunRules.MIN_POWER,
              HEATS)
          .plus(RunRules.FIELDS)
          .being(Feature.DESTINATION)
          .reports(
              "power",
              "Electric kW. Each store's share follows as `heating_<store>` or `cooling_<store>`.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    RunRules.check(this, source, RunRules.MIN_POWER, MAX_POWER);
    JsonNode typed = source.get(HEATS.name()).node();
    if (typed.isArray()
        && (typed.isEmpty()
            || get(HEATS).stream().map(Heats::series).distinct().count() < get(HEATS).size())) {
      source.error(
          HEATS.name(),
          Code.WRONG_LENGTH,
          "List each store that this heats or cools once, as in [{\"store\": \"tank\", \"cop\": 3}].");
    }
    return this;
  }

  @Override
  public List<String> neighbours() {
    return Stream.concat(Stream.of(connection()), get(HEATS).stream().map(Heats::store)).toList();
  }

  @Override
  public boolean checkReferences(SiteCheck site) {
    List<String> stores =
        site.elements().stream().filter(HeatStore.class::isInstance).map(Element::name).toList();
    for (int k = 0; k < get(HEATS).size(); k++) {
      String store = get(HEATS).get(k).store();
      if (!stores.contains(store) && !store.isEmpty() && !site.unread().contains(store)) {
        site.error(
            this,
            HEATS.name() + "/" + k + "/store",
            Code.UNKNOWN_NAME,
            Names.unknown(store, stores, "a heat store"));
      }
    }
    return get(HEATS).stream().map(Heats::store).allMatch(stores::contains);
  }

  @Override
  public ElementModel model(Site site) {
    return new HeatPumpModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedHeatPump(this, site);
  }
}
