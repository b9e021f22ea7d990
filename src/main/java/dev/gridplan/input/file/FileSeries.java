package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.input.table.Sheet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the series of one problem that come from a {@code file} or a {@code csv}, and checks that
 * they fit together.
 */
public final class FileSeries {
  /** A history may reach this far before the horizon. */
  private static final double HISTORY = 28.0 * Times.DAY;

  private final Library library;
  private final Set<String> used = new HashSet<>();
  private final Set<String> importForLoad = new LinkedHashSet<>();
  private final Set<String> exportForSun = new LinkedHashSet<>();
  private boolean sunMeasured;

  public FileSeries(Library library) {
    this.library = library;
  }

  /**
   * The series over seconds after the horizon's start. A typical year has no span of its own, so it
   * is empty while the horizon is sought.
   */
  public Curve read(Fields form, Quantity quantity) {
    Context context = form.context;
    Timeline timeline = context.timeline(form.object);
    ZoneId zone = timeline.horizon().zone();
    List<Value> names =
        form.object.get("csv").exists() ? List.of(form.get("csv")) : oneOrMore(form.get("file"));
    List<Source> sources = Source.of(library, names, form, context.lacksZone() ? null : zone);
    names.forEach(name -> used.add(name.text()));
    Meaning wanted =
        form.has("quantity") ? wanted(form.get("quantity"), quantity) : usual(context, quantity);
    Holdings holdings = new Holdings(sources, form, zone);
    Holdings.Choice choice =
        form.has("column")
            ? holdings.named(oneOrMore(form.get("column")), wanted, quantity)
            : holdings.of(wanted, quantity);
    Measured measured = choice.measured();
    warn(measured, form, quantity);
    note(choice, form);
    double start = timeline.start().toEpochMilli() / 1000.0;
    if (measured.isTypical() && start == 0) {
      return new Curve(List.of());
    }
    Curve curve =
        measured.isTypical()
            ? Curves.laidOver(
                measured.curve(),
                Objects.requireNonNullElse(measured.first().source().zone(), zone),
                start - HISTORY,
                start + timeline.horizon().length())
            : measured.curve();
    if (curve.pieces().isEmpty()) {
      throw form.object.refuse(
          Code.FORECAST_TOO_SHORT,
          "The typical year has none of the horizon's days. Download the whole year.");
    }
    List<Curve.Piece> pieces = new ArrayList<>();
    curve.copy(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -start, pieces);
    return new Curve(pieces);
  }

  private static List<Value> oneOrMore(Value value) {
    if (value.node().isArray() && value.node().isEmpty()) {
      throw value.refuse(Code.EMPTY, "The list is empty. Give at least one name.");
    }
    return value.node().isArray() ? value.items("names") : List.of(value);
  }

  private static Meaning wanted(Value given, Quantity quantity) {
    Meaning meaning = Meaning.of(given);
    if (meaning == Meaning.PRICE
        ? quantity != Quantity.PRICE && quantity != Quantity.PENALTY
        : quantity != Quantity.POWER) {
      throw given.refuse(
          Code.CONFLICT,
          "This field is in "
              + quantity.unit()
              + ", so it cannot take the "
              + meaning.label()
              + ". Remove \"quantity\", or give \"column\".");
    }
    return meaning;
  }

  private static @Nullable Meaning usual(Context context, Quantity quantity) {
    if (quantity == Quantity.PRICE) {
      return Meaning.PRICE;
    }
    if (quantity == Quantity.POWER && context.is(Trait.LOAD)) {
      return Meaning.LOAD;
    }
    return quantity == Quantity.POWER && context.is(Trait.SUN) ? Meaning.SOLAR : null;
  }

  static void warn(Measured measured, Fields form, Quantity quantity) {
    Findings findings = form.context.findings;
    measured.channels().stream()
        .map(Channel::source)
        .distinct()
        .flatMap(
            source ->
                source.warnings().stream()
                    .map(
                        fault -> Source.located(fault, source.table().sheet().name(), form.object)))
        .collect(
            Collectors.toMap(
                Fault::code, fault -> fault, (first, other) -> first, LinkedHashMap::new))
        .values()
        .forEach(
            fault ->
                findings.warn(
                    Code.valueOf(fault.code().toUpperCase(Locale.ROOT)),
                    fault.path(),
                    fault.message()));
    double mean = Curves.area(measured.curve()) / Curves.hours(measured.curve());
    if (!measured.assumed().isEmpty()
        && (quantity == Quantity.POWER || !form.object.get("csv").exists())) {
      findings.warn(
          Code.UNIT_ASSUMED,
          form.object.path(),
          "The column "
              + Value.quote(measured.first().label())
              + " does not say its unit, so it is read as "
              + measured.assumed()
              + ". That makes "
              + (quantity == Quantity.POWER
                  ? rounded(24 * mean) + " kWh a day. Set \"unit\" to W, kW, Wh or kWh."
                  : "a mean price of "
                      + rounded(mean)
                      + ". Set \"unit\", as in EUR/MWh or p/kWh."));
    }
    if (quantity == Quantity.POWER
        && measured.curve().step() > 0.9 * Times.DAY
        && measured.first().sheet().timing() == Sheet.Timing.INTERVALS) {
      findings.warn(
          Code.COARSE_RECORD,
          form.object.path(),
          "The file has a value for a day or longer, so it cannot show when power is used. Download it by the hour or finer.");
    }
  }

  private void note(Holdings.Choice choice, Fields form) {
    if (choice.basis() == Holdings.Basis.IMPORT_FOR_LOAD) {
      importForLoad.add(form.object.path());
    }
    if (choice.basis() == Holdings.Basis.EXPORT_FOR_SUN) {
      exportForSun.add(form.object.path());
      if (form.object.get("scale").exists() && !form.has("column") && !form.has("quantity")) {
        form.error("scale", Code.CONFLICT, NO_PANELS);
      }
    }
    sunMeasured |=
        form.context.is(Trait.SUN)
            && choice.basis() == Holdings.Basis.MEASURED
            && !choice.measured().isTypical();
  }

  private static final String NO_PANELS =
      "A grid meter shows only the sun that was exported, so more or fewer panels cannot be worked out from it. Add the inverter's file, or add the new panels as another solar element with a PVGIS or PVWatts year.";

  /**
   * Checks the site as a whole. {@code sized} has the paths of the elements whose size is to be
   * chosen.
   */
  public void check(Findings findings, List<String> sized) {
    for (String path : importForLoad) {
      if (exportForSun.isEmpty()) {
        findings.warn(
            Code.EXPORT_LEFT_OUT,
            path,
            sunMeasured
                ? "This is the meter's import, which the sun has already lowered, so that sun counts twice. Give the meter's and the inverter's files together as a list, with no \"column\"."
                : "The file shows export too, but no solar element reads it, so the bill and a battery's savings are wrong. Add a solar element with the same file as its forecast.");
      }
    }
    for (String path : exportForSun) {
      findings.warn(
          Code.GRID_METER_ONLY,
          path,
          "There is only a grid meter, so its import stands for the load and its export for the sun. That is right for choosing a tariff or a battery, unless the readings already include a battery. It cannot show the home's whole load or sun.");
      sized.stream()
          .filter(element -> path.startsWith(element + "/"))
          .forEach(element -> findings.error(Code.CONFLICT, element + "/size", NO_PANELS));
    }
  }

  /** The files of the problem itself that no series has read. */
  public List<Value> unused() {
    return library.names().stream()
        .filter(name -> !used.contains(name))
        .map(library::entry)
        .toList();
  }

  private static String rounded(double number) {
    return new BigDecimal(number, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
