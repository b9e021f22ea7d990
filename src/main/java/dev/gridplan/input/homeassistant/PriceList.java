package dev.gridplan.input.homeassistant;

import java.util.List;
import java.util.Optional;

/**
 * An integration that publishes a plain list of prices.
 *
 * @param lists the list's names, in order of preference; a plus joins days that follow one another
 * @param unit what it means where the entity names no unit
 */
record PriceList(
    String integration, List<String> lists, String start, String end, String price, String unit)
    implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    for (String choice : lists) {
      List<String> days = List.of(choice.split("\\+", -1));
      if (attributes.listHas(days.get(0), start) && attributes.listHas(days.get(0), price)) {
        return Forecast.steps(
            days.stream()
                .flatMap(day -> attributes.points(day, start, end, price).stream())
                .toList(),
            attributes.unit(unit));
      }
    }
    return Optional.empty();
  }
}
