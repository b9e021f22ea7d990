package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CAPACITY;
import static dev.gridplan.device.storage.Battery.MAX_DISCHARGE;

import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.hedge.Hedge;
import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A battery's plan as the few slots that an inverter's timer takes. */
record Slots(BatteryModel model, Steering steering) {
  List<ElementPlan.Slot> of(Report own) {
    Terminals terminals = Objects.requireNonNull(steering.stores().get(model.battery.name()));
    List<Hedge.Step> steps =
        steering
            .hedging()
            .filter(hedging -> hedging.covers(terminals))
            .map(hedging -> hedging.steps(terminals))
            .orElseGet(() -> planned(own));
    List<ElementPlan.Slot> slots = new ArrayList<>();
    for (int from = 0, to = 1; to <= steps.size(); to++) {
      if (to == steps.size() || !goTogether(steps.get(from), steps.get(to))) {
        slots.add(slot(steps, from, to));
        from = to;
      }
    }
    return List.copyOf(slots);
  }

  private static boolean goTogether(Hedge.Step one, Hedge.Step other) {
    return one.mode() == other.mode()
        && (one.mode() != Mode.SELF_CONSUMPTION || one.held() == other.held());
  }

  private List<Hedge.Step> planned(Report own) {
    Plan plan = steering.plan();
    List<Mode> modes = model.modes(plan);
    double[] power = model.storage.power(plan);
    double[] energy = own.get("energy_stored");
    List<Flow> imports = steering.site().network().flows(Role.IMPORT);
    return IntStream.range(0, plan.periods())
        .mapToObj(
            t -> {
              boolean couldServe =
                  energy[t] > model.storage.store().floor(t + 1) + Runs.NONE
                      && model.storage.discharge().limitAt(t) > 0;
              boolean held =
                  couldServe
                      && Math.abs(power[t]) < Runs.NONE
                      && imports.stream().anyMatch(flow -> flow.energy(plan, t) > Runs.NONE);
              return new Hedge.Step(modes.get(t + 1), power[t], held, energy[t + 1]);
            })
        .toList();
  }

  private ElementPlan.Slot slot(List<Hedge.Step> steps, int from, int to) {
    Horizon horizon = steering.horizon();
    Hedge.Step first = steps.get(from);
    double hours = (horizon.seconds().at(to) - horizon.seconds().at(from)) / 3600;
    double kw =
        Math.abs(
                IntStream.range(from, to)
                    .mapToDouble(t -> steps.get(t).power() * horizon.hours().at(t))
                    .sum())
            / hours;
    if (first.mode() == Mode.SELF_CONSUMPTION) {
      kw =
          first.held()
              ? 0
              : Math.min(
                  model.battery.get(MAX_DISCHARGE).at(from),
                  model.battery.get(CAPACITY).at(from) / horizon.hours().at(from));
    }
    return new ElementPlan.Slot(
        from,
        to,
        horizon.iso(from),
        horizon.iso(to),
        first.mode().label(),
        Decimals.round(kw),
        Decimals.round(model.storage.percent(steps.get(to - 1).level(), to)));
  }
}
