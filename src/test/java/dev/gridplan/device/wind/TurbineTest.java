package dev.gridplan.device.wind;

import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.device.Devices;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.document.Reading;
import dev.gridplan.input.document.Request;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planner;
import dev.gridplan.plan.Planning;
import dev.gridplan.problem.Problem;
import dev.gridplan.reference.Schemas;
import dev.gridplan.result.Schedule;
import dev.gridplan.solver.Solver;
import dev.gridplan.study.Backtester;
import dev.gridplan.study.Sizer;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A new device needs its own folder and one line in a catalogue. */
class TurbineTest {
  private static final Catalogue CATALOGUE = Devices.ALL.plus(Turbine.TYPE);
  private static final Planning PLANNER = new Planner(Solver.engine(), path -> path);

  private static ObjectNode farm(String turbine) {
    return hours(3, grid("import_price: 0.3"), load("2"), on("turbine", "mill", turbine));
  }

  private static Reading reading(ObjectNode document) {
    Reading reading = new Request(document, CATALOGUE).read(0);
    assertThat(reading.errors()).isEmpty();
    return reading;
  }

  private static Deadline soon() {
    return new Deadline(System.nanoTime(), System.nanoTime() + Duration.ofMinutes(1).toNanos());
  }

  @Test
  void itPlansUnderOutcomes() {
    Schedule plan =
        PLANNER
            .plan(
                reading(farm("wind_power: {scenarios: [[1, 1, 1], [1, 3, 3]]}")).problem(), soon())
            .plan();
    assertThat(plan.outcomes()).extracting(Schedule.Outcome::bill).containsExactly(0.9, 0.3);
  }

  @Test
  void itIsBacktested() {
    Reading reading = reading(with(farm("wind_power: [2, 0, 1]"), "backtest", "{from: 1}"));
    Schedule replay =
        new Backtester(reading.problem(), reading.backtest(), PLANNER, share -> {})
            .run(soon())
            .plan();
    assertThat(replay.elements().get("mill").series().get("power_wind")).containsExactly(0, 1);
    assertThat(replay.cost().bill()).isEqualTo(0.9);
  }

  @Test
  void itIsSized() {
    Problem problem = reading(farm("wind_power: 500 W, size: {cost_per_year: 100}")).problem();
    assertThat(new Sizer(problem, null, PLANNER, share -> {}).run(soon()).plan().sizing().sizes())
        .containsEntry("mill", 4.0);
  }

  @Test
  void itIsInTheSchemas() {
    assertThat(
            Schemas.problem(CATALOGUE)
                .at("/$defs/turbine/properties/wind_power/description")
                .asText())
        .isEqualTo("The power that the wind gives. In kW.");
    assertThat(Schemas.result(CATALOGUE).at("/$defs/element_result/properties").has("power_wind"))
        .isTrue();
  }
}
