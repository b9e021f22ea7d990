package dev.gridplan.input.table.shape;

import dev.gridplan.input.table.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A source that is known by its headers.
 *
 * @param marks the headers by which it is known
 * @param glosses by header, what it leaves unsaid
 */
record KnownHeaders(
    String name, List<String> marks, Map<String, String> glosses, Sheet.Timing timing)
    implements FileLayout {
  private static final String DSMR_LOW = "(Dutch Users: Low Tariff)";
  private static final String DSMR_NORMAL = "(Dutch Users: Normal Tariff)";

  static final List<FileLayout> ALL =
      List.of(
          new KnownHeaders(
              "Home Assistant history",
              List.of("entity_id", "state", "last_changed"),
              Map.of(),
              Sheet.Timing.CHANGES),
          new KnownHeaders(
              "PVWatts",
              List.of("AC System Output (W)"),
              Map.of(
                  DateParts.TIME,
                  "start, standard time",
                  "AC System Output (W)",
                  "solar",
                  "DC Array Output (W)",
                  "device"),
              Sheet.Timing.TYPICAL_YEAR),
          of(
              "AEMO",
              List.of("SETTLEMENTDATE", "RRP"),
              Map.of("SETTLEMENTDATE", "end UTC+10", "RRP", "price (AUD/MWh)")),
          of(
              "n3rgy",
              List.of("timestamp (UTC)", "energyConsumption (kWh)"),
              Map.of("timestamp (UTC)", "end")),
          of("Enedis", List.of("Horodate", "Valeur"), Map.of("Horodate", "end")),
          of("E-REDES", List.of("Contador", "Data", "Hora"), Map.of("Hora", "end")),
          of(
              "E-Distribuzione",
              List.of("Giorno", RowForEachDay.VALUE),
              Map.of(RowForEachDay.VALUE, "(kWh)")),
          of("ENGIE", List.of("Datum", "EAN", "Verbruik", "Type"), Map.of("Verbruik", "(kWh)")),
          of(
              "DSMR-reader",
              List.of("Electricity 1 " + DSMR_LOW),
              inKwh(
                  "Electricity 1 " + DSMR_LOW,
                  "Electricity 2 " + DSMR_NORMAL,
                  "Electricity 1 Returned " + DSMR_LOW,
                  "Electricity 2 Returned " + DSMR_NORMAL)),
          of(
              "SlimmeMeterPortal",
              List.of("datum_tijd", "levering_normaal"),
              inKwh(
                  "levering_normaal",
                  "levering_laag",
                  "teruglevering_normaal",
                  "teruglevering_laag")),
          of(
              "SMA WebUI",
              List.of("Metering.TotWhOut"),
              Map.of("Metering.TotWhOut", "solar", "GridMs.TotW (Avg)", "solar")));

  private static FileLayout of(String name, List<String> marks, Map<String, String> glosses) {
    return new KnownHeaders(name, marks, glosses, Sheet.Timing.INTERVALS);
  }

  private static Map<String, String> inKwh(String... headers) {
    return Arrays.stream(headers).collect(Collectors.toMap(header -> header, header -> "(kWh)"));
  }

  @Override
  public Sheet apply(Sheet sheet) {
    return sheet.headerWith(marks.toArray(String[]::new)).isPresent()
        ? sheet.as(name, glosses, timing)
        : sheet;
  }
}
