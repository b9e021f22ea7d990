package dev.gridplan.output.layout;

import static dev.gridplan.output.layout.Content.FLAG;
import static dev.gridplan.output.layout.Content.INTEGER;
import static dev.gridplan.output.layout.Content.NUMBER;
import static dev.gridplan.output.layout.Content.NUMBERS;
import static dev.gridplan.output.layout.Content.TEXT;

import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.ElementPlan;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one element's part of a result. */
final class ElementLayouts {
  private static final Content MODES =
      Content.words(Stream.of("self_consumption", "force_charge", "force_discharge"));

  private static final Layout<ElementPlan.Control> CONTROL =
      Layout.<ElementPlan.Control>of(
              "control",
              "Steer the meter toward zero, and keep the battery's power inside this band.")
          .with(
              "mode",
              MODES,
              ElementPlan.Control::mode,
              "`force_charge` if `min_power` is above 0, `force_discharge` if `max_power` is below 0, and otherwise `self_consumption`.")
          .with(
              "min_power",
              NUMBER,
              ElementPlan.Control::minPower,
              "The best power in kW if the house turns out to import. Charging is positive.")
          .with(
              "max_power",
              NUMBER,
              ElementPlan.Control::maxPower,
              "The best power in kW if the house turns out to export.")
          .with(
              "minutes",
              NUMBER,
              ElementPlan.Control::minutes,
              "How long the band holds. Plan again by then.")
          .maybe(
              "order",
              INTEGER,
              ElementPlan.Control::order,
              "With several batteries, 1 discharges first and charges last.");

  private static final Layout<ElementPlan.Now> ACTION =
      Layout.<ElementPlan.Now>of("action", "")
          .with(
              "action",
              Content.words(
                  Arrays.stream(ElementPlan.Action.values()).map(ElementPlan.Action::label)),
              now -> now.action().label(),
              "What the plan does in the first period.")
          .with("power", NUMBER, ElementPlan.Now::power, "The kW while it runs.")
          .with("minutes", NUMBER, ElementPlan.Now::minutes, "How long the action lasts.")
          .with(
              "power_minutes",
              NUMBER,
              ElementPlan.Now::powerMinutes,
              "How long it lasts at this power.")
          .maybe("until", TEXT, ElementPlan.Now::until, "When the action ends.")
          .maybe(
              "temperatures",
              new Content.MapOf(NUMBER),
              ElementPlan.Now::temperatures,
              "For a heat pump, the °C that each store should reach by the end of the first period.")
          .maybe(
              "control",
              CONTROL,
              ElementPlan.Now::control,
              "For a battery or a car, the band to steer by.");

  private static final Layout<ElementPlan.Caps> CAPS =
      Layout.<ElementPlan.Caps>of("caps", "")
          .maybe(
              "import_cap",
              NUMBER,
              ElementPlan.Caps::importCap,
              "The most kW that a grid should import. It comes before any control band.")
          .maybe(
              "export_cap",
              NUMBER,
              ElementPlan.Caps::exportCap,
              "The most kW that a grid should export. It comes before any control band.")
          .maybe(
              "power_limit",
              NUMBER,
              ElementPlan.Caps::powerLimit,
              "The most kW that solar should give.");

  private static final Layout<ElementPlan> NOW =
      Layout.<ElementPlan>of("now", "What to do now.")
          .including(ACTION, ElementPlan::now)
          .including(CAPS, ElementPlan::caps);

  private static final Layout<ElementPlan.Run> RUN =
      Layout.<ElementPlan.Run>of("run", "")
          .with(
              "start_boundary",
              INTEGER,
              ElementPlan.Run::startBoundary,
              "The boundary at which an appliance starts.")
          .maybe("start", TEXT, ElementPlan.Run::start, "When an appliance starts.")
          .maybe("end", TEXT, ElementPlan.Run::end, "When an appliance finishes.");

  private static final Layout<ElementPlan.Target> TARGET =
      Layout.<ElementPlan.Target>of("target_result", "How a target was met.")
          .with(
              "boundary",
              INTEGER,
              ElementPlan.Target::boundary,
              "The last boundary at or before its time.")
          .maybe("time", TEXT, ElementPlan.Target::time, "That boundary's time.")
          .with(
              "percentage", NUMBER, ElementPlan.Target::percentage, "The level that was asked for.")
          .with(
              "reached_percentage",
              NUMBER,
              ElementPlan.Target::reachedPercentage,
              "The level that is reached.")
          .with("shortfall", NUMBER, ElementPlan.Target::shortfall, "The kWh short.")
          .with("cost", NUMBER, ElementPlan.Target::cost, "What the shortfall costs.");

