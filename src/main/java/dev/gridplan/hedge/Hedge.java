package dev.gridplan.hedge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** What one battery should do, given how far the forecasts may be off. */
public final class Hedge {
  /** How many outcomes the dynamic program follows. */
  private static final int FOLLOWED = 8;

  /** The battery's power stays between these kW while the inverter steers the meter toward zero. */
  public record Band(double min, double max) {
    public Mode mode() {
      if (min > Mode.NONE) {
        return Mode.FORCE_CHARGE;
      }
      return max < -Mode.NONE ? Mode.FORCE_DISCHARGE : Mode.SELF_CONSUMPTION;
    }
  }

  /**
   * One period as it would go on the central forecast: its mode, its power, whether it is kept from
   * serving the house, and the kWh at its end.
   */
  public record Step(Mode mode, double power, boolean held, double level) {}

  private final Household home;
  private final Household.Outcome central;
  private final List<Household.Outcome> outcomes;
  private final Levels levels;
  private final CostToGo later;
  private final List<PeakReserve> reserves;
  private final double typicalPrice;
  private final double initial;

  /**
   * {@code levelCosts} adds to its second argument what each level costs at a boundary, salvage
   * included.
   */
  public Hedge(
      Household site,
      Household.Outcome central,
      List<Household.Outcome> possible,
      List<PeakReserve.Charge> peaks,
      double initial,
      Levels levels,
      BiConsumer<Integer, double[]> levelCosts) {
    this.central = central;
    this.initial = initial;
    this.levels = levels;
    reserves =
        peaks.stream().map(charge -> new PeakReserve(site, possible, charge, initial)).toList();
    Household capped = site;
    for (PeakReserve reserve : reserves) {
      capped = reserve.cap(capped);
    }
    home = capped;
    typicalPrice = site.typicalPrice();
    outcomes = representatives(possible);
    later =
        new CostToGo(
            home,
            outcomes,
            levels,
            (boundary, costs) -> {
              levelCosts.accept(boundary, costs);
              reserves.forEach(reserve -> reserve.addRisk(boundary, levels, costs));
            });
  }

  /**
   * A few outcomes at evenly spread ranks of the first day's energy, moved so that their mean is
   * the central forecast.
   */
  private List<Household.Outcome> representatives(List<Household.Outcome> possible) {
    double[] energy = possible.stream().mapToDouble(this::firstDay).toArray();
    List<Integer> ranked =
        IntStream.range(0, energy.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> energy[k]))
            .toList();
    int count = Math.min(FOLLOWED, energy.length);
    List<Household.Outcome> chosen =
        IntStream.range(0, count)
            .mapToObj(k -> possible.get(ranked.get((int) ((k + 0.5) * energy.length / count))))
            .map(
                outcome ->
                    new Household.Outcome(outcome.atMeter().clone(), outcome.atBattery().clone()))
            .toList();
    centre(chosen.stream().map(Household.Outcome::atMeter).toList(), central.atMeter());
    centre(chosen.stream().map(Household.Outcome::atBattery).toList(), central.atBattery());
    return chosen;
  }

  private double firstDay(Household.Outcome outcome) {
    double kwh = 0;
    double hours = 0;
    for (int t = 0; t < home.periods().size() && hours < 24; t++) {
      kwh += outcome.net(t) * home.periods().get(t).hours();
      hours += home.periods().get(t).hours();
    }
    return kwh;
  }

  private static void centre(List<double[]> all, double[] wanted) {
    for (int t = 0; t < wanted.length; t++) {
      double shift = wanted[t];
      for (double[] one : all) {
        shift -= one[t] / all.size();
      }
      for (double[] one : all) {
        one[t] += shift;
      }
    }
  }

  /** The band for the first period. */
  public Band now(Mode mode) {
    return new BandChoice(home, 0, initial, levels, later, outcomes, typicalPrice).best(mode);
  }

  /** The peak, in kW, below which each demand charge is not worth defending. */
  public double[] peaks() {
    return reserves.stream().mapToDouble(PeakReserve::peak).toArray();
  }

  /**
   * How the horizon would go if the central forecast came true and each period were steered like
   * the first.
   */
  public List<Step> steps(Mode modeNow) {
    List<Step> steps = new ArrayList<>();
    double level = initial;
    Mode mode = modeNow;
    for (int t = 0; t < home.periods().size(); t++) {
      Period period = home.periods().get(t);
      BandChoice choice =
          new BandChoice(
              home, t, level, levels, later, t == 0 ? outcomes : List.of(central), typicalPrice);
      Band band = choice.best(mode);
      double power = choice.realised(band, central);
      boolean held =
          band.min() == 0 && central.net(t) > 0 && level > period.battery().floor() + levels.step();
      level += period.stored(power);
      mode = band.mode();
      steps.add(new Step(mode, power, held, level));
    }
    return steps;
  }
}
