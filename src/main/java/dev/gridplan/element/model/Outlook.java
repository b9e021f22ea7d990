package dev.gridplan.element.model;

import dev.gridplan.hedge.DaysAfter;
import dev.gridplan.hedge.Levels;
import dev.gridplan.input.field.Times;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.result.Decimals;
import dev.gridplan.time.Horizon;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a site's own prices, load, sun and fuel say of the days after its horizon. */
public record Outlook(Site site) {
  /** A battery's worth is given for this many equal parts of it. */
  private static final int PARTS = 4;

  /** The first grid, or else the first generator as if it were one. */
  private Optional<Meter> supply() {
    return site.models().values().stream()
        .flatMap(model -> model.listedPrices().stream())
        .min(Comparator.comparing(meter -> meter.imports().role != Role.IMPORT));
  }

  /**
   * The worth of a stored kWh in each equal part of a battery's range, from the lowest up. The
   * site's home batteries on its bus share the work.
   */
  public double[] storedWorth(Terminals own) {
    Optional<Meter> supply = supply();
    int last = site.horizon.periods();
    if (supply.isEmpty() || own.store().ceiling(last) <= own.store().floor(last)) {
      return new double[] {0};
    }
    List<Terminals> bank =
        Stream.concat(
                Stream.of(own),
                site.models().values().stream()
                    .flatMap(model -> model.terminals(null).stream())
                    .filter(
                        other ->
                            other.store() != own.store()
                                && other.stationary()
                                && own.stationary()
                                && other.node() == own.node()))
            .toList();
    Reduction reduction = new Reduction(site, bank, supply.get(), null);
    Levels levels =
        Levels.between(
            reduction.sum(each -> each.store().floor(last)),
            reduction.sum(each -> each.store().ceiling(last)));
    return Decimals.round(
        DaysAfter.worth(
            reduction.household(0, 0), sun -> reduction.outcome(-1, sun), levels, PARTS));
  }

  /**
   * The least that a kWh of electricity costs in the last day: its import price, or its export
   * price while there is sun to spare.
   */
  public double cheapestPower() {
    return supply()
        .map(
            meter -> {
              double[] net = new Reduction(site, List.of(), meter, null).outcome(-1, 1).atMeter();
              return Math.max(
                  0,
                  lastDay()
                      .mapToDouble(
                          t ->
                              (net[t] < 0 ? meter.exportPrice() : meter.importPrice())
                                  .applyAsDouble(t))
                      .min()
                      .orElseThrow());
            })
        .orElse(0.0);
  }

  /** The periods of the last 24 hours. */
  public IntStream lastDay() {
    Horizon horizon = site.horizon;
    return IntStream.range(
        Math.min(
            horizon.periods() - 1, Math.max(0, horizon.boundaryBy(horizon.length() - Times.DAY))),
        horizon.periods());
  }
}
