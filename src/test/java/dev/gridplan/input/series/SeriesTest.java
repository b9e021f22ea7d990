package dev.gridplan.input.series;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of a series, read back from the plan. */
class SeriesTest {
  private static void power(int periods, String series, double... kw) {
    expect(
        plan(hours(periods, grid("import_price: 0.1"), load(series))), "/elements/load/power", kw);
  }

  private static double[] prices(String horizon, String series) {
    return numbers(
        plan(site(horizon, grid("import_price: " + series))), "/elements/grid/import_price");
  }

  private static String points(String more, Object... timesAndValues) {
    return IntStream.range(0, timesAndValues.length / 2)
        .mapToObj(
            i ->
                "{time: '2026-06-01T"
                    + timesAndValues[2 * i]
                    + "', value: "
                    + timesAndValues[2 * i + 1]
                    + "}")
        .collect(Collectors.joining(", ", "{points: [", "], " + more + "}"));
  }

  @ParameterizedTest
  @CsvSource({"W, 0.002", "kw, 2", "MW, 2000", "Wh, 0.004", "kWh, 4", "MWh, 4000"})
  void powerUnitsAndEnergyPerPeriod(String unit, double kw) {
    expect(
        plan(
            site(
                "periods: [{count: 1, minutes: 30}]",
                grid("import_price: 0.1"),
                load("{values: [2], unit: " + unit + "}"))),
        "/elements/load/power",
        kw);
  }

  @ParameterizedTest
  @CsvSource({
    "EUR/MWh, 0.02",
    "€/kWh, 20",
    "c/kWh, 0.2",
    "öre/kWh, 0.2",
    "GBp/kWh, 0.2",
    "GBP/kWh, 20",
    "ct / MWh, 0.0002",
    "A$/Wh, 20000",
    "kr per kWh, 20"
  })
  void priceUnits(String unit, double price) {
    assertThat(prices("periods: [{count: 1, minutes: 60}]", "{values: [20], unit: '" + unit + "'}"))
        .containsExactly(price);
  }

  @Test
  void unitsThatDoNotFitAreRefused() {
    refused(
        hours(1, load("{values: [1], unit: mW}")),
        "wrong_unit /elements/1/forecast/unit",
        "W, kW or MW");
    refused(
        hours(1, load("{values: 1, unit: kWh}")),
        "wrong_unit /elements/1/forecast/unit",
        "over what time");
    refused(
        hours(1, grid("import_price: {values: [1], unit: kW}")),
        "wrong_unit /elements/1/import_price/unit",
        "EUR/MWh");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'2026-06-01T01:00:00+02:00'",
        "'2026-05-31T23:00:00Z'",
        "'2026-06-01 01:00:00+0200'",
        "'2026-06-01 01:00'",
        "'2026-06-01T01:00:00.000'",
        "1780268400",
        "1780268400000",
        "'1780268400'"
      })
  void everyWayToWriteATimeInAnyOrder(String oneOClock) {
    power(
        2,
        "{points: [{time: "
            + oneOClock
            + ", value: 3}, {time: '2026-06-01T00:00+02:00', value: 1}]}",
        1,
        3);
  }

  @Test
  void resamplingConservesEnergy() {
    power(2, points("unit: kWh", "00:00", 1, "00:40", 2, "01:20", 4), 1 + 1, 1 + 4);
    power(2, points("interpolation: linear", "00:00", 0, "00:30", 4, "02:00", 1), 2.75, 2);
  }

  @Test
  void boundariesAreSampled() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.2, 0.1]"),
                battery(
                    0,
                    "min_charge_percentage: "
                        + points("", "00:00", 0, "00:30", 10, "01:00", 40, "01:30", 70))));
    expect(result, "/elements/battery/energy_stored", 0, 4, 7);
  }

  @Test
  void aShortForecastSaysHowFarItReaches() {
    refused(
        hours(3, load(points("", "00:00", 1, "00:30", 2))),
        "forecast_too_short /elements/1/forecast",
        "reaches only to 2026-06-01T01:00:00+02:00",
        "runs to 2026-06-01T03:00:00+02:00");
    refused(
        hours(1, load(points("", "00:15", 1, "01:00", 2))),
        "forecast_too_short /elements/1/forecast",
        "begins at 2026-06-01T00:15:00+02:00");
    refused(
        hours(9, load(points("beyond: repeat_daily", "00:00", 1, "01:00", 2))),
        "forecast_too_short /elements/1/forecast",
        "less than the 18 hours");
    power(4, points("beyond: hold", "01:00", 1, "02:00", 2), 1, 1, 2, 2);
  }

  @Test
  void aRepeatingDayFollowsTheWallClockBothWays() {
    String day =
        "{beyond: repeat_daily, points: [{time: '2026-%s 00:00', value: 1}, {time: '2026-%<s 08:00', value: 2}, {time: '2026-%<s 16:00', value: 3}]}";
    double[] autumn =
        prices(
            "start: '2026-10-25 00:00', time_zone: Europe/Berlin, periods: [{count: 49, minutes: 60}]",
            day.formatted("10-23"));
    assertThat(Arrays.copyOfRange(autumn, 7, 11)).containsExactly(1, 1, 2, 2);
    assertThat(Arrays.stream(autumn).sum()).isEqualTo(2 * 48 + 1);
    assertThat(
            Arrays.stream(
                    prices(
                        "start: '2026-03-29 00:00', time_zone: Europe/Berlin, periods: [{count: 47, minutes: 60}]",
                        day.formatted("04-02")))
                .sum())
        .isEqualTo(2 * 48 - 1);
  }

  @Test
  void aDailyTariffSkipsTheMissingHourAndKnowsItsDays() {
    assertThat(
            prices(
                "start: '2026-03-29 01:00', time_zone: Europe/Berlin, periods: [{count: 3, minutes: 60}]",
                "{daily: [{from: '02:30', value: 2}, {from: '04:00', value: 1}]}"))
        .containsExactly(1, 2, 1);
    assertThat(
            prices(
                "start: '2026-06-05T00:00Z', periods: [{count: 4, minutes: 720}]",
                "{daily: [{from: '00:00', value: 1}, {from: '12:00', value: 2}, {from: '12:00', value: 5, days: [Sat, sunday]}]}"))
        .containsExactly(1, 2, 1, 5);
  }

  @Test
  void sumsNestAndScale() {
    assertThat(
            prices(
                "periods: [{count: 2, minutes: 60}]",
                "{sum: [{values: [100, 200], unit: EUR/MWh}, {sum: [0.05, [0.05, 0]]}], scale: 1.25}"))
        .containsExactly(0.25, 0.3125);
  }

  @Test
  void ambiguousTimesAreRefused() {
    refused(
        site(
            "start: '2026-10-25 02:30', time_zone: Europe/Berlin, periods: [{count: 1, minutes: 60}]"),
        "ambiguous_time /horizon/start",
        "happens twice");
    refused(
        site("start: '2026-10-25 02:30', periods: [{count: 1, minutes: 60}]"),
        "no_time_zone /horizon/start",
        "time_zone");
    refused(
        site("start: 01/02/2026, periods: [{count: 1, minutes: 60}]"),
        "wrong_type /horizon/start",
        "ISO 8601");
    refused(
        site("periods: [{count: 1, minutes: 60}]", load("{daily: [{from: '00:00', value: 1}]}")),
        "no_start /elements/1/forecast",
        "horizon.start");
    refused(
        hours(1, load(points("", "00:00", 1, "00:00", 2))),
        "duplicate_time /elements/1/forecast/points/1",
        "same time");
  }
}
