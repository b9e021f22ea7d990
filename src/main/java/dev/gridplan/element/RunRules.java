package dev.gridplan.element;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.whole;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.List;

/**
 * Limits on starting and stopping a machine.
 *
 * @param on whether it runs at the start
 * @param forMinutes how long it has been so
 */
public record RunRules(
    double minRunMinutes,
    double minOffMinutes,
    int maxStarts,
    double startCost,
    boolean on,
    double forMinutes) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public static final RunRules NONE = new RunRules(0, 0, UNLIMITED, 0, false, 0);

  public static final Field<Double> MIN_POWER =
      number("min_power", Quantity.POWER)
          .orElse(0.0)
          .describedAs("It runs at this power or more, or not at all. The run rules need it.");
  private static final Field<Double> MIN_RUN =
      number("min_run_minutes", Quantity.NUMBER)
          .orElse(0.0)
          .describedAs("The shortest run. The horizon's end may cut it short.");
  private static final Field<Double> MIN_OFF =
      number("min_off_minutes", Quantity.NUMBER)
          .orElse(0.0)
          .describedAs("The shortest pause between two runs.");
  private static final Field<Integer> MAX_STARTS =
      whole("max_starts", 0, UNLIMITED)
          .orElse(UNLIMITED)
          .describedAs(
              "The most starts in the horizon, or in each window that repeats. In a backtest it holds for each day or window.");
  public static final Field<Double> START_COST =
      number("start_cost", Quantity.MONEY_A_START)
          .orElse(0.0)
          .describedAs("What each start costs.");
  private static final Field<Double> ON_FOR =
      number("on_for_minutes", Quantity.NUMBER)
          .optional()
          .with(Trait.REFINES)
          .describedAs(
              "It is running, and has been for so long. Pass this or `off_for_minutes` on every call.");
  private static final Field<Double> OFF_FOR =
      number("off_for_minutes", Quantity.NUMBER)
          .orElse(Double.POSITIVE_INFINITY)
          .with(Trait.REFINES)
          .describedAs("It is off, and has been for so long.");

  /** The fields of a type that has run rules. */
  public static final List<Field<?>> FIELDS =
      List.of(MIN_RUN, MIN_OFF, MAX_STARTS, START_COST, ON_FOR, OFF_FOR);

  public static RunRules of(Element machine) {
    boolean on = machine.has(ON_FOR);
    return new RunRules(
        machine.get(MIN_RUN),
        machine.get(MIN_OFF),
        machine.get(MAX_STARTS),
        machine.get(START_COST),
        on,
        machine.get(on ? ON_FOR : OFF_FOR));
  }

  /** The machine in this state, with this many starts left. */
  public Element applyTo(Element machine) {
    return machine.withValues(
        machine
            .values()
            .with(MAX_STARTS, maxStarts)
            .with(ON_FOR, on ? forMinutes : null)
            .with(OFF_FOR, forMinutes));
  }

  /** Checks a machine's run rules and its minimum power. */
  public static void check(
      Element machine, Fields source, Field<Double> least, Field<Series> most) {
    if (source.has(OFF_FOR.name()) && source.has(ON_FOR.name())) {
      source.error(
          OFF_FOR.name(),
          Code.CONFLICT,
          "It is either on or off. Give on_for_minutes or off_for_minutes.");
    }
    if (of(machine).any() && machine.get(least) == 0) {
      source.error(
          least.name(),
          Code.MISSING_FIELD,
          "Run rules need to tell on from off. Add a " + least.name() + " above 0.");
    }
    checkMinimum(machine, source, least, most);
  }

  /** A limit of 0 throughout switches the element off, which is no contradiction. */
  public static void checkMinimum(
      Element machine, Fields source, Field<Double> least, Field<Series> most) {
    double min = machine.get(least);
    double max = machine.get(most).max();
    if (max > 0 && min > max) {
      source.error(
          least.name(),
          Code.OUT_OF_ORDER,
          least.name()
              + " ("
              + Value.show(min)
              + ") is above "
              + most.name()
              + " ("
              + Value.show(max)
              + "). Lower the one or raise the other.");
    }
  }

  /** The field that says for how long a machine has been on, or off. */
  public static String stateField(boolean running) {
    return (running ? ON_FOR : OFF_FOR).name();
  }

  /** Whether any rule applies. */
  public boolean any() {
    return minRunMinutes > 0 || minOffMinutes > 0 || maxStarts != UNLIMITED || startCost > 0;
  }

  /** The seconds for which it must stay as it is. */
  public double heldSeconds() {
    return 60 * Math.max(0, (on ? minRunMinutes : minOffMinutes) - forMinutes);
  }

  public RunRules from(boolean running, double minutes, int startsLeft) {
    return new RunRules(minRunMinutes, minOffMinutes, startsLeft, startCost, running, minutes);
  }
}
