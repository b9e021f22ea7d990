package dev.gridplan.input.file;

import static dev.gridplan.Sites.JSON;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import dev.gridplan.input.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The general rules, on files that no known layout describes. In a file's text, | ends a line. */
class FilesTest {
  private static final String LOAD = "/elements/load/power";

  /** Four hours from a start, with a load and perhaps a roof that read all of the files. */
  private static ObjectNode home(String start, boolean roof, String... namesAndTexts) {
    String series =
        "{file: ["
            + IntStream.range(0, namesAndTexts.length / 2)
                .mapToObj(k -> namesAndTexts[2 * k])
                .collect(Collectors.joining(", "))
            + "]}";
    ObjectNode problem =
        site(
            "start: '" + start + "', time_zone: Europe/Berlin, minutes: 60, hours: 4",
            grid("import_price: 0.3, export_price: 0.1"),
            load(series),
            solar(roof ? series : "0"));
    for (int k = 0; k < namesAndTexts.length; k += 2) {
      problem
          .withObjectProperty("files")
          .putObject(namesAndTexts[k])
          .put("text", namesAndTexts[k + 1].replace("|", "\n"));
    }
    return problem;
  }

  /** A row for each hour from a time, with the cells that a function gives for its number. */
  private static String hourly(String header, String from, int count, IntFunction<Object> cells) {
    return header
        + IntStream.range(0, count)
            .mapToObj(k -> "|" + LocalDateTime.parse(from).plusHours(k) + "," + cells.apply(k))
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      2026-06-01 00:00 ~ Year,Month,Day,Hour,Load (kW)|2026,6,1,0,1|2026,6,1,1,3|2026,6,1,2,2|2026,6,1,3,4
      2026-06-01 00:00 ~ Datum;Leistung [W]|46174;1000|46174,0416666667;3000|46174,0833333333;2000|46174,125;4000
      2026-06-01 00:00 ~ Date Time kW|2026-06-01 00:00 1|2026-06-01 01:00 3|2026-06-01 02:00 2|2026-06-01 03:00 4
      2026-06-01 00:00 ~ Time zone,UTC|Time,Use (kWh)|31 May 2026 22:00,1|31 May 2026 23:00,3|1 Jun 2026 00:00,2|1 Jun 2026 01:00,4
      2026-06-01 00:00 ~ t,1.8.1 kWh,1.8.2 kWh|2026-06-01 00:00,900,500|2026-06-01 01:00,901,500|2026-06-01 02:00,904,500|2026-06-01 03:00,906,500|2026-06-01 04:00,910,500
      2026-06-01 00:00 ~ t,Import total (kWh),Import peak (kWh),Import off-peak (kWh)|2026-06-01 00:00,1,0,1|2026-06-01 01:00,3,0,3|2026-06-01 02:00,2,2,0|2026-06-01 03:00,4,4,0
      2026-06-01 00:00 ~ t,Grid (W),PV (W),Battery (W)|2026-06-01 00:00,0,0,-1000|2026-06-01 01:00,1000,0,-2000|2026-06-01 02:00,-500,5500,3000|2026-06-01 03:00,4000,0,0
      2026-06-01 00:00 ~ Meter no.,t,kWh|12345678,2026-06-01 00:00,1|12345678,2026-06-01 01:00,3|87654321,2026-06-01 02:00,2|87654321,2026-06-01 03:00,4
      2026-10-25 01:00 ~ Date;Hour;kWh|25.10.2026;1;9|25.10.2026;2;1|25.10.2026;3;3|25.10.2026;4;2|25.10.2026;5;4|25.10.2026;25;0|26.10.2026;24;0|27.10.2026;24;0
      2026-10-25 01:00 ~ Ende;kWh|25.10.2026 02:00;1|25.10.2026 03:00;3|25.10.2026 03:00;2|25.10.2026 04:00;4
      2026-03-29 00:00 ~ Ende;kWh|29.03.2026 01:00;1|29.03.2026 02:00;3|29.03.2026 04:00;2|29.03.2026 05:00;4
      2026-03-29 00:00 ~ t;kWh|29.03.2026 00:00;1|29.03.2026 01:00;3|29.03.2026 02:00;0|29.03.2026 03:00;2|29.03.2026 04:00;4
      """)
  void eachGivesTheSameLoad(String start, String text) {
    expect(plan(home(start, false, "a.csv", text)), LOAD, 1, 3, 2, 4);
  }

  @Test
  void twoFilesCalledConsumptionAreToldApartByTheirNights() {
    IntPredicate noon = k -> k % 24 >= 11 && k % 24 < 13;
    JsonNode result =
        plan(
            home(
                "2026-06-01 10:00",
                true,
                "b.csv",
                hourly(
                    "Start,Consumption (kWh)", "2026-06-01T00:00", 48, k -> noon.test(k) ? 2 : 0),
                "a.csv",
                hourly(
                    "Start,Consumption (kWh)", "2026-06-01T00:00", 48, k -> noon.test(k) ? 0 : 1)));
    expect(result, LOAD, 1, 0, 0, 1);
    expect(result, "/elements/solar/power", 0, 2, 2, 0);
    assertThat(issues(result, "warnings")).containsExactly("grid_meter_only /elements/3/forecast");
  }

  @Test
  void twoMetersForOneTimeAreRefusedUntilTheUserSaysWhichIsWhich() {
    ObjectNode problem =
        home(
            "2026-06-01 00:00",
            false,
            "a.csv",
            hourly("t,Use (kWh)", "2026-06-01T00:00", 4, k -> 1),
            "b.csv",
            hourly("t,Use (kWh)", "2026-06-01T00:00", 4, k -> 2));
    refused(problem, "duplicate_time /elements/2/forecast", "a.csv", "b.csv", "sum");
    problem.withObject("/files/b.csv").putObject("columns").put("Use", "export");
    assertThat(issues(plan(problem), "warnings"))
        .containsExactly("export_left_out /elements/2/forecast");
  }

  @Test
  void aMeterAndAnInverterThatBothHaveTheImportSaySo() {
    JsonNode result =
        plan(
            home(
                "2026-06-01 00:00",
                false,
                "a.csv",
                hourly("t,Import (kWh)", "2026-06-01T00:00", 4, k -> 1),
                "b.csv",
                hourly("Time,From grid (W)", "2026-06-01T00:00", 4, k -> 1030)));
    expect(result, LOAD, 1, 1, 1, 1);
    assertThat(issues(result, "warnings")).containsExactly("files_overlap /elements/2/forecast");
  }

  @Test
  void panelsAreNotSizedOnAGridMeter() {
    ObjectNode problem =
        home(
            "2026-06-01 10:00",
            true,
            "a.csv",
            hourly(
                "t,Import (kWh),Export (kWh)",
                "2026-06-01T10:00",
                4,
                k -> k % 2 + "," + (1 - k % 2)));
    with((ObjectNode) problem.at("/elements/3"), "size", "{cost_per_year: 100, max: 3}");
    refused(problem, "conflict /elements/3/size", "PVGIS");
  }

  @Test
  void aCounterThatStartsAgainEachDayAndAnInverterThatSleepsGiveTheSun() {
    for (String text :
        List.of(
            hourly(
                "t,Yield today (kWh)",
                "2026-05-29T00:00",
                97,
                k -> Math.max(0, Math.min(14, k % 24 - 6))),
            hourly("t,PV (kW)", "2026-05-31T05:00", 16, k -> k % 15 == 0 ? 0 : 1)
                + hourly("", "2026-06-01T05:00", 16, k -> k % 15 == 0 ? 0 : 1))) {
      ObjectNode problem = home("2026-06-01 04:00", true, "a.csv", text);
      JsonNode result =
          plan(
              problem.set(
                  "elements",
                  ((ArrayNode) problem.get("elements"))
                      .add(
                          problem
                              .withArrayProperty("elements")
                              .remove(2)
                              .<ObjectNode>deepCopy()
                              .put("forecast", 2))));
      expect(result, "/elements/solar/power", 0, 0, 1, 1);
      assertThat(issues(result, "warnings")).isEmpty();
    }
  }

  @Test
  void aYearOfDailyFilesInAZipSharesItsOrderOfDayAndMonth() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (LocalDate day : LocalDate.of(2025, 1, 1).datesUntil(LocalDate.of(2026, 1, 1)).toList()) {
        zip.putNextEntry(new ZipEntry(day.getDayOfYear() + ".csv"));
        zip.write(
            bytes(
                "Time (UTC),Home (kW)"
                    + IntStream.range(0, 24)
                        .mapToObj(
                            h ->
                                "\n"
                                    + day.getMonthValue()
                                    + "/"
                                    + day.getDayOfMonth()
                                    + "/2025 "
                                    + h
                                    + ":00,"
                                    + day.getMonthValue())
                        .collect(Collectors.joining())));
      }
    }
    ObjectNode problem = home("2025-03-04 05:00", false, "year.zip", "");
    problem.withObject("/files/year.zip").removeAll().put("base64", bytes.toByteArray());
    expect(plan(problem), LOAD, 3, 3, 3, 3);
  }

  @Test
  void aRecordThatIsTooFineIsAveraged() {
    ObjectNode problem =
        home(
            "2026-01-01 00:00",
            false,
            "a.csv",
            "t,Load (W)"
                + IntStream.range(0, 150 * 288)
                    .mapToObj(k -> "|" + (1_767_225_600 + 300 * k) + "," + (k % 2 * 2000))
                    .collect(Collectors.joining()));
    with(with(problem, "horizon", "{time_zone: UTC}"), "backtest", "{from: '2026-05-30 00:00'}");
    JsonNode result = solve(problem);
    assertThat(issues(result, "warnings")).containsExactly("coarse_record /horizon/minutes");
    expect(result, "/bill", 24 * 0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      %PDF-1.7 ~ unknown_layout ~ PDF
      <html><body>Log in ~ unknown_layout ~ web page
      Month,kWh|January,300|February,280 ~ malformed ~ summary
      t,kW|00:00,1|01:00,2 ~ unknown_layout ~ name
      <!DOCTYPE f [<!ENTITY x SYSTEM "outside.txt">]><feed><value>&x;</value></feed> ~ malformed ~ entities
      """)
  void aFileThatCannotBeReadIsNamedForWhatItIs(String text, String code, String words) {
    refused(
        home("2026-06-01 00:00", false, "a.csv", text),
        code + " /elements/2/forecast",
        "a.csv",
        words);
  }