  private static final Layout<ElementPlan.DemandCharge> PEAK =
      Layout.<ElementPlan.DemandCharge>of("demand_charge_result", "How a demand charge turns out.")
          .with(
              "peak",
              NUMBER,
              ElementPlan.DemandCharge::peak,
              "The last billing period's peak in kW, once the plan has run.")
          .with("cost", NUMBER, ElementPlan.DemandCharge::cost, "What its rise costs.");

  private static final Layout<ElementPlan.Slot> SLOT =
      Layout.<ElementPlan.Slot>of("slot", "One setting of an inverter's timer.")
          .with(
              "start_boundary",
              INTEGER,
              ElementPlan.Slot::startBoundary,
              "The boundary at which it starts.")
          .with(
              "end_boundary",
              INTEGER,
              ElementPlan.Slot::endBoundary,
              "The boundary at which it ends.")
          .maybe("start", TEXT, ElementPlan.Slot::start, "When it starts.")
          .maybe("end", TEXT, ElementPlan.Slot::end, "When it ends.")
          .with("mode", MODES, ElementPlan.Slot::mode, "The inverter's mode.")
          .with(
              "power",
              NUMBER,
              ElementPlan.Slot::power,
              "The mean kW of a forced mode. In `self_consumption` it is the most to discharge, and 0 holds the energy for later.")
          .with("percentage", NUMBER, ElementPlan.Slot::percentage, "The level at its end.");

  private static final Layout<ElementPlan> PLAN =
      Layout.<ElementPlan>of("plan", "")
          .with("type", TEXT, ElementPlan::type, "The element's type.")
          .maybe(
              "connection",
              TEXT,
              plan -> plan.links().get("connection"),
              "The balance point that it joins.")
          .maybe("source", TEXT, plan -> plan.links().get("source"), "One end of a connection.")
          .maybe(
              "target", TEXT, plan -> plan.links().get("target"), "The other end of a connection.")
          .maybe(
              "now",
              NOW,
              plan -> plan.now() == null && plan.caps() == null ? null : plan,
              "What to do now.")
          .maybe(
              "schedule",
              new Content.ListOf(SLOT),
              ElementPlan::schedule,
              "For a battery or a car, the whole horizon as the slots of a timer.")
          .maybe(
              "salvage_value",
              NUMBER,
              plan -> plan.figures().get("salvage_value"),
              "With `auto`, the mean worth of each kWh that is left at the end.")
          .maybe(
              "next",
              new Content.MapOf(NUMBER),
              ElementPlan::next,
              "The state to send at the end of the first period, if it goes as planned. Each key is a field's path in the element, such as `demand_charges/0/peak_so_far`.")
          .maybe("skipped", FLAG, ElementPlan::skipped, "Whether an appliance's run is left out.")
          .including(RUN, ElementPlan::run)
          .maybe(
              "shortfall",
              NUMBER,
              ElementPlan::shortfall,
              "The kWh that a deferrable load goes without.")
          .maybe(
              "targets",
              new Content.ListOf(TARGET),
              ElementPlan::targets,
              "Each target of a battery or a car.")
          .maybe(
              "demand_charges",
              new Content.ListOf(PEAK),
              ElementPlan::demandCharges,
              "Each demand charge of a grid.")
          .including(new Content.MapOf(NUMBERS), ElementPlan::series)
          .maybe(
              "shadow_prices",
              new Content.MapOf(NUMBERS),
              ElementPlan::shadowPrices,
              "For each bound or demand, the change in `objective` for each kWh added to it.");

  static final Layout<Sized> ELEMENT =
      Layout.<Sized>of(
              "element_result",
              "One element's part of the plan. It also has the series of its type.")
          .including(PLAN, Sized::plan)
          .maybe("size", NUMBER, Sized::size, "The units that were chosen.");

  private ElementLayouts() {}

  record Sized(ElementPlan plan, @Nullable Double size) {}
}
