package dev.gridplan.forecast;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forecasts that are learnt inside a request. */
class ForecastTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  /** Four weeks of hours up to a local midnight. */
  private static String past(String day, ToDoubleFunction<ZonedDateTime> kw) {
    ZonedDateTime first = LocalDate.parse(day).atStartOfDay(BERLIN).minusHours(28 * 24);
    return "start: '"
        + first.toOffsetDateTime()
        + "', minutes: 60, values: "
        + IntStream.range(0, 28 * 24)
            .mapToObj(first::plusHours)
            .map(time -> kw.applyAsDouble(time))
            .map(value -> value.isNaN() ? null : value)
            .toList();
  }

  private static double[] forecast(String type, String day, String series) {
    return numbers(
        plan(
            site(
                "start: '" + day + "', time_zone: Europe/Berlin, hours: 24, minutes: 60",
                grid("import_price: 0.1, export_price: 0.05"),
                on(type, "it", "forecast: " + series))),
        "/elements/it/power");
  }

  @Test
  void itFollowsTheWallClockAcrossAClockChange() {
    double[] kw =
        forecast(
            "load",
            "2026-03-29",
            "{history: {" + past("2026-03-29", time -> time.getHour() == 18 ? 3 : 0.5) + "}}");
    assertThat(kw[17]).isCloseTo(3, within(0.3));
    assertThat(kw[18]).isCloseTo(0.5, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"2026-06-05, 0.5", "2026-06-06, 2"})
  void itTellsWeekdaysFromWeekendsDespiteGapsAndASpike(String day, double noon) {
    String history =
        past(
            day,
            time ->
                time.getDayOfMonth() == 20
                    ? Double.NaN
                    : time.getDayOfMonth() == 2 && time.getHour() == 3
                        ? 9999
                        : time.getDayOfWeek().getValue() > 5 && time.getHour() / 4 == 3 ? 2 : 0.5);
    double[] kw = forecast("load", day, "{history: {unit: kW, " + history + "}}");
    assertThat(kw[13]).isCloseTo(noon, within(0.3));
    assertThat(kw[3]).isLessThan(1.2);
  }

  @Test
  void aLiveReadingFadesAndBringsNoSunToTheNight() {
    double[] sun =
        forecast(
            "solar",
            "2026-06-05",
            "{now: 0.2, history: {"
                + past("2026-06-05", time -> time.getHour() / 8 == 1 ? 3 : 0)
                + "}}");
    assertThat(Arrays.copyOf(sun, 8)).containsExactly(0.2, 0, 0, 0, 0, 0, 0, 0);
    assertThat(Arrays.copyOf(forecast("load", "2026-06-05", "{values: 1, now: 5}"), 3))
        .containsExactly(5, 2, 1.25);
  }

  @Test
  void whatIsPublishedStaysAndTheRestIsLearnt() {
    double[] kw =
        forecast(
            "load",
            "2026-06-04T12:00",
            "{beyond: learn, " + past("2026-06-05", time -> 1 + time.getHour() / 12) + "}");
    assertThat(Arrays.copyOf(kw, 12)).containsOnly(2);
    assertThat(kw[18]).isCloseTo(1, within(0.05));
  }

  @Test
  void aHistoryOfHoursIsRefused() {
    refused(
        hours(1, load("{history: {start: '2026-05-31T20:00', minutes: 60, values: [1, 1, 1, 1]}}")),
        "history_too_short /elements/1/forecast",
        "4 hours");
  }

  /** How far apart the bills of five outcomes lie, at a price of 1. */
  private static double spreadOfOutcomes(ToDoubleFunction<ZonedDateTime> kw) {
    JsonNode result =
        plan(
            with(
                site(
                    "start: '2026-06-05', time_zone: Europe/Berlin, hours: 23, minutes: 60",
                    grid("import_price: 1"),
                    load("{history: {" + past("2026-06-05", kw) + "}}")),
                "options",
                "{scenarios: 5}"));
    var bills =
        result
            .get("outcomes")
            .valueStream()
            .mapToDouble(outcome -> outcome.get("bill").asDouble())
            .summaryStatistics();
    assertThat(bills.getCount()).isEqualTo(5);
    expect(result, "/bill", bills.getAverage());
    return bills.getMax() - bills.getMin();
  }

  /** 2 kW, and up to 1 kW more all afternoon: days differ by up to 12 kWh. */
  private static double unsteady(ZonedDateTime time) {
    return 2 + (time.getHour() < 12 ? 0 : time.getDayOfYear() * 7 % 5 / 4.0);
  }

  private static boolean inTheLastSixDays(ZonedDateTime time) {
    return time.toLocalDate().isAfter(LocalDate.parse("2026-05-29"));
  }

  @Test
  void outcomesKeepADaysErrorsTogether() {
    assertThat(spreadOfOutcomes(ForecastTest::unsteady)).isGreaterThan(5);
  }

  @Test
  void aFewCalmDaysDoNotHideHowFarADayCanBeOff() {
    assertThat(
            spreadOfOutcomes(
                time -> inTheLastSixDays(time) ? (time.getHour() < 12 ? 2 : 2.5) : unsteady(time)))
        .isGreaterThan(5);
  }

  @Test
  void missingDaysDoNotCountAsCalmOnes() {
    assertThat(
            spreadOfOutcomes(
                time ->
                    time.getDayOfYear() > 131 && !inTheLastSixDays(time)
                        ? Double.NaN
                        : unsteady(time)))
        .isGreaterThan(9);
  }
}
