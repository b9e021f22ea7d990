package dev.gridplan.device.load;

import static dev.gridplan.element.Field.list;
import static dev.gridplan.element.Field.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Recurrence;
import dev.gridplan.element.Shape;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.syntax.Value;
import java.util.List;

/** A profile that runs once, unbroken. */
public record Appliance(Values values) implements Modelled, Simulated {
  /** One step of a profile. */
  record Step(double minutes, double power) {}

  /** An overlap of fewer seconds is rounding. */
  private static final double SLIVER = 1e-6;

  private static final Field<Double> MINUTES =
      Field.of("minutes", Kind.Plain.NUMBER, HorizonReader::minutes, 1.0)
          .describedAs("How long the step lasts.");
  private static final Field<Double> POWER =
      number("power", Quantity.POWER).describedAs("The power that it takes.");
  static final Field<List<Step>> PROFILE =
      list(
              "profile",
              new Shape("step", "One step of an appliance's profile.", MINUTES, POWER),
              step -> new Step(step.get(MINUTES), step.get(POWER)))
          .describedAs("The steps of one run, in order.");

  /** In seconds after the horizon's start. */
  static final Field<Double> STARTED =
      Field.<Double>of(
              "started",
              Kind.Plain.TIME,
              fields -> fields.required("started", value -> started(value, fields.context), 0.0))
          .optional()
          .describedAs("When the run began. The rest of its profile is then fixed.");

  static final Field<Double> SKIP_COST =
      number("skip_cost", Quantity.MONEY)
          .optional()
          .describedAs("Lets the run be left out at this cost.");

  public static final ElementType TYPE =
      ElementType.of(
              "appliance",
              "A machine that runs one unbroken programme, such as a dishwasher.",
              Appliance::new,
              CONNECTION,
              PROFILE,
              Window.EARLIEST,
              Window.LATEST,
              Window.FIELD,
              STARTED,
              SKIP_COST)
          .plus(Recurrence.FIELDS)
          .being(Feature.DESTINATION)
          .reports("power", "kW taken.")
          .reports("run_share", Runs.DESCRIPTION);

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    JsonNode profile = source.get(PROFILE.name()).node();
    if (profile.isArray() && profile.isEmpty()) {
      source.error(
          PROFILE.name(),
          Code.EMPTY,
          "A profile needs at least one step, such as {\"minutes\": 90, \"power\": 1.2}.");
    }
    return with(Window.FIELD, Window.read(source));
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    Window.checkPlausible(this, site);
  }

  /**
   * A time of day is its last occurrence. Callers round the horizon's start down, so a run may have
   * begun inside the first period.
   */
  private static double started(Value value, Context context) {
    Timeline timeline = context.timeline(value);
    double firstEnd = timeline.horizon().seconds().at(1);
    double elapsed =
        Times.isClock(value)
            ? timeline.next(Times.clock(value), timeline.plusDays(firstEnd, -1) - Curve.INSTANT)
            : timeline.elapsed(value);
    if (elapsed >= firstEnd) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          timeline.iso(elapsed)
              + " is after the first period, so the run has not started. Use earliest for a start that is still to come.");
    }
    return elapsed;
  }

  double minutes() {
    return get(PROFILE).stream().mapToDouble(Step::minutes).sum();
  }

  double energy() {
    return get(PROFILE).stream().mapToDouble(step -> step.minutes * step.power / 60).sum();
  }

  /** The kWh that a run takes between two times, in seconds after its start. */
  double energy(double from, double to) {
    double kwh = 0;
    double begins = 0;
    for (Step step : get(PROFILE)) {
      double ends = begins + step.minutes * 60;
      double overlap = Math.min(to, ends) - Math.max(from, begins);
      kwh += overlap > SLIVER ? step.power * overlap / 3600 : 0;
      begins = ends;
    }
    return kwh;
  }

  @Override
  public ElementModel model(Site site) {
    return new ApplianceModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedAppliance(this, site);
  }

  @Override
  public Element withoutDeadlines() {
    return with(Window.FIELD, new Window(0, 0)).with(STARTED, null);
  }
}
