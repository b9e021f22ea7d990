package dev.gridplan.input;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.stable;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.Sites;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Documents as people type and save them: the same plan, or a message that names the cause. */
class TypingTest {
  private static final String CLEAN =
      """
      {"horizon": {"periods": [{"count": 2, "minutes": 60}]},
       "elements": [{"type": "node", "name": "Küche"},
         {"type": "grid", "name": "grid", "connection": "Küche", "import_price": [0.25, 0.5]},
         {"type": "load", "name": "load", "connection": "Küche", "forecast": 1.5}]}
      """;

  static Stream<byte[]> harmless() {
    Stream<byte[]> encoded =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .flatMap(
                name ->
                    Stream.of(CLEAN, "\ufeff" + CLEAN)
                        .map(text -> text.getBytes(Charset.forName(name))));
    return Stream.concat(
        encoded,
        Stream.of(
                "// note\n/* more */ # yet more\n" + CLEAN + "// end",
                CLEAN.replace("}", ",}").replace("5]", "5,]"),
                CLEAN.replace("1.5", "\" 1.5\"").replace("60", "\"60\""),
                CLEAN.replace("1.5", "\"1500 W\""),
                CLEAN.replace("\"type\": \"grid\"", "\"type\": \"GRID \""),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('"', '\''),
                CLEAN.replace("\"", ""),
                CLEAN.replace("0.5]", ".5]"),
                CLEAN.replaceFirst("\\{", "{\"\\$schema\": \"problem.json\", \"version\": 1,"),
                """
        ---
        horizon:
          periods:
          - count: 2 # hours
            minutes: 60
        elements:
          - {type: Node, name: Küche}
          - &here
            type: grid
            name: grid
            connection: &kitchen Küche
            <<: {import_price: [0.25, 5e-1]}
          - {type: load, name: load, connection: *kitchen, forecast: 1.5}
        """)
            .map(Sites::bytes));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void harmlessVariantsGiveTheSamePlan(byte[] variant) {
    expect(plan(variant), "/objective", 1.125);
    assertThat(stable(plan(variant))).isEqualTo(stable(plan(CLEAN)));
  }

  @Test
  void ambiguousTextNamesItsCause() {
    refused("", "empty", "empty");
    refused(
        CLEAN.replace("1.5", "1.5, \"forecast\": 2"),
        "duplicate_key /elements/2/forecast",
        "twice");
    refused("horizon: 1\nhorizon: 2", "duplicate_key /horizon", "line 2");
    refused(CLEAN + "}", "trailing_text", "trailing");
    refused(CLEAN + CLEAN, "trailing_text", "problems");
    refused("a: 1\n---\nb: 2", "trailing_text", "second YAML document");
    refused(CLEAN.replace("1.5", "1,5"), "decimal_comma", "line 4");
    refused(CLEAN.replace("1.5", "\"1,5\""), "decimal_comma /elements/2/forecast", "decimal point");
    refused(
        CLEAN.replace("[0.25, 0.5]", "[0,25, 0,5]"),
        "wrong_length /elements/1/import_price",
        "decimal commas");
    refused(CLEAN.replace("0.5]", "NaN]"), "not_finite /elements/1/import_price/1", "NaN");
    refused(CLEAN.replace("1.5", "1e999"), "not_finite /elements/2/forecast", "finite");
    refused(CLEAN.substring(0, 70), "malformed", "ends too early");
    refused(CLEAN.replace("\"node\"", "\u201cnode\u201d"), "malformed", "curly quotes");
    refused(CLEAN.getBytes(StandardCharsets.ISO_8859_1), "encoding", "Line 2", "UTF-8");
    refused("```json\n" + CLEAN + "```\n", "malformed", "code fence");
    refused("horizon:\n\u00a0\u00a0periods: []", "malformed", "Line 2", "non-breaking space");
    refused("horizon: !include horizon.yaml", "malformed /horizon", "!include");
    refused(TextNode.valueOf(CLEAN).toString(), "wrong_type", "twice");
  }

  @Test
  void aliasesOfAliasesCannotOutgrowTheLimits() {
    refused(
        "a0: &a0 [1, 1]\n"
            + IntStream.range(1, 28)
                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                .collect(Collectors.joining()),
        "too_large",
        "keys and values");
  }

  @Test
  void misspeltFieldsNamesAndTypesGetASuggestion() {
    refused(
        hours(1, grid("import_price: 0.3"), battery(50, "maxChargePower: 3")),
        "unknown_field /elements/2/maxChargePower",
        "Did you mean \"max_charge_power\"?");
    refused(
        hours(1, "{type: load, name: load, connection: hoem, forecast: 1}"),
        "unknown_name /elements/1/connection",
        "Did you mean \"home\"?");
    refused(
        hours(1, "{type: batery, name: b}"),
        "unknown_value /elements/1/type",
        "Did you mean \"battery\"?");
    refused(
        site("time_zone: Europe/Berln, periods: [{count: 1, minutes: 5}]"),
        "unknown_value /horizon/time_zone",
        "Did you mean \"Europe/Berlin\"?");
  }

  @Test
  void everyFaultIsReportedAtOnce() {
    ObjectNode problem =
        hours(
            2,
            grid("import_price: [1], export_limit: null"),
            load("-1, colour: red"),
            battery(
                120,
                "efficiency: 0.9, min_charge_percentage: 80, max_charge_percentage: 20, charge_from_grid: maybe"),
            "{type: solar, name: load}");
    assertThat(
            issues(
                solve(
                    with(
                            with(problem, "policies", "[{name: p, from: [home]}]"),
                            "options",
                            "{time_limit_seconds: 0}")
                        .put("version", 2)),
                "errors"))
        .containsExactlyInAnyOrder(
            "unknown_version /version",
            "wrong_length /elements/1/import_price",
            "no_reading /elements/1/export_limit",
            "out_of_range /elements/2/forecast",
            "unknown_field /elements/2/colour",
            "out_of_range /elements/3/initial_charge_percentage",
            "efficiency_as_fraction /elements/3/efficiency",
            "out_of_order /elements/3/min_charge_percentage",
            "wrong_type /elements/3/charge_from_grid",
            "duplicate_name /elements/4/name",
            "missing_field /elements/4/forecast",
            "unknown_name /policies/0/from/0",
            "missing_field /policies/0/price",
            "out_of_range /options/time_limit_seconds");
  }

  @Test
  void theNetworkIsChecked() {
    refused(
        hours(
            1,
            grid("import_price: 0.3"),
            "{type: node, name: barn}",
            "{type: load, name: fan, connection: barn, forecast: 1}"),
        "disconnected /elements/2",
        "\"barn\", \"fan\" are not joined");
    refused(
        hours(
            1, grid("import_price: 0.3"), "{type: load, name: fan, connection: grid, forecast: 1}"),
        "not_a_balance_point /elements/2/connection",
        "its type is grid");
    refused(
        hours(1, "{type: connection, name: loop, source: home, target: home}"),
        "self_connection /elements/1/target",
        "itself");
    refused(
        hours(
            1,
            on("inverter", "dc", ""),
            "{type: connection, name: c, source: dc, target: home, segments: [{type: battery_balance}]}"),
        "needs_section /elements/2/segments/0",
        "two battery sections");
    refused(
        hours(
            1,
            "{type: battery_section, name: s, capacity: 1, initial_charge: 0}",
            "{type: connection, name: c, source: s, target: home, segments: [{type: soc_pricing, charge_capacity_price: 1}]}"),
        "missing_field /elements/2/segments/0/charge_capacity_price",
        "charge_capacity_threshold");
  }

  @Test
  void whatIsLegalButProbablyWrongGetsAWarning() {
    assertThat(
            issues(
                plan(hours(1, grid("import_price: 120"), load("1500"), battery(0.8, ""))),
                "warnings"))
        .containsExactlyInAnyOrder(
            "looks_like_per_mwh /elements/1/import_price",
            "looks_like_watts /elements/2/forecast",
            "looks_like_fraction /elements/3/initial_charge_percentage");
    assertThat(
            issues(
                plan(hours(1, grid("import_price: 120 KRW/kWh"), load("{values: 1500, unit: kW}"))),
                "warnings"))
        .isEmpty();
    assertThat(
            issues(
                plan(
                    site(
                        "periods: [{count: 1, minutes: 5}, {count: 1, minutes: 60}]",
                        grid("import_price: 1 EUR/kWh, export_price: 1 SEK/kWh"),
                        battery(50, "undercharge_cost: 0.1, overcharge_percentage: 100"))),
                "warnings"))
        .containsExactly(
            "mixed_currencies /elements/1/export_price",
            "band_without_bound /elements/2/undercharge_cost",
            "band_without_cost /elements/2/overcharge_percentage",
            "soc_cost_per_period /elements/2/soc_cost_per");
  }
}
