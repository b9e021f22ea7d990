package dev.gridplan.hedge;

/**
 * What a meter and a battery can do in one period. Powers are in kW, and a battery's is positive
 * while it charges.
 *
 * @param link what lies between the meter and the battery, such as a hybrid inverter
 */
public record Period(double hours, Tariff tariff, Link link, Limits battery) {
  /** What a kWh past a physical limit is taken to cost, as a multiple of the import price. */
  static final double BREACH = 30;

  /**
   * Each kWh above {@code importCap} costs {@code overCap} more. A surplus above {@code exportCap}
   * is curtailed.
   */
  public record Tariff(
      double buy, double sell, double importCap, double overCap, double exportCap) {
    public static Tariff of(
        double buy, double sell, double importLimit, double exportLimit, double typicalPrice) {
      return new Tariff(buy, sell, importLimit, BREACH * typicalPrice, exportLimit);
    }
  }

  /**
   * The shares that arrive going down to the battery and up to the meter, and the limits on the
   * meter's side.
   */
  public record Link(double down, double up, double mostDrawn, double mostFed) {
    public static final Link DIRECT =
        new Link(1, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * The kW on the meter's side for a net demand on the far side. A surplus that does not fit is
     * curtailed.
     */
    public double drawn(double net) {
      return net > 0 ? net / down : Math.max(-mostFed, net * up);
    }

    /** This link, and then one that lies further from the meter. */
    public Link then(Link next) {
      return new Link(
          down * next.down,
          up * next.up,
          Math.min(mostDrawn, next.mostDrawn / down),
          Math.min(mostFed, next.mostFed * up));
    }
  }

  /**
   * A battery's powers and efficiencies, the wear of a kWh that it gives, the kWh between which it
   * ends the period, and those down to which it may discharge and sell.
   */
  public record Limits(
      double mostIn,
      double mostOut,
      double efficiencyIn,
      double efficiencyOut,
      double wear,
      double floor,
      double ceiling,
      double dischargeFloor,
      double exportFloor) {}

  /** The period's cost, given the net demand at the meter and beside the battery. */
  double cost(double power, double atMeter, double atBattery) {
    double meter = atMeter + link.drawn(atBattery + power);
    double energy =
        meter > 0
            ? tariff.buy * meter + tariff.overCap * Math.max(0, meter - tariff.importCap)
            : tariff.sell * Math.max(meter, -tariff.exportCap);
    return hours * (power < 0 ? energy - battery.wear * power : energy);
  }

  /** What it costs to store a kWh from the grid. */
  double leastPaid() {
    return tariff.buy / link.down / battery.efficiencyIn;
  }

  /** What a stored kWh earns if it is sold. */
  double mostEarned() {
    return (tariff.sell * link.up - battery.wear) * battery.efficiencyOut;
  }

  /** The battery's power at which the meter reads so many kW, or as near as the link allows. */
  double powerFor(double meter, double atMeter, double atBattery) {
    double drawn = Math.max(-link.mostFed, Math.min(link.mostDrawn, meter - atMeter));
    return (drawn > 0 ? drawn * link.down : drawn / link.up) - atBattery;
  }

  /** The kWh by which a power changes the stored energy. */
  double stored(double power) {
    return hours * (power > 0 ? power * battery.efficiencyIn : power / battery.efficiencyOut);
  }

  double powerToStore(double kwh) {
    return (kwh > 0 ? kwh / battery.efficiencyIn : kwh * battery.efficiencyOut) / hours;
  }

  Period with(Tariff other) {
    return new Period(hours, other, link, battery);
  }
}
