package dev.gridplan.input.haeo;

import static dev.gridplan.Sites.JSON;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.stable;
import static dev.gridplan.Sites.tree;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** HAEO diagnostics, converted. */
class HaeoTest {
  private static final String TIERS =
      "tier_1_count: 2, tier_1_duration: 30, tier_2_count: 1, tier_2_duration: 60";
  private static final String BUS =
      "Bus: {element_type: node, role: {is_source: false, is_sink: false}}";

  /** In the participants, =5 is a constant, =[a] is entities and >Bus is a connection. */
  private static ObjectNode download(String config, String participants, String inputs) {
    String full =
        participants
            .replaceAll("=(\\[[^]]*])", "{type: entity, value: $1}")
            .replaceAll("=([\\w.]+)", "{type: constant, value: $1}")
            .replaceAll(">(\\w+)", "{type: connection_target, value: $1}");
    return (ObjectNode)
        tree(
            "{config: {"
                + config
                + ", participants: {"
                + BUS
                + ", "
                + full
                + "}}, environment: {horizon_start: '2026-06-01T10:17:41Z', timezone: UTC}, inputs: ["
                + inputs
                + "]}");
  }

  private static JsonNode convert(JsonNode download) {
    Optimizer.Export export = new Optimizer().convert(bytes(download));
    assertThat(export.errors()).isEmpty();
    return json(bytes(export.text()));
  }

  private static String forecast(String id, String... timesAndValues) {
    return Arrays.stream(timesAndValues)
        .map(point -> "{time: '2026-" + point.replace("=", "Z', value: ") + "}")
        .collect(
            Collectors.joining(
                ", ",
                "{entity_id: "
                    + id
                    + ", state: 9, attributes: {unit_of_measurement: kW, forecast: [",
                "]}}"));
  }

  @Test
  void theHorizonIsFlooredAndAPresetOverridesTheTiers() {
    assertThat(convert(download(TIERS, "", "")).get("horizon"))
        .isEqualTo(
            json(
                bytes(
                    "{\"start\":\"2026-06-01T10:00:00Z\",\"time_zone\":\"UTC\",\"periods\":[{\"count\":2,\"minutes\":30},{\"count\":1,\"minutes\":60}]}")));
    JsonNode boundaries =
        plan(download("common: {horizon_preset: 3_days}, tiers: {" + TIERS + "}", "", ""))
            .at("/horizon/boundaries");
    expect(boundaries, "/0", "2026-06-01T10:17:00Z");
    expect(boundaries, "/" + (boundaries.size() - 2), "2026-06-04T10:00:00Z");
    expect(boundaries, "/" + (boundaries.size() - 1), "2026-06-04T10:17:00Z");
  }

  @Test
  void entitiesAddUpAndThePresentValueReplacesTheFirstPeriod() {
    JsonNode problem =
        convert(
            download(
                TIERS,
                "House: {element_type: load, connection: >Bus, forecast: {forecast: =[a, b, now]}}",
                forecast("a", "06-01T10:00=0", "06-01T12:00=4")
                    + ", "
                    + forecast("b", "06-01T09:00=1", "06-01T13:00=1")
                    + ", {entity_id: now, state: '700', attributes: {unit_of_measurement: W}}"));
    expect(problem, "/elements/1/forecast", 0.7, 2.5, 4);
  }

  @Test
  void aForecastOfExactlyOneDayRepeatsWithNoRampAtItsSeam() {
    String prices =
        "{entity_id: amber, state: 1, attributes: {forecasts: [{start_time: '2026-05-31T10:30:01Z', end_time: '2026-05-31T11:00Z', per_kwh: 0.1}, {start_time: '2026-05-31T11:00:01Z', end_time: '2026-06-01T10:30Z', per_kwh: 0.3}]}}";
    expect(
        convert(
            download(
                TIERS,
                "Grid: {element_type: grid, connection: >Bus, pricing: {price_source_target: =[amber]}}",
                prices)),
        "/elements/1/import_price",
        0.3,
        0.1,
        0.3);
  }

  @Test
  void limitsSitAfterTheLossAndSocCostsArePerHour() {
    JsonNode problem =
        convert(
            download(
                TIERS,
                """
        Inv: {element_type: inverter, connection: >Bus, efficiency: {efficiency_source_target: =80, efficiency_target_source: =50}, power_limits: {max_power_source_target: =4, max_power_target_source: =4}},
        Cell: {element_type: battery, common: {name: Cell, connection: >Inv}, storage: {capacity: =10, initial_charge_percentage: =50}, limits: {min_charge_percentage: =20, max_charge_percentage: {type: none}},
          efficiency: {efficiency_target_source: =80}, power_limits: {max_power_source_target: =2, max_power_target_source: =2}, undercharge: {percentage: =5, cost: =0.1}, pricing: {salvage_value: =0.2}}""",
                ""));
    expect(problem, "/elements/1/max_power_dc_to_ac", 4);
    expect(problem, "/elements/1/max_power_ac_to_dc", 8);
    assertThat(problem.at("/elements/2"))
        .isEqualTo(
            json(
                bytes(
                    tree(
                        "{type: battery, name: Cell, connection: Inv, capacity: 10, initial_charge_percentage: 50, min_charge_percentage: 20, max_discharge_power: 2, charge_efficiency: 80, max_charge_power: 2.5,"
                            + " salvage_value: 0.2, early_charge_incentive: 0, undercharge_percentage: 5, undercharge_cost: 0.1, soc_cost_per: hour}"))));
  }

