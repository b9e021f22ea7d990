package dev.gridplan.device.grid;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** What a grid bills besides its prices. */
class TariffTest {
  @Test
  void theEnergySoFarCountsTowardTheIntervalsPeak() {
    JsonNode result =
        plan(
            site(
                "start: '2026-06-01T00:30:00Z', periods: [{count: 1, minutes: 30}]",
                grid(
                    "import_price: 0, demand_charges: [{price: 10, interval_minutes: 60, energy_so_far: 3}]"),
                load("2")));
    expect(result, "/elements/grid/demand_charges/0/peak", 4);
    expect(result, "/bill", 40);
  }
}
