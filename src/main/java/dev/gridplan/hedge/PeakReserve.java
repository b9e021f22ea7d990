package dev.gridplan.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Defends a demand charge's peak. The peak that is billed is the highest of the whole billing
 * period, so it is judged from each past day in turn: how low could the battery have held that day,
 * and what did it have to hold for that?
 */
public final class PeakReserve {
  /**
   * A demand charge in one billing period.
   *
   * @param weight how much each period's import counts at that time of day
   * @param from the first period of the billing period, and {@code to} the one after its last
   * @param paid the kW that are already paid for
   */
  public record Charge(double price, IntToDoubleFunction weight, int from, int to, double paid) {}

  /** The share of past days on which the defended peak could have been held from the level now. */
  private static final double HELD = 0.5;

  /** The daily chance that a load which no past day had empties a given part of the battery. */
  private static final double UNFORESEEN = 0.002;

  /** A day's need may come this many hours earlier or later than it did. */
  private static final double SHIFT_HOURS = 2;

  /**
   * Each day is also tried with this much more demand, as a share of the peak, since a month can
   * hold a worse day than any so far.
   */
  private static final double WORSE = 0.3;

  private static final double WORSE_WEIGHT = 0.25;
  private static final int BISECTIONS = 10;

  /**
   * The kWh that one day needs in store at each boundary, and the expected cost of each kWh short
   * for an hour.
   */
  private record Need(double[] kwh, double price) {}

  private final Household home;
  private final Charge charge;
  private final double peak;
  private final List<Need> needs = new ArrayList<>();

  PeakReserve(Household home, List<Household.Outcome> days, Charge charge, double level) {
    this.home = home;
    this.charge = charge;
    double[] lowest = days.stream().mapToDouble(day -> lowestPeak(day, level)).sorted().toArray();
    peak = lowest[(int) Math.ceil(HELD * lowest.length) - 1];
    for (Household.Outcome day : days) {
      addNeed(day, peak, 1.0 / days.size());
      addNeed(day, peak * (1 - WORSE), WORSE_WEIGHT / days.size());
    }
    addUnforeseen();
  }

  double peak() {
    return peak;
  }

  /** The battery's power at which the meter is at the peak. */
  private double powerAt(double kw, Household.Outcome day, int t) {
    Period period = home.periods().get(t);
    double weight = charge.weight.applyAsDouble(t);
    double meter =
        Math.min(period.tariff().importCap(), weight > 0 ? kw / weight : Double.POSITIVE_INFINITY);
    double power = period.powerFor(meter, day.atMeter()[t], day.atBattery()[t]);
    double free =
        home.permitted().contains(Mode.FORCE_CHARGE)
            ? power
            : Math.max(0, period.powerFor(0, day.atMeter()[t], day.atBattery()[t]));
    return Math.min(Math.min(power, free), period.battery().mostIn());
  }

  /** The lowest peak that the battery could hold through a day if it did nothing else. */
  private double lowestPeak(Household.Outcome day, double level) {
    double high =
        IntStream.range(0, home.periods().size())
            .mapToDouble(t -> day.net(t) * charge.weight.applyAsDouble(t))
            .max()
            .orElse(0);
    if (high <= charge.paid || holds(charge.paid, day, level)) {
      return charge.paid;
    }
    double low = charge.paid;
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      if (holds(middle, day, level)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean holds(double kw, Household.Outcome day, double initial) {
    int periods = home.periods().size();
    double level = initial;
    for (int t = 0; t < periods; t++) {
      Period period = home.periods().get(t);
      double power = powerAt(kw, day, t);
      level = Math.min(period.battery().ceiling(), level + period.stored(power));
      if (power < -period.battery().mostOut() || (power < 0 && level < period.battery().floor())) {
        return false;
      }
    }
    return true;
  }

  /**
   * A load that no past day had may come at any counted time, and is the less likely the more
   * energy it takes.
   */
  private void addUnforeseen() {
    int periods = home.periods().size();
    double hours =
        IntStream.range(0, periods)
            .filter(t -> charge.weight.applyAsDouble(t) > 0)
            .mapToDouble(t -> home.periods().get(t).hours())
            .sum();
    double range =
        home.periods().get(0).battery().ceiling() - home.periods().get(0).battery().floor();
    for (double share : new double[] {0.25, 0.5, 1}) {
      double[] kwh = new double[periods + 1];
      Arrays.setAll(
          kwh, t -> t < periods && charge.weight.applyAsDouble(t) > 0 ? share * range : 0);
      needs.add(new Need(kwh, UNFORESEEN * charge.price * days() / Math.max(1, hours)));
    }
  }

  private double days() {
    return Math.max(1, home.periods().stream().mapToDouble(Period::hours).sum() / 24);
  }

  private void addNeed(Household.Outcome day, double kw, double probability) {
    int periods = home.periods().size();
    double[] kwh = new double[periods + 1];
    double shaving = 0;
    for (int t = periods - 1; t >= 0; t--) {
      Period period = home.periods().get(t);
      double power = Math.max(-period.battery().mostOut(), powerAt(kw, day, t));
      kwh[t] = Math.max(0, kwh[t + 1] - period.stored(power));
      shaving += power < 0 ? period.hours() : 0;
    }
    if (shaving > 0) {
      double[] shifted = shifted(kwh);
      double hours =
          IntStream.range(0, periods)
              .filter(t -> shifted[t] > 0)
              .mapToDouble(t -> home.periods().get(t).hours())
              .sum();

      // An inverter holds its cap until the battery is empty, so a kWh too few lets the whole
      // excess of about an hour through.
      needs.add(new Need(shifted, probability * charge.price * days() / hours));
    }
  }

  /** At each boundary, the highest need of the counted hours around it. */
  private double[] shifted(double[] kwh) {
    double[] highest = kwh.clone();
    int periods = home.periods().size();
    for (int b = 0; b < periods; b++) {
      for (int direction = -1; kwh[b] > 0 && direction <= 1; direction += 2) {
        double hours = 0;
        for (int t = b + direction;
            t >= 0 && t < periods && hours < SHIFT_HOURS && charge.weight.applyAsDouble(t) > 0;
            t += direction) {
          highest[t] = Math.max(highest[t], kwh[b]);
          hours += home.periods().get(t).hours();
        }
      }
    }
    return highest;
  }

  /** The household with its import held to the peak. */
  Household cap(Household site) {
    return site.with(
        IntStream.range(0, site.periods().size())
            .mapToObj(t -> cap(site.periods().get(t), t))
            .toList());
  }

  private Period cap(Period period, int t) {
    Period.Tariff tariff = period.tariff();
    double weight = t >= charge.from && t < charge.to ? charge.weight.applyAsDouble(t) : 0;
    return weight == 0 || peak / weight >= tariff.importCap()
        ? period
        : period.with(
            new Period.Tariff(
                tariff.buy(),
                tariff.sell(),
                peak / weight,
                charge.price * weight,
                tariff.exportCap()));
  }

  /** Adds the expected cost of being too empty at a boundary. */
  void addRisk(int boundary, Levels levels, double[] costs) {
    if (boundary < charge.from || boundary >= charge.to) {
      return;
    }
    Period period = home.periods().get(boundary);
    for (Need need : needs) {
      double wanted = period.battery().floor() + need.kwh[boundary];
      for (int i = 0; i < costs.length && levels.at(i) < wanted; i++) {
        costs[i] += need.price * period.hours() * (wanted - levels.at(i));
      }
    }
  }
}