  @Test
  void connectionsAreOneWayAndSourcesSectionsAndPoliciesCarryOver() {
    JsonNode result =
        plan(
            download(
                TIERS,
                """
        Well: {element_type: node, role: {is_source: true}}, Tank: {element_type: battery_section, storage: {capacity: =5, initial_charge: =1}},
        Pipe: {element_type: connection, endpoints: {source: >Well, target: >Bus}, efficiency: {efficiency_source_target: =50}, power_limits: {max_power_source_target: =1}, pricing: {price_source_target: =0.1}},
        Tap: {element_type: connection, endpoints: {source: >Tank, target: >Bus}},
        House: {element_type: load, connection: >Bus, forecast: {forecast: =3}, curtailment: {curtailment: =true}, pricing: {price_target_source: =1}},
        Rules: {element_type: policy, rules: [{name: toll, enabled: =true, price: =0.2, source: [Well], target: [House]}, {name: toll, price: =0.05, source: '*', target: [House]}]}""",
                ""));
    expect(result, "/elements/Pipe/delivered_source_target", 1, 1, 1);
    expect(result, "/objective", 2 * (0.1 + 0.2) + 3 * 0.05 + 3 * 1);
    expect(result, "/policies/1/name", "toll 2");
  }

  @Test
  void whatCannotBeCarriedOverIsNamed() {
    assertThat(
            issues(
                plan(
                    download(
                        TIERS,
                        """
        Grid: {element_type: grid, connection: >Bus, pricing: {fee: =2}},
        Cell: {element_type: battery, connection: >Bus, storage: {capacity: =10, initial_charge_percentage: =50}, pricing: {price_source_target: =0.02}, overcharge: {percentage: =95}},
        Rules: {element_type: policy, rules: [{name: old, enabled: =false, price: =1}]}""",
                        "")),
                "warnings"))
        .containsExactlyInAnyOrder(
            "no_import_price /config/participants/Grid",
            "not_converted /config/participants/Grid/pricing/fee",
            "not_converted /config/participants/Cell/pricing/price_source_target",
            "not_converted /config/participants/Cell/overcharge/percentage",
            "not_converted /config/participants/Rules/rules/0");
    refused(
        download(TIERS, "Spa: {element_type: thermal_mass}", ""),
        "not_converted /config/participants/Spa/element_type",
        "Spa",
        "thermal_mass");
  }

  @Test
  void aSettingThatHasLostItsValueIsAnErrorAndNoDefault() {
    String grid =
        "Grid: {element_type: grid, connection: >Bus, pricing: {price_source_target: =1}, power_limits: {max_power_source_target: %s}}";
    String at = " /config/participants/Grid/power_limits/max_power_source_target/value";
    refused(download(TIERS, grid.formatted("=null"), ""), "no_reading" + at, "no value");
    refused(
        download(TIERS, grid.formatted("{type: constant}"), ""), "missing_field" + at, "required");
    refused(
        download(TIERS, grid.formatted("{type: constant, value: []}"), ""),
        "wrong_type" + at,
        "a number");
    refused(
        download(TIERS, grid.formatted("{type: entity, value: null}"), ""),
        "wrong_type" + at,
        "null");
    for (String unset : List.of("null", "{type: none}", "=[]")) {
      assertThat(
              convert(download(TIERS, grid.formatted(unset), ""))
                  .at("/elements/1")
                  .has("import_limit"))
          .isFalse();
    }
  }

  @Test
  void faultsPointIntoTheDownload() {
    String load = "House: {element_type: load, connection: >Bus, forecast: {forecast: %s}}";
    refused(
        download(TIERS, load.formatted("=[gone]"), ""),
        "entity_unavailable /config/participants/House/forecast/forecast/value/0",
        "gone");
    refused(
        download(TIERS, load.formatted("=[a]"), "{entity_id: a, state: unknown}"),
        "entity_unavailable /inputs/0",
        "unknown");
    assertThat(
            issues(
                solve(
                    JSON.createObjectNode().set("data", download(TIERS, load.formatted("=1"), ""))),
                "errors"))
        .containsExactly("too_little_supply /data/config/participants/House/forecast/forecast");
  }

  @Test
  void aDownloadAndItsConversionGiveTheSamePlanWithOrWithoutTheWrapper() {
    ObjectNode wrapped = (ObjectNode) json(read(Path.of("examples/haeo-diagnostics.json")));
    assertThat(stable(plan(convert(wrapped))))
        .isEqualTo(stable(plan(wrapped)))
        .isEqualTo(stable(plan(wrapped.get("data"))));
    assertThat(plan(with(wrapped, "options", "{baseline: true}")).has("baseline")).isTrue();
  }
}