  @Test
  void theLimitsHoldForWhatIsUnpacked() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(new byte[Limits.FILE_BYTES + 1]);
    }
    ObjectNode problem =
        home("2026-06-01 00:00", false, "a.csv", "1,".repeat(Limits.FILE_COLUMNS + 1));
    refused(problem, "too_large /elements/2/forecast", "columns");
    problem.withObject("/files/a.csv").removeAll().put("base64", bytes.toByteArray());
    refused(problem, "too_large /elements/2/forecast", "unpacked");
  }

  @Test
  void aBatchSendsAFileOnceAndAProblemNamesWhatItDoesNotUse() {
    ObjectNode problem =
        home("2026-06-01 00:00", false, "a.csv", hourly("t,kW", "2026-06-01T00:00", 4, k -> 2));
    ObjectNode batch = JSON.createObjectNode().set("files", problem.remove("files"));
    batch
        .putArray("problems")
        .add(problem)
        .add(with(problem.deepCopy(), "files", "{spare.csv: {text: x}}"));
    JsonNode results = solve(batch);
    expect(results, "/results/0" + LOAD, 2, 2, 2, 2);
    assertThat(issues(results.at("/results/1"), "warnings"))
        .containsExactly("file_unused /problems/1/files/spare.csv");
  }

  @Test
  void readingSaysWhatIsThereAndWhatIsOpen() {
    ObjectNode request =
        home(
                "",
                false,
                "a.csv",
                hourly(
                    "t,Meter number,Import,Export",
                    "2026-06-01T00:00",
                    48,
                    k -> "12345678," + (k == 30 ? "," : "0.5,0.25")),
                "b.pdf",
                "%PDF")
            .retain("files")
            .put("time_zone", "Europe/Berlin");
    JsonNode contents = json(new Optimizer().readToJson(bytes(request)));
    assertThat(contents.at("/files/0/columns")).hasToString("[\"Import\",\"Export\"]");
    expect(contents, "/files/0/quantities/0/kwh_per_day", 12);
    expect(contents, "/files/0/quantities/1/missing_hours", 1);
    expect(contents, "/files/0/questions/0/field", "unit");
    expect(contents, "/files/1/errors/0/code", "unknown_layout");
    expect(contents, "/together/quantities/1/months/2026-06", 47 * 0.25);
  }

  @Test
  void aUnitMayHaveSpacesInIt() {
    for (String unit : List.of("K Wh", "kW h", "kW·h", "k W h")) {
      String text =
          IntStream.range(0, 8)
              .mapToObj(k -> "2026-06-01 0" + k / 2 + (k % 2 == 0 ? ":00" : ":30") + ",1")
              .collect(Collectors.joining("|", "Time,Use (" + unit + ")|", ""));
      expect(plan(home("2026-06-01 00:00", false, "a.csv", text)), LOAD, 2, 2, 2, 2);
    }
  }

  @Test
  void aFaultyFirstCellIsNamed() {
    JsonNode result =
        solve(
            home(
                "2026-06-01 00:00",
                false,
                "a.csv",
                "Time,Use (kWh)|2026-06-01 00:00,about 1|2026-06-01 01:00,1|2026-06-01 02:00,2|2026-06-01 03:00,1"));
    assertThat(result.at("/errors/0/message").asText()).contains("Line 2", "about 1");
  }
}
