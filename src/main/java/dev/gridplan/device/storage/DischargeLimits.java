package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perBoundary;

import dev.gridplan.element.Field;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The owner's limits on a battery's discharge: a floor for selling, a floor for any discharge, and
 * a cap on each day's cycles.
 */
final class DischargeLimits {
  static final Field<Series> EXPORT_FLOOR =
      perBoundary("min_export_percentage", Quantity.PERCENT)
          .orElse(Series.ZERO)
          .describedAs("It sells only down to here. The house may take it lower.");
  static final Field<Series> FLOOR =
      perBoundary("min_discharge_percentage", Quantity.PERCENT)
          .orElse(Series.ZERO)
          .describedAs("It discharges only down to here. `usage` may take it lower.");
  static final Field<Double> MAX_CYCLES =
      number("max_cycles", Quantity.NUMBER)
          .orElse(Double.POSITIVE_INFINITY)
          .describedAs("The most capacities that it discharges in a local day.");
  static final Field<Double> CYCLES_SO_FAR =
      number("cycles_so_far", Quantity.NUMBER)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs("The capacities that it has discharged today.");

  private final Battery battery;
  private final Site site;
  private final Storage storage;
  private final Horizon horizon;

  /** The row of each local day's cap. */
  private final Map<Long, Integer> caps = new HashMap<>();

  /** In the elastic model, the column by which the floor gives way in each period. */
  private final Map<Integer, Integer> yielded = new TreeMap<>();

  DischargeLimits(Battery battery, Site site, Storage storage) {
    this.battery = battery;
    this.site = site;
    this.storage = storage;
    horizon = site.horizon;
    if (battery.get(FLOOR).max() > 0 || battery.get(EXPORT_FLOOR).max() > 0) {
      storage.store().constrain(() -> IntStream.range(0, horizon.periods()).forEach(this::floors));
    }
    if (capsCycles()) {
      storage.store().constrain(this::cycles);
    }
  }

  boolean capsCycles() {
    return Double.isFinite(battery.get(MAX_CYCLES));
  }

  /** The kWh down to which it may discharge. */
  double floor(int boundary) {
    double conceded =
        site.softened
            .conceded(battery.name(), Violation.Kind.RESERVE, FLOOR.name())
            .applyAsDouble(boundary - 1);
    return Math.max(0, battery.energy(battery.get(FLOOR).at(boundary), boundary) - conceded);
  }

  /** The kWh down to which it may sell. */
  double exportFloor(int boundary) {
    return Math.max(
        floor(boundary), battery.energy(battery.get(EXPORT_FLOOR).at(boundary), boundary));
  }

  /**
   * E(t+1) + below ≥ floor, with below · discharge = 0. For selling, below has a second part, with
   * part · export = 0.
   */
  private void floors(int t) {
    Network network = site.network();
    int discharge = storage.discharge().column(t);
    double lowest = storage.store().yieldsToLoads() ? 0 : storage.store().lowest(t + 1);
    if (storage.discharge().limitAt(t) == 0) {
      return;
    }
    network.name(battery.name() + "_floor");
    if (floor(t + 1) > lowest) {
      int row = atLeast(t, floor(t + 1));
      excuse(row, t, floor(t + 1), List.of(discharge));
      if (network.objective.goal() == Goal.ELASTIC && storage.store().yieldsToLoads()) {
        int column = network.builder.addColumn(t, 0, floor(t + 1), network.objective.yielding());
        network.builder.put(row, column, 1);
        yielded.put(t, column);
      }
    }
    List<Integer> exports =
        network.flows(Role.EXPORT).stream()
            .filter(flow -> flow.limitAt(t) > 0)
            .map(flow -> flow.column(t))
            .toList();
    if (exportFloor(t + 1) > Math.max(lowest, floor(t + 1)) && !exports.isEmpty()) {
      int row = atLeast(t, exportFloor(t + 1));
      excuse(row, t, exportFloor(t + 1), List.of(discharge));
      excuse(row, t, exportFloor(t + 1), exports);
    }
  }

  private int atLeast(int t, double level) {
    ProgramBuilder builder = site.network().builder;
    int row = builder.addRow(t, level);
    builder.put(row, builder.addColumn(t, 0, Double.POSITIVE_INFINITY, 0), -1);
    storage.store().addLevel(builder, row, t + 1, 1);
    return row;
  }

