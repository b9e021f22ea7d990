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

  @Test
  void aComparisonStartsWithItsAnswer() {
    String table = run("", "solve", "examples/compare.yaml", "--format", "table").out;
    assertThat(table)
        .startsWith("Choose tariff \"night\" and battery \"10 kWh\": it costs ")
        .containsIgnoringWhitespaces("flat none 872 872 872 0 872");
  }

  @Test
  void aComparisonsCsvHasALineForEachRowAndKeepsNamesAsText() {
    ObjectNode problem =
        with(
            hours(1, grid("import_price: 0.5"), load("1")),
            "compare",
            "{tariff: [{name: today}, {name: '=1+1', set: {grid: {import_price: 0.25}}}]}");
    assertThat(run(problem, "solve", "-", "--format", "csv").out.lines())
        .containsExactly(
            "tariff,status,best,price,yearly_plain_bill,yearly_timer_bill,yearly_bill,yearly_saving,yearly_cost,payback_years",
            "today,optimal,false,0,,,4380,0,4380,",
            "'=1+1,optimal,true,0,,,2190,2190,2190,");
  }

  @Test
  void sizingLeadsWithKwhPriceAndPayback() {
    assertThat(run("", "solve", "examples/sizing.yaml", "--format", "table").out)
        .startsWith(
            "The best size is 7.5 kWh of battery and 10 units of roof, for 13625, which pays back in 9.4 years.")
        .contains("nothing");
  }

  @Test
  void backtestAddsTheMemberThatIsMissing() {
    ObjectNode problem = hours(15 * 24, grid("import_price: 0.5"), load("1"));
    assertThat(run(problem, "backtest", "-").out)
        .startsWith("In 1 day, following Gridplan cost the same as the best timer.");
  }

  @Test
  void readSaysWhatAFileHolds() {
    Run run = run("", "read", "examples/meter.csv", "--time-zone", "Europe/London");
    assertThat(run.code).isZero();
    assertThat(run.out).contains("import", "export", "kWh");
  }

  @Test
  void aTerminalShowsProgressAndTheTimeLeft() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    new Cli(new ByteArrayInputStream(new byte[0]), new ByteArrayOutputStream(), err, true)
        .run("solve", "examples/compare.yaml");
    assertThat(err.toString(StandardCharsets.UTF_8))
        .containsPattern("\\[#+ +\\] 5\\d%, about \\d+ s left")
        .endsWith(" \r");
  }
}
