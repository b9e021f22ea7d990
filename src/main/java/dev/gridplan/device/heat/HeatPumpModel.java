package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatPump.HEATS;
import static dev.gridplan.device.heat.HeatPump.MAX_POWER;
import static dev.gridplan.element.RunRules.MIN_POWER;

import dev.gridplan.element.RunRules;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Machine;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A heat pump: one electric flow, which its stores share. Each gains ± COP · its share. */
final class HeatPumpModel implements ElementModel {
  private final HeatPump pump;
  private final Flow flow;
  private final Machine machine;

  /** The first column of each store's share. */
  private final int[] shares;

  HeatPumpModel(HeatPump pump, Site site) {
    this.pump = pump;
    Network network = site.network();
    flow =
        network.add(
            new Flow(pump.name(), Role.HEAT)
                .from(site.node(pump.connection()))
                .limit("max_power", pump.get(MAX_POWER)::at));
    shares = pump.get(HEATS).size() == 1 ? new int[] {flow.column(0)} : sharesAddUp(network);
    for (int k = 0; k < shares.length; k++) {
      Heats heats = pump.get(HEATS).get(k);
      HeatStoreModel store = (HeatStoreModel) site.model(heats.store());
      store.heat.attach(shares[k], t -> heats.gain(t) * store.store.kept(network.hours[t]));
      neverHeatsAndCools(network, k);
    }
    machine =
        new Machine(
            site,
            flow,
            pump.get(MIN_POWER),
            0,
            RunRules.of(pump),
            t -> 1,
            false,
            Double.POSITIVE_INFINITY);
  }

  /** Σ shares = flow. */
  private int[] sharesAddUp(Network network) {
    int sum = network.addRows(pump.name() + "_shares");
    IntStream.range(0, network.periods)
        .forEach(t -> network.builder.put(sum + t, flow.column(t), -1));
    return pump.get(HEATS).stream()
        .mapToInt(
            heats -> {
              int first = network.nameColumns(pump.name() + "_" + heats.series());
              for (int t = 0; t < network.periods; t++) {
                Objective.preferLess(
                    network.builder,
                    network.builder.addColumn(t, 0, network.builder.upper(flow.column(t)), 0),
                    0.25);
                network.builder.put(sum + t, first + t, 1);
              }
              return first;
            })
        .toArray();
  }

  /** heating · cooling = 0 for one store, or a negative price would burn power in both. */
  private void neverHeatsAndCools(Network network, int share) {
    IntStream.range(0, share)
        .filter(
            other -> pump.get(HEATS).get(other).store().equals(pump.get(HEATS).get(share).store()))
        .forEach(
            other ->
                network.addSwitch(
                    pump.name(),
                    "heats",
                    t -> new Rule.Exclusive(shares[other] + t, shares[share] + t)));
  }

  @Override
  public void report(Plan plan, Report report) {
    machine.reportNext(plan, report);
    double[] power = flow.power(plan);
    report.runs(Runs.of(power, t -> 1, t -> 0, t -> 0));
    report.series("power", power);
    for (int k = 0; k < shares.length; k++) {
      int first = shares[k];
      report.series(
          pump.get(HEATS).get(k).series(),
          "power",
          plan.series(t -> plan.value(first + t) / plan.hours(t)));
    }
    report.cost(Report.Account.OPERATING, machine.cost(plan));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
  }

  @Override
  public IntStream otherDecisions() {
    return Arrays.stream(shares).skip(1);
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    ElementPlan.Now now =
        Objects.requireNonNull(
            Advice.runOrWait(steering.horizon(), own.runs().orElseThrow()).now());
    Map<String, Double> temperatures = new LinkedHashMap<>();
    pump.get(HEATS)
        .forEach(
            heats ->
                temperatures.put(
                    heats.store(), steering.report(heats.store()).get("temperature")[1]));
    return new Advice(
        new ElementPlan.Now(
            now.action(),
            now.power(),
            now.minutes(),
            now.powerMinutes(),
            now.until(),
            null,
            Collections.unmodifiableMap(temperatures)),
        null);
  }
}
