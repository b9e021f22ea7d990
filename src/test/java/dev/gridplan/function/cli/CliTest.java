package dev.gridplan.function.cli;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class CliTest {
  private record Run(int code, String out, String err) {}

  private static Run run(Object input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = new Cli(new ByteArrayInputStream(bytes(input)), out, err, false).run(args);
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  @Test
  void exitCodesTellAPlanBadInputAndNoPlanApart() {
    assertThat(run("", "solve", "examples/home.json").code).isZero();
    assertThat(run("{", "solve", "-").code).isEqualTo(2);
    assertThat(run("", "solve", "examples/out-of-reach.yaml").code).isEqualTo(3);
    expect(json(bytes(run("{", "solve", "-").out)), "/status", "invalid");
  }

  @Test
  void badArgumentsSayWhatToDo() {
    assertThat(
            List.of(
                run("", "solve"),
                run("", "solve", "-", "--format", "xml"),
                run("", "plan"),
                run("", "solve", "examples")))
        .allMatch(run -> run.code == 2 && run.out.isEmpty() && run.err.startsWith("gridplan: "));
    assertThat(run("", "solve", "nowhere.json").err).contains("nowhere.json", "no such file");
  }

  @Test
  void helpAndVersion() {
    assertThat(run("", "--help").out).contains("solve", "convert", "Exit codes");
    assertThat(run("", "solve", "--help").out).contains("--format");
    assertThat(run("", "--version").out).matches("gridplan \\d+\\.\\d+\\.\\d+\\R");
  }

  @Test
  void theTableShowsThePlanTheBillAndWhatToDo() {
    Run run =
        run(
            hours(2, grid("import_price: [0.1, 0.5]"), load("[0, 3]"), battery(0, "")),
            "solve",
            "--format=table",
            "-");
    assertThat(run.out.replaceAll(" +", " "))
        .contains(
            "06-01 00:00 60 0.100 0.100 0.000 3.00 0.00 3.00 30\n",
            "Bill 0.30\n",
            "Now: battery: charge from grid at 3.00 kW for 60 min\n");
  }

  @Test
  void namesStayTextInCsvAndInTheTable() {
    ObjectNode problem =
        site(
            "periods: [{count: 1, minutes: 30}]",
            grid("import_price: 0.3"),
            on("load", "\"=SUM(1,\\\"x\\\")\\e[2J\"", "forecast: 2"));
    with(problem, "options", "{outputs: {series: [power, power_import], shadow_prices: false}}");
    assertThat(run(problem, "solve", "-", "--format", "csv").out)
        .isEqualTo(
            "period,hours,grid.power_import,\"'=SUM(1,\"\"x\"\")\033[2J.power\"\r\n0,0.5,2,2\r\n");
    assertThat(run(problem, "solve", "-", "--format", "table").out)
        .contains("?[2J")
        .doesNotContain("\033");
  }

  @Test
  void theTablesSavingsFollowFromItsOtherLines() {
    ObjectNode problem =
        with(
            hours(
                1,
                grid("import_price: 0.6, export_price: 0.5"),
                battery(100, "salvage_value: 0.2")),
            "options",
            "{baseline: true}");
    assertThat(run(problem, "solve", "-", "--format", "table").out)
        .containsIgnoringWhitespaces(
            "Bill -5.00 Plain inverter's bill 0.00 Less energy left -2.00 Savings 3.00");
  }

  @Test
  void csvGivesTheLevelAtTheEndOfEachRow() {
    ObjectNode problem =
        with(
            hours(1, grid("import_price: 0.3"), load("2"), battery(50, "")),
            "options",
            "{outputs: {series: [energy_stored], shadow_prices: false}}");
    assertThat(run(problem, "solve", "-", "--format", "csv").out)
        .endsWith("0,2026-06-01T00:00:00+02:00,2026-06-01T01:00:00+02:00,1,3\r\n");
  }

  @Test
  void convertPrintsADocumentThatSolves() {
    expect(solve(run("", "convert", "examples/haeo-diagnostics.json").out), "/status", "optimal");
    assertThat(run("{config: {}}", "convert", "-"))
        .matches(
            run ->
                run.code == 2
                    && run.out.isEmpty()
                    && run.err.contains("/environment/horizon_start"));
  }

  @Test
  void benchReportsATimeAndTheResult() {
    JsonNode line =
        json(
            bytes(
                run(hours(1, grid("import_price: 0.3"), load("2")), "bench", "-", "--seconds", "0")
                    .out));
    expect(line, "/runs", 3);
    expect(line, "/result/objective", 0.6);
  }

  @Test
  void verboseLogsTheIterationsBesideAnUnchangedResult() {
    Run run =
        run(
            hours(2, grid("import_price: [0.1, 0.3]"), load("1"), battery(0, "")),
            "solve",
            "-",
            "--verbose");
    assertThat(run.err).contains("barrier 0: mu", "program 1:", "optimal at 0.2");
    expect(json(bytes(run.out)), "/objective", 0.2);
  }
}
