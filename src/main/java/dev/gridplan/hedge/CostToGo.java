package dev.gridplan.hedge;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The expected cost from each boundary on, by level and mode: a stochastic dynamic program.
 *
 * <p>V(t, k, level) = min over powers of cost(t, k, power) + (1 − ρ) · V(t+1, k, level′) + ρ · mean
 * V(t+1, level′), where k is the outcome and ρ the chance that it changes. ρ is 1 in the morning,
 * so whatever is decided before the sun is known is decided for all outcomes together.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by mode keep the inner loops free of lookups.
final class CostToGo {
  private static final Mode[] MODES = Mode.values();
  private static final int STEPS = Levels.STEPS;

  private final Household home;
  private final Levels levels;

  /** By boundary, the mode of the period before it, and level. It is the mean over the outcomes. */
  private final double[][][] expected;

  /** The best cost of the period in hand, by its own mode and the level that it starts from. */
  private final double[][] best = new double[MODES.length][STEPS + 1];

  /** {@code levelCosts} adds to its second argument what each level costs at a boundary. */
  CostToGo(
      Household home,
      List<Household.Outcome> outcomes,
      Levels levels,
      BiConsumer<Integer, double[]> levelCosts) {
    this.home = home;
    this.levels = levels;
    int periods = home.periods().size();
    double[] forgetting = home.forgetting();
    double[][][] values = new double[outcomes.size()][MODES.length][STEPS + 1];
    expected = new double[periods + 1][][];
    for (int b = periods; b > 0; b--) {
      double[] own = new double[STEPS + 1];
      levelCosts.accept(b, own);
      expected[b] = mix(values, b < periods ? forgetting[b] : 0, own);
      for (int k = 0; k < values.length; k++) {
        stepBack(
            home.periods().get(b - 1),
            outcomes.get(k).atMeter()[b - 1],
            outcomes.get(k).atBattery()[b - 1],
            values[k]);
      }
    }
    expected[0] = mix(values, 0, new double[STEPS + 1]);
  }

  double at(int boundary, Mode mode, double kwh) {
    return levels.interpolate(expected[boundary][mode.ordinal()], kwh);
  }

  /**
   * Moves each outcome's values toward their mean, adds the boundary's own costs, and returns the
   * mean.
   */
  private static double[][] mix(double[][][] values, double forgotten, double[] own) {
    double[][] mean = new double[MODES.length][STEPS + 1];
    double share = 1.0 / values.length;
    for (int m = 0; m < MODES.length; m++) {
      double[] sum = mean[m];
      for (double[][] outcome : values) {
        double[] row = outcome[m];
        for (int i = 0; i <= STEPS; i++) {
          sum[i] += share * row[i];
        }
      }
      for (double[][] outcome : values) {
        double[] row = outcome[m];
        for (int i = 0; i <= STEPS; i++) {
          row[i] += own[i] + forgotten * (sum[i] - row[i]);
        }
      }
      for (int i = 0; i <= STEPS; i++) {
        sum[i] += own[i];
      }
    }
    return mean;
  }

  /** Turns one outcome's values at a period's end into those at its start. */
  private void stepBack(Period period, double atMeter, double atBattery, double[][] values) {
    for (double[] row : best) {
      Arrays.fill(row, Double.MAX_VALUE);
    }
    double balancing = period.powerFor(0, atMeter, atBattery);
    double selling = period.powerFor(-period.tariff().exportCap(), atMeter, atBattery);
    Period.Limits battery = period.battery();
    boolean sells =
        home.permitted().contains(Mode.FORCE_DISCHARGE)
            && period.mostEarned() > leastWorth(values[Mode.FORCE_DISCHARGE.ordinal()]);
    boolean buys =
        home.permitted().contains(Mode.FORCE_CHARGE)
            && period.leastPaid() < mostWorth(values[Mode.FORCE_CHARGE.ordinal()]);
    double low = Math.max(-battery.mostOut(), Math.min(0, sells ? selling : balancing));
    double high =
        Math.min(
            battery.mostIn(),
            Math.max(
                0,
                buys ? period.powerFor(Double.POSITIVE_INFINITY, atMeter, atBattery) : balancing));
    // The cost is linear between these powers, and the later cost between whole steps of level.
    int most = (int) Math.min(STEPS, period.stored(high) / levels.step());
    for (int steps = (int) Math.max(-STEPS, period.stored(low) / levels.step());
        steps <= most;
        steps++) {
      double power = period.powerToStore(steps * levels.step());
      tryMove(
          period.battery(),
          steps,
          period.cost(power, atMeter, atBattery),
          Mode.of(power, balancing),
          values);
    }
    double[] kinks = {
      low,
      high,
      low < balancing && balancing < high ? balancing : 0,
      selling > low ? selling : 0,
      period.powerFor(period.tariff().importCap(), atMeter, atBattery)
    };
    for (double power : kinks) {
      double steps = period.stored(power) / levels.step();
      if (power >= low && power <= high && power != 0 && Math.abs(steps) < STEPS) {
        tryMove(
            period.battery(),
            steps,
            period.cost(power, atMeter, atBattery),
            Mode.of(power, balancing),
            values);
      }
    }
    double start = home.startCost();
    for (int i = 0; i <= STEPS; i++) {
      double charging = best[Mode.FORCE_CHARGE.ordinal()][i];
      double discharging = best[Mode.FORCE_DISCHARGE.ordinal()][i];
      double free = best[Mode.SELF_CONSUMPTION.ordinal()][i];
      double fresh = least(free, least(charging, discharging) + start) + home.changeCost();
      values[Mode.SELF_CONSUMPTION.ordinal()][i] = least(fresh, free);
      values[Mode.FORCE_CHARGE.ordinal()][i] = least(fresh, charging);
      values[Mode.FORCE_DISCHARGE.ordinal()][i] = least(fresh, discharging);
    }
  }

  /**
   * The most that a stored kWh saves at any level. A forced mode that cannot gain at any level is
   * not tried.
   */
  private double mostWorth(double[] costs) {
    double most = -Double.MAX_VALUE;
    for (int i = 0; i < STEPS; i++) {
      most = -least(-most, costs[i + 1] - costs[i]);
    }
    return most / levels.step();
  }

  private double leastWorth(double[] costs) {
    double least = Double.MAX_VALUE;
    for (int i = 0; i < STEPS; i++) {
      least = least(least, costs[i] - costs[i + 1]);
    }
    return least / levels.step();
  }

  /** Tries a change of so many steps from every level at which it fits. */
  private void tryMove(
      Period.Limits battery, double steps, double cost, Mode mode, double[][] values) {
    int whole = (int) Math.floor(steps);
    double part = steps - whole;
    int next = part > 0 ? whole + 1 : whole;
    double[] later = values[mode.ordinal()];
    double[] row = best[mode.ordinal()];
    double kept = mode == Mode.FORCE_DISCHARGE ? battery.exportFloor() : battery.dischargeFloor();
    int first =
        steps < 0 && kept > levels.lowest()
            ? (int) Math.ceil((kept - levels.lowest()) / levels.step() - steps)
            : Math.max(0, -whole);
    for (int i = first, last = Math.min(STEPS, STEPS - next); i <= last; i++) {
      row[i] = least(row[i], cost + later[i + whole] + part * (later[i + next] - later[i + whole]));
    }
  }

  /** {@link Math#min} also orders NaN and signed zeros, which makes it several times slower. */
  private static double least(double one, double other) {
    return one < other ? one : other;
  }
}