  /** Lets a row's level be short while none of these columns runs. */
  private void excuse(int row, int t, double most, List<Integer> idle) {
    ProgramBuilder builder = site.network().builder;
    int below = builder.addColumn(t, 0, most, 0);
    Objective.preferLess(builder, below, 0.1 * idle.size());
    builder.put(row, below, 1);
    idle.forEach(column -> builder.addRule(new Rule.Exclusive(column, below)));
  }

  /** The kWh that may still leave the cells on a local day. */
  private double allowance(long day) {
    return Math.max(
            0, battery.get(MAX_CYCLES) - (day == horizon.day(0) ? battery.get(CYCLES_SO_FAR) : 0))
        * battery.get(Battery.CAPACITY).max();
  }

  private double shareIn(long day, int t) {
    return horizon.shareBefore(t, horizon.startOf(LocalDate.ofEpochDay(day + 1)))
        - horizon.shareBefore(t, horizon.startOf(LocalDate.ofEpochDay(day)));
  }

  /** Σ discharge / η ≤ cycles · capacity, over each local day. */
  private void cycles() {
    Network network = site.network();
    network.name(battery.name() + "_cycles");
    for (long day = horizon.day(0); day <= horizon.day(horizon.length() - 1); day++) {
      int from = Math.max(0, horizon.boundaryBy(horizon.startOf(LocalDate.ofEpochDay(day))));
      int last =
          Math.min(
              horizon.periods() - 1,
              horizon.boundaryBy(horizon.startOf(LocalDate.ofEpochDay(day + 1)) - 1));
      int row = network.atMost(last, allowance(day));
      for (int t = from; t <= last; t++) {
        network.builder.put(
            row, storage.discharge().column(t), shareIn(day, t) * storage.discharge().takesAt(t));
      }
      caps.put(day, row);
    }
  }

  /** What a kWh that it gives in a period costs the rest of that day, because of the cap. */
  double cyclePrice(@Nullable Plan plan, int t) {
    Integer row = caps.isEmpty() ? null : caps.get(horizon.day(horizon.seconds().at(t)));
    return plan == null || row == null
        ? 0
        : Math.abs(plan.dual(row)) * storage.discharge().takesAt(t);
  }

  /**
   * The band within these limits. {@code saleable} is the most kWh that may be sold for other
   * reasons.
   */
  ControlBand narrow(ControlBand band, double saleable) {
    double level =
        battery.initialEnergy() * battery.retention(horizon.hours().at(0))
            - (battery.get(Battery.USAGE).at(0) + battery.get(Battery.STANDBY))
                * horizon.hours().at(0);
    double usable =
        Math.min(
            floor(1) > 0 ? level - floor(1) : Double.POSITIVE_INFINITY,
            capsCycles()
                ? allowance(horizon.day(0)) / shareIn(horizon.day(0), 0)
                : Double.POSITIVE_INFINITY);
    double sold =
        Math.min(
            Math.min(usable, saleable),
            exportFloor(1) > 0 ? level - exportFloor(1) : Double.POSITIVE_INFINITY);
    double perKw = horizon.hours().at(0) * storage.discharge().takesAt(0);
    return new ControlBand(
        Math.max(band.min(), -Math.max(0, usable) / perKw),
        Math.max(band.max(), -Math.max(0, sold) / perKw));
  }

  void report(Plan plan, Report report) {
    if (capsCycles()) {
      long day = horizon.day(horizon.seconds().at(1));
      double cycles =
          storage.percent(
                  shareIn(day, 0)
                      * storage.discharge().energy(plan, 0)
                      * storage.discharge().takesAt(0),
                  0)
              / 100;
      report.next(
          CYCLES_SO_FAR.name(), cycles + (day == horizon.day(0) ? battery.get(CYCLES_SO_FAR) : 0));
    }
  }

  void violations(Plan plan, double[] energy, Consumer<Violation> found) {
    yielded.forEach(
        (t, column) ->
            new Violation(
                    Violation.Kind.RESERVE,
                    battery.name(),
                    battery.name(),
                    FLOOR.name(),
                    t,
                    plan.value(column),
                    storage.percent(energy[t + 1], t + 1))
                .offer(found));
  }
}
