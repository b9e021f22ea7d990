package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.number;

import dev.gridplan.element.Field;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The part of a battery's energy that came from the sun, for one that may sell nothing else.
 *
 * <p>S(t+1) ≤ S(t) + η · stored − sold / η, and S ≤ E. The house uses bought energy first.
 */
final class StoredSun {
  static final String KEYWORD = "solar";
  static final Field<Boolean> ONLY = Field.<Boolean>derived("sells_only_sun").orElse(false);
  static final Field<Double> INITIAL =
      number("initial_solar_percentage", Quantity.PERCENT)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs(
              "The stored sun at the start, in percent of the capacity. The result's `next` gives the value to send.");

  private final Battery battery;
  private final Site site;
  private final Storage storage;

  /**
   * The first of two columns for each period: the charge that is sun, and the discharge that is
   * sold.
   */
  private final int first;

  StoredSun(Battery battery, Site site, Storage storage) {
    this.battery = battery;
    this.site = site;
    this.storage = storage;
    Network network = site.network();
    network.name(battery.name() + "_sun");
    first = network.builder.columns();
    for (int k = 0; k < 2 * network.periods; k++) {
      Objective.preferLess(
          network.builder, network.builder.addColumn(k / 2, 0, Double.POSITIVE_INFINITY, 0), 0.1);
    }
    for (int k = 0; k < 2 * network.periods; k++) {
      int row = network.atMost(k / 2, 0);
      network.builder.put(row, first + k, 1);
      network.builder.put(
          row, (k % 2 == 0 ? storage.charge() : storage.discharge()).column(k / 2), -1);
    }
    storage.store().constrain(this::account);
    network.defer(
        () -> {
          if (all().get(0).first == first) {
            IntStream.range(0, network.periods).forEach(this::shareTheSun);
          }
        });
  }

  /** The kWh at the start. */
  static double initial(Battery battery) {
    return battery.energy(Math.min(battery.get(INITIAL), battery.get(Battery.INITIAL)), 0);
  }

  private List<StoredSun> all() {
    return site.models().values().stream()
        .filter(BatteryModel.class::isInstance)
        .flatMap(model -> ((BatteryModel) model).sun.stream())
        .toList();
  }

  private void account() {
    Network network = site.network();
    ProgramBuilder builder = network.builder;
    network.name(battery.name() + "_stored_sun");
    for (int t = 0, before = -1; t < network.periods; t++) {
      double kept = storage.store().retention(t);
      int level = builder.addColumn(t, 0, Double.POSITIVE_INFINITY, 0);
      Objective.preferLess(builder, level, 0.1);
      int balance = network.atMost(t, t == 0 ? kept * initial(battery) : 0);
      builder.put(balance, level, 1);
      builder.put(balance, before, t == 0 ? 0 : -kept);
      builder.put(balance, first + 2 * t, -storage.charge().givesAt(t));
      builder.put(balance, first + 2 * t + 1, storage.discharge().takesAt(t));
      int inside = network.atMost(t, 0);
      builder.put(inside, level, 1);
      storage.store().addLevel(builder, inside, t + 1, -1);
      before = level;
    }
  }

  /** Whether a flow is supply that may be sold, besides the sun. */
  private boolean isOtherSupply(Flow flow) {
    return flow.role.isOrigin()
        && flow.role != Role.SOLAR
        && (flow.role != Role.IMPORT || site.network().flows(Role.IMPORT).size() > 1)
        && all().stream().noneMatch(each -> each.battery.name().equals(flow.owner));
  }

  /**
   * Σ stored ≤ sun, and export + Σ stored ≤ sun + Σ sold + other supply. No kWh of sun is both
   * stored and sold.
   */
  private void shareTheSun(int t) {
    Network network = site.network();
    ProgramBuilder builder = network.builder;
    int stored = network.atMost(t, 0);
    int sold = network.atMost(t, 0);
    for (StoredSun each : all()) {
      builder.put(stored, each.first + 2 * t, 1);
      builder.put(sold, each.first + 2 * t, 1);
      builder.put(sold, each.first + 2 * t + 1, -1);
    }
    for (Flow flow : network.flows()) {
      builder.put(stored, flow.column(t), flow.role == Role.SOLAR ? -1 : 0);
      builder.put(sold, flow.column(t), flow.role == Role.SOLAR || isOtherSupply(flow) ? -1 : 0);
      builder.put(sold, flow.column(t), flow.role == Role.EXPORT ? 1 : 0);
    }
  }

  /**
   * A site's kWh in one period. {@code charged} and {@code discharged} are of all batteries that
   * sell only sun.
   */
  record Energies(
      double sun, double otherSupply, double exported, double charged, double discharged) {
    /** The share of such a battery's charge that is sun. */
    double sunShare() {
      return charged > 0
          ? Math.min(1, Math.max(0, sun - Math.max(0, exported - otherSupply)) / charged)
          : 0;
    }

    /** The share of its discharge that is sold. */
    double soldShare() {
      return discharged > 0
          ? Math.min(1, Math.max(0, exported - sun - otherSupply) / discharged)
          : 0;
    }

    /**
     * The stored sun after the period, from the kWh that entered and left the cells. It is below
     * zero if bought energy was sold.
     */
    double after(double kept, double in, double out, double level) {
      return Math.min(level, kept + sunShare() * in - soldShare() * out);
    }
  }

  void report(Plan plan, double[] energy, Report report) {
    ToDoubleFunction<Predicate<Flow>> sum =
        among ->
            site.network().flows().stream()
                .filter(among)
                .mapToDouble(flow -> flow.energy(plan, 0))
                .sum();
    Energies energies =
        new Energies(
            sum.applyAsDouble(flow -> flow.role == Role.SOLAR),
            sum.applyAsDouble(this::isOtherSupply),
            sum.applyAsDouble(flow -> flow.role == Role.EXPORT),
            all().stream().mapToDouble(each -> each.storage.charge().energy(plan, 0)).sum(),
            all().stream().mapToDouble(each -> each.storage.discharge().energy(plan, 0)).sum());
    double kwh =
        energies.after(
            storage.store().retention(0) * initial(battery),
            storage.charge().energy(plan, 0) * storage.charge().givesAt(0),
            storage.discharge().energy(plan, 0) * storage.discharge().takesAt(0),
            energy[1]);
    report.next(INITIAL.name(), storage.percent(Math.max(0, kwh), 1));
  }
}
