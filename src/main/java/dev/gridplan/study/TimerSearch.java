package dev.gridplan.study;

import dev.gridplan.element.simulation.SimulatedMeter;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import dev.gridplan.element.simulation.Timer.Setting;
import dev.gridplan.plan.Deadline;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Replay;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fixed setting that would have cost least, by replaying the record under one after
 * another. Each setting is improved in turn while the others stay.
 */
final class TimerSearch {
  /** A setting must save this much, so that rounding never picks one over a plain inverter. */
  private static final double WORTHWHILE = 1e-6;

  private final Function<Timer, Simulation> replay;
  private final Deadline deadline;
  private final Simulation plain;
  private final Set<Setting> settings;
  private final Map<Timer, Double> costs = new HashMap<>();
  private Simulation best;

  TimerSearch(Simulation plain, Function<Timer, Simulation> replay, Deadline deadline) {
    this.plain = plain;
    this.replay = replay;
    this.deadline = deadline;
    settings = plain.settings();
    best = plain;
  }

  Simulation run() {
    if (settings.contains(Setting.STOP_LEVEL) && settings.contains(Setting.LEVEL)) {
      scan(10, 100, 10, best.timer::stoppingAt);
    }
    plain
        .meter()
        .ifPresent(
            meter -> {
              boolean shaves = settings.contains(Setting.PEAK) && settings.contains(Setting.LEVEL);
              if (shaves) {
                choosePeak(meter);
              }
              DailyPrices imports = new DailyPrices(plain, t -> meter.price(t, false));
              if (settings.contains(Setting.CHARGE_WINDOW)) {
                chooseCharging(imports.cheapWindows());
              }
              if (settings.contains(Setting.EXPORT_WINDOW)) {
                chooseSelling(imports, new DailyPrices(plain, t -> -meter.price(t, true)));
              }
            });
    return best;
  }

  /**
   * Wear counts too, as it does in a plan. A setting that leaves more needs unmet than a plain
   * inverter is no setting.
   */
  private double cost(Timer timer) {
    return costs.computeIfAbsent(
        timer,
        key -> {
          Simulation site = deadline.passed() ? null : replay.apply(timer);
          if (site == null
              || misses(site) > misses(plain)
              || site.bill() + site.fuel() > plain.bill() + plain.fuel()) {
            return Double.POSITIVE_INFINITY;
          }
          best =
              total(site) < total(best) - WORTHWHILE && site.bill() <= plain.bill() ? site : best;
          return total(site);
        });
  }

  private static double total(Simulation site) {
    return site.outlay() + site.wear();
  }

  private static int misses(Simulation site) {
    return site.exceeded().stream()
        .filter(limit -> !limit.unit().equals("K"))
        .mapToInt(Replay.Exceeded::periods)
        .sum();
  }

  /** The best of evenly spaced values. */
  private double scan(double from, double to, double step, DoubleFunction<Timer> timer) {
    double found = from;
    for (double value = from; value <= to; value += step) {
      found = cost(timer.apply(value)) < cost(timer.apply(found)) ? value : found;
    }
    return found;
  }

  /** The best percentage, in steps of 5, for a cost that has one valley. */
  private double valley(DoubleFunction<Timer> timer) {
    double found = scan(20, 100, 40, timer);
    for (double step = 20; step >= 5; step /= 2) {
      found = scan(Math.max(0, found - step), Math.min(100, found + step), step, timer);
    }
    return found;
  }

  private void chooseCharging(List<Timer.Window> windows) {
    Timer base = best.timer;
    double level = settings.contains(Setting.LEVEL) ? 60 : 0;
    double boost = settings.contains(Setting.BOOST) ? 60 : 0;
    windows.stream()
        .min(Comparator.comparingDouble(window -> cost(base.charging(window, level, boost))))
        .ifPresent(
            window -> {
              double tunedBoost =
                  boost > 0 ? valley(percent -> base.charging(window, level, percent)) : 0;
              double tuned =
                  level > 0 ? valley(percent -> base.charging(window, percent, tunedBoost)) : 0;
              windows.forEach(other -> cost(base.charging(other, tuned, tunedBoost)));
              if (level > 0) {
                scan(
                    Math.max(0, tuned - 10),
                    Math.min(100, tuned + 10),
                    5,
                    percent -> base.holding(false).charging(window, percent, tunedBoost));
              }
            });
  }

