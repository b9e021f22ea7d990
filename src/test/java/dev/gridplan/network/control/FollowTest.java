package dev.gridplan.network.control;

import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Obeys the advice for a random site through a day, re-planning at odd intervals with exact
 * forecasts.
 */
class FollowTest {
  private static final Instant START = Instant.parse("2026-03-10T12:00:00Z");
  private static final double DAY = 1440;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("days", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thereIsAlwaysAPlanAndEveryTargetIsMet(int seed) {
    new Day(new Random(seed * 0x9E3779B97F4A7C15L)).follow();
  }

  private static String time(double minutes) {
    return "'" + START.plusMillis(Math.round(minutes * 60_000)) + "'";
  }

  private static final class Day {
    final Random random;
    final String fixed;
    final String charger;
    final double departure;
    final double target;
    final double opens;
    final double closes;
    final double dishesBy;
    double battery;
    double car;
    double boiler;
    double started = Double.NaN;
    double now;

    Day(Random random) {
      this.random = random;
      String tariff =
          IntStream.range(0, 6)
              .mapToObj(
                  k ->
                      "{from: '%02d:%02d', value: 0.%02d}"
                          .formatted(4 * k, random.nextInt(60), 8 + random.nextInt(35)))
              .collect(Collectors.joining(", "));
      fixed =
          String.join(
              ", ",
              grid("import_limit: 17, export_price: 0.05, import_price: {daily: [" + tariff + "]}"),
              load("0." + (2 + random.nextInt(7))),
              solar(
                  "{daily: [{from: '08:00', value: "
                      + random.nextInt(7)
                      + "}, {from: '16:00', value: 0}]}"));
      charger =
          "max_charge_power: 7.4, min_charge_power: "
              + List.of(0.0, 1.4, 4.14, 7.4).get(random.nextInt(4));
      departure = 600 + random.nextInt(700);
      target = random.nextBoolean() ? 100 : 80;
      opens = random.nextInt(500);
      closes = opens + 200 + random.nextInt(600);
      dishesBy = 200 + random.nextInt(1000);
      battery = 10 * random.nextDouble();
      car = 10 + 20 * random.nextDouble();
      boiler = 1 + 4 * random.nextDouble();
    }

    void follow() {
      while (now < DAY - 60) {
        ObjectNode problem = problem();
        JsonNode result = solve(problem);
        assertThat(result.get("status").asText())
            .as("%s for %s", result.get("errors"), problem)
            .isIn("optimal", "feasible");
        double before = now;
        obey(result.get("elements"));
        if (before < departure && now >= departure - 1e-4) {
          assertThat(car / 0.4).isGreaterThan(target - 1e-3);
        }
        assertThat(battery).isBetween(-1e-5, 10 + 1e-5);
        assertThat(car).isLessThan(40 + 1e-4);
      }
      assertThat(boiler).isCloseTo(0, within(1e-4));
      assertThat(started + 95).isLessThanOrEqualTo(dishesBy + 1e-3);
    }

    ObjectNode problem() {
      List<String> elements =
          new ArrayList<>(
              List.of(
                  fixed,
                  Sites.battery(
                      Math.max(0, Math.min(100, 10 * battery)),
                      "max_charge_power: 3, max_discharge_power: 3, salvage_value: 0.1")));
      if (now < departure - 1e-4) {
        elements.add(
            on(
                "ev",
                "car",
                charger
                    + ", capacity: 40, initial_charge_percentage: "
                    + Math.min(100, car / 0.4)
                    + ", targets: [{percentage: "
                    + target
                    + ", time: "
                    + time(departure)
                    + "}]"));
      }
      if (boiler > 1e-5) {
        elements.add(
            on(
                "deferrable_load",
                "boiler",
                "max_power: 2, min_power: 2, energy: "
                    + boiler
                    + ", earliest: "
                    + time(opens)
                    + ", latest: "
                    + time(closes)));
      }
      elements.add(
          on(
              "appliance",
              "dishes",
              "profile: [{minutes: 25, power: 2}, {minutes: 70, power: 0.3}], "
                  + (Double.isNaN(started)
                      ? "latest: " + time(dishesBy)
                      : "started: " + time(started))));
      return site(
          "start: "
              + time(now)
              + ", periods: [{count: "
              + (int) Math.ceil((DAY - now) / 60)
              + ", minutes: 60}]",
          elements.toArray(String[]::new));
    }

    /** Runs until the next re-plan: after an odd interval, or when a piece of advice runs out. */
    void obey(JsonNode plans) {
      double minutes =
          Math.min(7 + random.nextInt(50), now < departure - 1e-4 ? departure - now : DAY);
      for (JsonNode advice : plans.findValues("now")) {
        minutes =
            Math.min(
                minutes,
                advice.has("control")
                    ? advice.at("/control/minutes").asDouble()
                    : advice.path("power_minutes").asDouble(DAY));
      }
      if (Double.isNaN(started) && plans.at("/dishes/now/action").asText().equals("run")) {
        started = now;
      }
      double heating = plans.at("/boiler/now/power").asDouble();
      assertThat(
              heating == 0
                  || (Math.abs(heating - 2) < 1e-5
                      && now > opens - 1e-3
                      && now + minutes < closes + 1e-3))
          .isTrue();
      double demand =
          plans.at("/load/power/0").asDouble()
              - plans.at("/solar/power/0").asDouble()
              + heating
              + plans.at("/dishes/now/power").asDouble();
      double charging = inBand(plans.at("/car/now/control"), -demand);
      boiler -= heating * minutes / 60;
      car += charging * minutes / 60;
      battery += inBand(plans.at("/battery/now/control"), -demand - charging) * minutes / 60;
      now = Math.max(now + 1 / 60_000.0, Math.rint((now + minutes) * 60_000) / 60_000);
    }

    static double inBand(JsonNode control, double kw) {
      return Math.min(
          control.path("max_power").asDouble(), Math.max(control.path("min_power").asDouble(), kw));
    }
  }
}
