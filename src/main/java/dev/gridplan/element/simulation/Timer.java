package dev.gridplan.element.simulation;

/**
 * The settings that an owner can make by hand. Levels are in percent.
 *
 * @param charge when a battery charges to {@code level}, and when cars, heat and jobs run
 * @param held whether a battery that is above that level rests in the window, rather than serves
 *     the house down to it
 * @param boost how far into its range a heat store is taken in that window, in percent
 * @param export when a battery sells, down to {@code exportLevel}
 * @param peak the kW above which a battery shaves the import. It keeps {@code reserve} for that.
 * @param stopLevel a generator that has started runs flat out until the batteries are this full
 */
public record Timer(
    Window charge,
    double level,
    boolean held,
    double boost,
    Window export,
    double exportLevel,
    double peak,
    double reserve,
    double stopLevel) {
  /** A plain inverter. */
  public static final Timer NONE =
      new Timer(Window.NEVER, 0, true, 0, Window.NEVER, 0, Double.POSITIVE_INFINITY, 0, 0);

  /** What an element lets its owner set. */
  public enum Setting {
    CHARGE_WINDOW,
    LEVEL,
    BOOST,
    EXPORT_WINDOW,
    PEAK,
    STOP_LEVEL
  }

  /** So many minutes of each day, from a minute after local midnight. */
  public record Window(int start, int minutes) {
    public static final Window NEVER = new Window(0, 0);

    public boolean exists() {
      return minutes > 0;
    }

    public boolean holds(int minute) {
      return Math.floorMod(minute - start, 1440) < minutes;
    }
  }

  public Timer charging(Window window, double toLevel, double heatBoost) {
    return new Timer(
        window, toLevel, held, heatBoost, export, exportLevel, peak, reserve, stopLevel);
  }

  public Timer holding(boolean above) {
    return new Timer(charge, level, above, boost, export, exportLevel, peak, reserve, stopLevel);
  }

  public Timer selling(Window window, double toLevel) {
    return new Timer(charge, level, held, boost, window, toLevel, peak, reserve, stopLevel);
  }

  public Timer shaving(double kw, double kept) {
    return new Timer(charge, level, held, boost, export, exportLevel, kw, kept, stopLevel);
  }

  public Timer stoppingAt(double percentage) {
    return new Timer(charge, level, held, boost, export, exportLevel, peak, reserve, percentage);
  }
}