  /** A battery sells in the best hours of the export price, or just before it charges. */
  private void chooseSelling(DailyPrices imports, DailyPrices exports) {
    if (-exports.lowest() <= imports.lowest() && exports.cheapWindows().isEmpty()) {
      return;
    }
    Timer base = best.timer;
    Timer.Window charge = base.charge();
    List<Timer.Window> windows = new ArrayList<>(exports.cheapWindows());
    for (int minutes = 60; charge.exists() && minutes <= 180; minutes += 30) {
      windows.add(new Timer.Window(Math.floorMod(charge.start() - minutes, 1440), minutes));
    }
    windows.stream()
        .min(Comparator.comparingDouble(window -> cost(base.selling(window, 20))))
        .ifPresent(
            window -> {
              double floor = valley(percent -> base.selling(window, percent));
              windows.forEach(other -> cost(base.selling(other, floor)));
            });
    Timer sold = best.timer;
    if (sold.export().exists() && charge.exists()) {
      valley(percent -> sold.charging(charge, percent, sold.boost()));
    }
  }

  private void choosePeak(SimulatedMeter meter) {
    Timer base = best.timer;
    double step = Math.max(1, Math.rint(meter.highestImport())) / 10;
    double reserve = 30;
    for (int round = 0; round < 2; round++) {
      double kept = reserve;
      double coarse = scan(0, 10 * step, step, kw -> base.shaving(Decimals.round(kw), kept));
      double kw =
          scan(
              Math.max(0, coarse - step),
              coarse + step,
              step / 4,
              each -> base.shaving(Decimals.round(each), kept));
      reserve = scan(0, 100, 5, percent -> base.shaving(Decimals.round(kw), percent));
    }
  }

  /** The setting as a result shows it. */
  static Replay.Timer describe(Simulation site) {
    Timer timer = site.timer;
    if (timer.equals(Timer.NONE)) {
      return Replay.Timer.PLAIN;
    }
    Double level = site.settings().contains(Setting.LEVEL) ? timer.level() : null;
    Replay.Window charge = window(timer.charge(), level);
    Replay.Window export = window(timer.export(), timer.exportLevel());
    boolean shaves = Double.isFinite(timer.peak());
    List<String> words = new ArrayList<>();
    if (charge != null) {
      words.add(
          "charge "
              + (level == null ? "" : "to " + Decimals.text(level) + "% ")
              + "from "
              + charge.from()
              + " to "
              + charge.to()
              + (timer.held() ? "" : ", and serve the house from anything above that"));
    }
    if (timer.boost() > 0) {
      words.add("heat " + Decimals.text(timer.boost()) + "% into the range then");
    }
    if (export != null) {
      words.add(
          "sell down to "
              + Decimals.text(timer.exportLevel())
              + "% from "
              + export.from()
              + " to "
              + export.to());
    }
    if (shaves) {
      words.add(
          "shave imports above "
              + Decimals.text(timer.peak(), 2)
              + " kW with a reserve of "
              + Decimals.text(timer.reserve())
              + "%");
    }
    if (timer.stopLevel() > 0) {
      words.add("run the generator flat out until " + Decimals.text(timer.stopLevel()) + "%");
    }
    return new Replay.Timer(
        String.join("; ", words),
        charge,
        timer.boost() > 0 ? timer.boost() : null,
        export,
        shaves ? timer.peak() : null,
        shaves ? timer.reserve() : null,
        timer.stopLevel() > 0 ? timer.stopLevel() : null);
  }

  private static Replay.@Nullable Window window(Timer.Window window, @Nullable Double level) {
    return window.exists()
        ? new Replay.Window(clock(window.start()), clock(window.start() + window.minutes()), level)
        : null;
  }

  private static String clock(int minute) {
    return LocalTime.MIDNIGHT.plusMinutes(minute).toString();
  }
}
