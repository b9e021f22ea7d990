package dev.gridplan.problem;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One part of a site. The fields are those of the problem document. */
public sealed interface Element {
  String name();

  ElementType type();

  <T> T accept(Visitor<T> visitor);

  /**
   * Work that differs by type. It has no defaults, so a new type does not compile until it is
   * handled everywhere.
   */
  interface Visitor<T> {
    T node(Node node);

    T grid(Grid grid);

    T solar(Solar solar);

    T load(Load load);

    T inverter(Inverter inverter);

    T battery(Battery battery);

    T section(Section section);

    T connection(Connection connection);

    T deferrable(DeferrableLoad load);

    T appliance(Appliance appliance);

    T generator(Generator generator);

    T heatStore(HeatStore store);

    T heatPump(HeatPump pump);
  }

  /** The balance points that the element joins, by the field that names each. */
  default Map<String, String> links() {
    return Map.of();
  }

  /** An element that others can connect to. */
  sealed interface BalancePoint extends Element {}

  /** An element that connects to one balance point. */
  sealed interface Attached extends Element {
    String connection();

    @Override
    default Map<String, String> links() {
      return Map.of("connection", connection());
    }
  }

  /** A balance point. */
  record Node(String name) implements BalancePoint {
    @Override
    public ElementType type() {
      return ElementType.NODE;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.node(this);
    }
  }

