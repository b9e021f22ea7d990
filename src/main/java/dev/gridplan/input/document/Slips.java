package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.series.Plausibility;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Problem;
import dev.gridplan.problem.Series;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of numbers that are legal but do not fit the rest of the document. Naming a number's unit
 * silences its warning.
 */
final class Slips {
  /** In most currencies a kWh costs under 10 and a MWh over 20. */
  private static final double PER_MWH = 20;

  /** Where a kWh costs tens or hundreds: yen, won, forint, krónur, rupees, pesos and the like. */
  private static final Pattern SMALL_CURRENCY =
      Pattern.compile(
          "Asia/.*|Africa/.*|\\+09:00|Europe/(Budapest|Belgrade|Tirane)|Atlantic/Reykjavik|America/(Santiago|Bogota|Costa_Rica|Argentina/.*)");

  private final Problem problem;
  private final Value document;
  private final Findings findings;
  private final Horizon horizon;

  Slips(Problem problem, Value document, Findings findings) {
    this.problem = problem;
    this.document = document;
    this.findings = findings;
    horizon = problem.horizon();
  }

  void check() {
    for (Element element : problem.elements()) {
      if (element instanceof Element.Grid grid) {
        prices(grid);
      } else if (element instanceof Element.Load load) {
        watts(load, "forecast", load.forecast());
      } else if (element instanceof Element.Solar solar) {
        watts(solar, "forecast", solar.forecast());
        sunAtNight(solar);
      } else if (element instanceof Element.DeferrableLoad load) {
        watts(load, "max_power", load.maxPower());
      }
      Stream.of("earliest", "latest").forEach(field -> oClock(element, field));
    }
  }

  private Value field(Element element, String name) {
    String path = problem.pathOf(element.name()) + "/" + name;
    return new Value(document.node().at(path), path);
  }

  private void warn(Element element, String name, String code, String message) {
    Value value = field(element, name);
    if (value.exists()
        && Plausibility.bare(value)
        && findings.warnings.stream()
            .noneMatch(known -> known.path().equals(value.path()) && known.code().equals(code))) {
      findings.warn(code, value.path(), message);
    }
  }

  /** The median size, of at most 200 samples, which a price spike does not move. */
  private static double typical(Series series) {
    int stride = series.size() / 200 | 1;
    double[] sizes = new double[(series.size() + stride - 1) / stride];
    Arrays.setAll(sizes, k -> Math.abs(series.at(k * stride)));
    Arrays.sort(sizes);
    return sizes[(sizes.length - 1) / 2];
  }

  private <T extends Element> Stream<T> all(Class<T> type) {
    return problem.elements().stream().filter(type::isInstance).map(type::cast);
  }

  private void prices(Element.Grid grid) {
    double buy = typical(grid.importPrice());
    double sell = typical(grid.exportPrice());
    double others =
        all(Element.Battery.class)
            .mapToDouble(
                battery ->
                    Math.max(battery.costs().salvageValue(), battery.costs().discharge().max()))
            .max()
            .orElse(0);
    String mend = " Name the unit, as in {\"values\": ..., \"unit\": \"c/kWh\"}.";
    if (sell >= 2 && sell > 8 * buy && buy > 0) {
      warn(
          grid,
          "export_price",
          "looks_like_cents",
          "Export pays about "
              + Value.show(sell)
              + " where import costs "
              + Value.show(buy)
              + ", so it looks like cents or a price per MWh."
              + mend);
    } else if (buy >= 3
        && ((others > 0 && others < buy / 100 && others < 1)
            || (sell > 0 && sell < buy / 50 && sell < 1))) {
      warn(
          grid,
          "import_price",
          buy >= PER_MWH ? "looks_like_per_mwh" : "looks_like_cents",
          "Import costs about "
              + Value.show(buy)
              + ", far above the other prices, so it looks like cents or a price per MWh."
              + mend);
    } else if (buy >= PER_MWH
        && others == 0
        && !SMALL_CURRENCY.matcher(horizon.zone().getId()).matches()) {
      warn(
          grid,
          "import_price",
          "looks_like_per_mwh",
          "Prices of about "
              + Value.show(Math.rint(buy))
              + " are read as per kWh, but look like per MWh or cents. If they are, write {\"values\": ..., \"unit\": \"EUR/MWh\"}; if not, a unit such as \"JPY/kWh\" silences this.");
    } else if (buy > 0 && Math.max(grid.importPrice().max(), -grid.importPrice().min()) < 0.002) {
      warn(
          grid,
          "import_price",
          "looks_like_per_wh",
          "Prices of about "
              + Value.show(buy)
              + " are read as per kWh, but look like per Wh. Name the unit, as in {\"values\": ..., \"unit\": \"EUR/Wh\"}.");
    }
  }

  /** Nobody plans a power of 20 times their storage, or of 10 times their connection. */
  private void watts(Element element, String name, Series power) {
    double storage =
        all(Element.Battery.class)
            .filter(battery -> !battery.car())
            .mapToDouble(battery -> battery.capacity().max())
            .sum();
    double connection = all(Element.Grid.class).mapToDouble(grid -> grid.importLimit().max()).sum();
    double peak = power.max();
    if (peak >= 100
        && ((storage > 0 && peak > 20 * storage) || (connection > 0 && peak > 10 * connection))) {
      warn(
          element,
          name,
          "looks_like_watts",
          Value.show(peak)
              + " is read as kW, but beside the rest of the site it looks like watts. Name the unit, as in {\"values\": ..., \"unit\": \"W\"}.");
    }
  }

  /**
   * A start in UTC says nothing of the site's own midnight, so then only a day without a night
   * counts.
   */
  private void sunAtNight(Element.Solar solar) {
    double peak = solar.forecast().max();
    if (horizon.start() == null || peak == 0) {
      return;
    }
    boolean local = !horizon.zone().normalized().equals(ZoneOffset.UTC);
    boolean neverDark = horizon.length() >= Times.DAY && solar.forecast().min() > 0.05 * peak;
    boolean bright =
        local
            && IntStream.range(0, Math.min(horizon.periods(), 600))
                .anyMatch(
                    t ->
                        solar.forecast().at(t) > 0.2 * peak
                            && horizon.hours().at(t) <= 2
                            && (horizon.wallClock(horizon.seconds().at(t)) + 3600) % Times.DAY
                                < 3 * 3600);
    if (neverDark || bright) {
      warn(
          solar,
          "forecast",
          "sun_at_night",
          "The forecast has sun at midnight. Give the power in each period rather than the array's size, and check its time zone. For wind or water, name the unit to silence this.");
    }
  }

  private void oClock(Element element, String name) {
    JsonNode typed = field(element, name).node();
    int hour = typed.isNumber() || typed.isTextual() ? typed.asInt(0) : 0;
    if (horizon.start() != null
        && hour > 0
        && hour <= Math.min(24, horizon.periods() - 1)
        && horizon.wallClock(horizon.seconds().at(hour)) % Times.DAY != hour % 24 * 3600) {
      findings.warn(
          "looks_like_a_time",
          field(element, name).path(),
          hour
              + " is read as a boundary's index, which is "
              + horizon.iso(hour)
              + ". For the time of day, write \""
              + hour
              + ":00\".");
    }
  }
}
