package dev.gridplan.input.file;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CSV files as people have them. */
class CsvTest {
  private static ObjectNode site(String start, int hours, String csv, String fields) {
    ObjectNode problem =
        Sites.site(
            "start: '" + start + "', time_zone: Europe/Berlin, minutes: 60, hours: " + hours,
            grid("import_price: 0.1"),
            load("{" + fields + "}"));
    ((ObjectNode) problem.at("/elements/2/forecast")).put("csv", csv.replace("|", "\r\n"));
    return problem;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      \ufeffMy meter||Datum;Zeit;Verbrauch [kWh]|13.03.2026;00:00;1,5|13.03.2026;01:00;2|Summe;;3,5 ~
      time,load_w|2026-03-13 01:00,2000|2026-03-13 00:00,"1,500.0" ~
      When\tkW|3/13/2026 12:00 AM\t1.5|3/13/2026 1:00 AM\t2 ~
      Date,Interval,Power|,,(W)|13-Mar-26,00:00 - 01:00,1500|13-Mar-26,01:00 - 02:00,2000 ~
      End,kWh|13/03/2026 01:00,1.5|13/03/2026 02:00,2 ~
      t,kWh|2026-03-13T00:00Z,1.5|2026-03-13T01:00Z,2 ~ timestamps: end
      t,a,reading|2026-03-13 00:00,7,100|2026-03-13 01:00,7,101.5|2026-03-13 02:00,7,103.5 ~ cumulative: true, column: reading
      t,use,cost,flag|,W,€,-|2026-03-13 00:00,1500,3,0|2026-03-13 01:00,2000,4,0 ~ column: use
          t,use|2026-03-13 00:00,1.5 kwh|2026-03-13 01:00,2 kwh ~
          1773356400,1.5|1773360000,2 ~
      """)
  void eachGivesTheSameLoad(String csv, String fields) {
    JsonNode result = plan(site("2026-03-13 00:00", 2, csv, fields == null ? "" : fields));
    expect(result, "/elements/load/power", 1.5, 2);
    assertThat(issues(result, "warnings"))
        .isEqualTo(
            csv.startsWith("1773") || csv.startsWith("t,a,reading")
                ? List.of("unit_assumed /elements/2/forecast")
                : List.of());
  }

  @Test
  void theRepeatedAutumnHourFollowsTheRows() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "25.10.2026 01:00;1",
                "25.10.2026 02:00;2",
                "25.10.2026 02:00;3",
                "25.10.2026 03:00;4"));
    for (int turn = 0; turn < 2; turn++) {
      expect(
          plan(site("2026-10-25 01:00", 4, String.join("|", rows), "")),
          "/elements/load/power",
          1,
          2,
          3,
          4);
      Collections.reverse(rows);
    }
  }

  @Test
  void anEmptyCellIsFilledWithAWarning() {
    JsonNode result =
        plan(
            site(
                "2026-03-13 00:00",
                3,
                "t,kW|2026-03-13 00:00,1|2026-03-13 01:00,|2026-03-13 02:00,3",
                ""));
    expect(result, "/elements/load/power", 1, 1, 3);
    assertThat(issues(result, "warnings")).containsExactly("gap_filled /elements/2/forecast");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      t,v|10/03/2026 00:00,1|10/03/2026 01:00,2 ~ ambiguous_date /elements/2/forecast ~ date_order
      t;v|10.03.2026 00:00;1,234|10.03.2026 01:00;2,345 ~ decimal_comma /elements/2/forecast ~ decimal
      t,v|10.03.2026 00:00,1,5|10.03.2026 01:00,2,5 ~ malformed /elements/2/forecast ~ Line 2
      t,a,b|10.03.2026 00:00,1,5|10.03.2026 01:00,2,5 ~ missing_field /elements/2/forecast/column ~ "a", "b"
      t,v|10.03.2026 00:00,1|10.03.2026 01:00,oops ~ wrong_type /elements/2/forecast ~ Line 3
      """)
  void whatIsUnclearIsNamed(String csv, String fault, String words) {
    JsonNode result =
        solve(
            site(
                "2026-03-10 00:00",
                2,
                csv,
                csv.contains(",1,5") && csv.startsWith("t,v") ? "column: v" : ""));
    assertThat(issues(result, "errors")).containsExactly(fault);
    assertThat(result.at("/errors/0/message").asText()).contains(words);
  }

  @Test
  void theFunctionReadsNoFile() {
    refused(
        hours(1, load("{file: meter.csv}")), "no_file /elements/1/forecast/file", "command line");
  }
}