  /** A metered connection to the grid. */
  record Grid(
      String name,
      String connection,
      Series importPrice,
      Series exportPrice,
      Series importLimit,
      Series exportLimit,
      Tariff tariff)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.GRID;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.grid(this);
    }
  }

  /** A source with a forecast. */
  record Solar(
      String name, String connection, Series forecast, boolean curtailment, Series productionCost)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.SOLAR;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.solar(this);
    }
  }

  /** A demand that must be met, unless it has a shed cost. */
  record Load(String name, String connection, Series forecast, @Nullable Series shedCost)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.LOAD;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.load(this);
    }
  }

  /** A DC bus and its converter. The limits hold on the AC side. */
  record Inverter(
      String name,
      String connection,
      Series maxDcToAc,
      Series maxAcToDc,
      Series efficiencyDcToAc,
      Series efficiencyAcToDc)
      implements Attached, BalancePoint {
    @Override
    public ElementType type() {
      return ElementType.INVERTER;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.inverter(this);
    }
  }

  /** A battery or a car. */
  record Battery(
      String name,
      String connection,
      boolean car,
      Series capacity,
      double initialPercentage,
      Bands bands,
      Terminals terminals,
      Costs costs,
      Series usage,
      List<Target> targets,
      Hardware hardware)
      implements Attached {
    @Override
    public ElementType type() {
      return car ? ElementType.EV : ElementType.BATTERY;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.battery(this);
    }

    /** The stored energy at the start. */
    public double initialEnergy() {
      return energy(initialPercentage, 0);
    }

    /** The kWh that a percentage stands for at a boundary. */
    public double energy(double percentage, int boundary) {
      return capacity.at(boundary) * percentage / 100;
    }
  }

  /** A battery's preferred range, and the hard range around it, in percent at each boundary. */
  record Bands(Series min, Series max, @Nullable Series undercharge, @Nullable Series overcharge) {
    public Series floor() {
      return undercharge == null ? min : undercharge;
    }

    public Series ceiling() {
      return overcharge == null ? max : overcharge;
    }
  }

  /** What a battery can do at its terminals. */
  record Terminals(
      Series chargeEfficiency,
      Series dischargeEfficiency,
      Series maxCharge,
      Series maxDischarge,
      double minCharge,
      Series available,
      boolean chargeFromGrid,
      boolean dischargeToGrid) {}

  /** What using a battery costs, and what its last energy is worth. */
  record Costs(
      Series undercharge,
      Series overcharge,
      boolean perHour,
      Series discharge,
      double earlyChargeIncentive,
      double salvageValue) {}

  /**
   * At least this full at a time; hard, unless it has a cost per kWh short.
   *
   * @param boundary the last boundary at or before that time
   * @param seconds the time itself, after the horizon's start
   */
  record Target(int boundary, double seconds, double percentage, @Nullable Double shortfallCost) {}

  /** Bare lossless storage. */
  record Section(String name, Series capacity, double initialCharge, double salvageValue)
      implements BalancePoint {
    @Override
    public ElementType type() {
      return ElementType.BATTERY_SECTION;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.section(this);
    }
  }

  /** A two-way link made of segments. */
  record Connection(String name, String source, String target, List<Segment> segments)
      implements Element {
    @Override
    public ElementType type() {
      return ElementType.CONNECTION;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.connection(this);
    }

    @Override
    public Map<String, String> links() {
      return new TreeMap<>(Map.of("source", source, "target", target));
    }
  }

  /** An amount of energy to be taken at any time inside a window. */
  record DeferrableLoad(
      String name,
      String connection,
      double energy,
      Series maxPower,
      double minPower,
      Window window,
      @Nullable Double shortfallCost,
      RunRules rules)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.DEFERRABLE_LOAD;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.deferrable(this);
    }
  }

  /**
   * A profile that runs once, unbroken.
   *
   * @param started when its run began, in seconds after the horizon's start
   */
  record Appliance(
      String name,
      String connection,
      List<Step> profile,
      Window window,
      @Nullable Double started,
      @Nullable Double skipCost)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.APPLIANCE;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.appliance(this);
    }

    public double minutes() {
      return profile.stream().mapToDouble(Step::minutes).sum();
    }

    public double energy() {
      return profile.stream().mapToDouble(step -> step.minutes * step.power / 60).sum();
    }

    /** The kWh that a run takes between two times, in seconds after its start. */
    public double energy(double from, double to) {
      double kwh = 0;
      double begins = 0;
      for (Step step : profile) {
        double ends = begins + step.minutes * 60;
        double overlap = Math.min(to, ends) - Math.max(from, begins);
        // A sliver of under a microsecond is rounding.
        kwh += overlap > 1e-6 ? step.power * overlap / 3600 : 0;
        begins = ends;
      }
      return kwh;
    }
  }

  /** A source that burns fuel, at a cost per kWh and per hour. */
  record Generator(
      String name,
      String connection,
      Series maxPower,
      double minPower,
      Series fuelCost,
      double runningCost,
      RunRules rules)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.GENERATOR;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.generator(this);
    }
  }

  /**
   * A tank or a building, with its capacity in kWh/K and its loss in kW/K.
   *
   * @param discomfortCost for each kelvin and hour outside the bounds
   */
  record HeatStore(
      String name,
      double capacity,
      double initial,
      Series min,
      Series max,
      double loss,
      Series ambient,
      Series demand,
      Series gains,
      double discomfortCost,
      double salvageValue)
      implements Element {
    @Override
    public ElementType type() {
      return ElementType.HEAT_STORE;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.heatStore(this);
    }

    /** a = exp(−loss · Δt / capacity). */
    public double retention(double hours) {
      return Math.exp(-loss * hours / capacity);
    }

    /** The share of the heat given during a period that is still there at its end. */
    public double kept(double hours) {
      double x = loss * hours / capacity;
      return x == 0 ? 1 : -Math.expm1(-x) / x;
    }

    /** The temperature at the end of period t, with so many kW of heat from the pumps. */
    public double next(double temperature, int t, double hours, double heat) {
      return retention(hours) * temperature
          + (1 - retention(hours)) * ambient.at(t)
          + kept(hours) * (heat + gains.at(t) - demand.at(t)) * hours / capacity;
    }

    /** The kelvin by which a temperature is outside the bounds. */
    public double discomfort(double temperature, int boundary) {
      return Math.max(0, Math.max(min.at(boundary) - temperature, temperature - max.at(boundary)));
    }
  }

  /**
   * A heat pump, an immersion heater or an air conditioner. Its stores share its electric power.
   */
  record HeatPump(
      String name,
      String connection,
      Series maxPower,
      double minPower,
      List<Heats> heats,
      RunRules rules)
      implements Attached {
    @Override
    public ElementType type() {
      return ElementType.HEAT_PUMP;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.heatPump(this);
    }
  }

  /** One store that a pump heats or cools. */
  record Heats(String store, Series cop, boolean cools) {
    /** The kWh of heat that the store gains for each one of electricity. */
    public double gain(int t) {
      return cools ? -cop.at(t) : cop.at(t);
    }

    /** Its series in a result. */
    public String series() {
      return (cools ? "cooling_" : "heating_") + store;
    }
  }

  /** One step of an appliance's profile. */
  record Step(double minutes, double power) {}

  /**
   * When a flexible load may run, in seconds after the horizon's start.
   *
   * @param daily in a backtest, the same window on each day, if it was given by times of day
   */
  record Window(double earliest, double latest, List<Window> daily) {
    public Window(double earliest, double latest) {
      this(earliest, latest, List.of());
    }

    /** Whether a stretch of time lies wholly inside, to the millisecond. */
    public boolean holds(double from, double to) {
      return from >= earliest - 5e-4 && to <= latest + 5e-4;
    }
  }
}
