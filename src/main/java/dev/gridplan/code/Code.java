package dev.gridplan.code;

import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.util.Locale;

/** The code of an error or a warning. The reference of codes is generated from this list. */
public enum Code {
  MALFORMED(
      Severity.ERROR,
      "The request is not valid JSON, YAML or CSV. Mend it at the line that the message names."),
  ENCODING(Severity.ERROR, "The text is not Unicode. Save it as UTF-8."),
  DUPLICATE_KEY(Severity.ERROR, "An object has the same key twice. Keep one."),
  TRAILING_TEXT(
      Severity.ERROR, "Something follows the end of the document. Remove it, or send a batch."),
  EMPTY(Severity.ERROR, "A request, a list or a series holds nothing. Fill it, or leave it out."),
  TOO_LARGE(
      Severity.ERROR, "The request is over a limit, which the message names. Send less at a time."),
  RESULT_TOO_LARGE(
      Severity.ERROR,
      "The platform cannot send a result this large. Ask for less with `options.outputs`."),
  MORE(Severity.ERROR, "There are more faults than are listed. Mend those and try again."),
  UNKNOWN_VERSION(Severity.ERROR, "The document is of a version that this release does not read."),
  UNKNOWN_FIELD(Severity.ERROR, "There is no such field. The message lists those that there are."),
  UNKNOWN_VALUE(
      Severity.ERROR,
      "The word is not one that the field takes. The message lists those that it does."),
  UNKNOWN_NAME(Severity.ERROR, "A name refers to nothing of the right kind."),
  UNKNOWN_FORECAST(
      Severity.ERROR,
      "A sensor or a response holds its forecast in an unknown shape. Pass the values as `points`."),
  MISSING_FIELD(
      Severity.ERROR,
      "A required field is absent, or a field lacks the one that gives it meaning."),
  WRONG_TYPE(Severity.ERROR, "A value is of the wrong kind, such as text where a number belongs."),
  WRONG_LENGTH(Severity.ERROR, "A list has too many or too few items."),
  WRONG_UNIT(Severity.ERROR, "The unit does not fit the field. The message lists those that do."),
  OUT_OF_RANGE(Severity.ERROR, "A value is outside the field's range."),
  OUT_OF_ORDER(
      Severity.ERROR, "Values contradict one another, such as a minimum above its maximum."),
  CONFLICT(Severity.ERROR, "Two fields cannot be used together. Remove one."),
  NOT_FINITE(Severity.ERROR, "A number is NaN or infinite. To have no limit, leave the field out."),
  NO_READING(
      Severity.ERROR,
      "A value is null, unknown or unavailable. Try again when its sensor has a reading."),
  ENTITY_UNAVAILABLE(Severity.ERROR, "A Home Assistant entity that the plan needs is unavailable."),
  DECIMAL_COMMA(
      Severity.ERROR,
      "A comma in a number could be a decimal or a thousands separator. Write a point, or set `decimal`."),
  EFFICIENCY_AS_FRACTION(Severity.ERROR, "An efficiency is 1 or less. Write it in percent, as 95."),
  DUPLICATE_NAME(Severity.ERROR, "Two elements or policies have the same name."),
  DUPLICATE_TIME(Severity.ERROR, "A series has two different values for one time."),
  AMBIGUOUS_TIME(
      Severity.ERROR,
      "A change of the clocks skips or repeats this local time. Write it with its offset."),
  NO_START(Severity.ERROR, "Something names a time, so the horizon needs a `start`."),
  NO_FILE(Severity.ERROR, "A series names a file that was not sent."),
  UNKNOWN_LAYOUT(
      Severity.ERROR,
      "A file is not a table of readings. The message says what it seems to be, and what to download."),
  FORECAST_TOO_SHORT(
      Severity.ERROR, "A series does not cover the horizon. Extend it, or set `beyond`."),
  HISTORY_TOO_SHORT(Severity.ERROR, "There is less than a day to learn from."),
  NOT_A_BALANCE_POINT(
      Severity.ERROR,
      "An element connects to something other than a node, an inverter or a battery section."),
  SELF_CONNECTION(Severity.ERROR, "An element connects to itself."),
  DISCONNECTED(Severity.ERROR, "Some elements are not joined to the rest of the site."),
  NEEDS_SECTION(Severity.ERROR, "A segment works only on a connection to a battery section."),
  BATCH(Severity.ERROR, "The command works on one problem, not on a batch."),
  TOO_LITTLE_SUPPLY(
      Severity.ERROR, "A load cannot be served, because a limit binds or a battery runs dry."),
  SURPLUS(Severity.ERROR, "Solar that cannot be curtailed has nowhere to go."),
  USAGE_NOT_COVERED(Severity.ERROR, "A car cannot hold enough for its trips."),
  TARGET_OUT_OF_REACH(
      Severity.ERROR,
      "A hard target cannot be reached in time. Lower it, or give it a `shortfall_cost`."),
  RESERVE_OUT_OF_REACH(Severity.ERROR, "A store cannot keep up with a lower bound that rises."),
  OVERFULL(Severity.ERROR, "A store cannot come down to an upper bound that falls."),
  ENERGY_OUT_OF_REACH(
      Severity.ERROR, "A deferrable load cannot take its energy inside its window."),
  APPLIANCE_CANNOT_RUN(Severity.ERROR, "An appliance's profile fits nowhere in its window."),
  RUN_CUT_SHORT(Severity.ERROR, "A minimum run that is under way cannot be finished."),
  INFEASIBLE(Severity.ERROR, "No plan obeys every rule, and no single need explains it."),
  NEEDS_LIMIT(
      Severity.ERROR, "Money can be made without limit. Set the limit that the message names."),
  TIMEOUT(
      Severity.ERROR,
      "No plan was found in time. Raise `time_limit_seconds`, or use wider periods."),
  NOT_CERTIFIED(
      Severity.ERROR,
      "No answer passed the numerical checks. Look for numbers that are some nine orders of magnitude apart."),
  INTERNAL(Severity.ERROR, "A fault in Gridplan. Please report it with the request."),
  UNAUTHORIZED(Severity.ERROR, "The bearer token is missing or wrong."),
  METHOD(Severity.ERROR, "The route takes POST."),
  NOT_FOUND(Severity.ERROR, "There is nothing at this path."),
  SLOW_UPLOAD(Severity.ERROR, "The body did not arrive in time. Send it again."),
  BUSY(Severity.ERROR, "The queue is full. Try again after `Retry-After`."),
  SHUTTING_DOWN(Severity.ERROR, "The instance is stopping. Try again."),
  CALLER_GONE(
      Severity.ERROR, "The caller hung up, so the solve was stopped. Only the log shows it."),
  BAD_EVENT(Severity.ERROR, "A CloudEvent is incomplete or malformed."),
  UNSUPPORTED_EVENT(Severity.ERROR, "The Lambda event is of a kind that Gridplan does not take."),
  NO_GRID(Severity.WARNING, "The site is planned as an island. Add a grid if it has one."),
  NO_TIME_ZONE(
      Severity.WARNING,
      "Local times have no zone. Set `horizon.time_zone`. It is an error where a time cannot be read without one."),
  INITIAL_CHARGE_OUTSIDE_BOUNDS(
      Severity.WARNING, "A store starts outside its hard bounds. It is planned from there."),
  LOOKS_LIKE_FRACTION(
      Severity.WARNING, "A percentage is below 1. If it is a fraction, multiply it by 100."),
  LOOKS_LIKE_WATTS(
      Severity.WARNING, "A bare number is read as kW but looks like watts. Name its unit."),
  LOOKS_LIKE_WATT_HOURS(
      Severity.WARNING, "A bare number is read as kWh but looks like Wh. Name its unit."),
  LOOKS_LIKE_PER_MWH(
      Severity.WARNING, "A bare price is read as per kWh but looks like per MWh. Name its unit."),
  LOOKS_LIKE_PER_WH(
      Severity.WARNING, "A bare price is read as per kWh but looks like per Wh. Name its unit."),
  LOOKS_LIKE_CENTS(
      Severity.WARNING,
      "A bare price is far above the others, as if it were in cents. Name its unit."),
  LOOKS_LIKE_FAHRENHEIT(
      Severity.WARNING, "A bare temperature is read as °C but looks like °F. Name its unit."),
  LOOKS_LIKE_A_TIME(
      Severity.WARNING,
      "A number is read as a boundary's index but may mean o'clock. Write it as \"7:00\"."),
  SUN_AT_NIGHT(
      Severity.WARNING,
      "A solar forecast has power at midnight. Check its time zone, and that it is not the array's size."),
  MIXED_CURRENCIES(
      Severity.WARNING, "Units name two currencies, and nothing converts between them."),
  PRESENT_VALUE_ONLY(
      Severity.WARNING,
      "A sensor with no forecast stands for the whole horizon. Use one that has the forecast."),
  LIVE_READING_ADDED(
      Severity.WARNING, "A live reading is added to every period of a forecast. Give it as `now`."),
  GAP_FILLED(Severity.WARNING, "A series has a gap, which was filled as the message says."),
  STALE_DATA(
      Severity.WARNING,
      "A series ended days before the horizon. Check that its source still updates."),
  SHORT_HISTORY(Severity.WARNING, "A forecast is learnt from less than a week. Give four weeks."),
  SMALL_NEGATIVES(Severity.WARNING, "Readings just below zero count as 0."),
  ROWS_SKIPPED(Severity.WARNING, "Some rows of a series could not be used."),
  UNIT_ASSUMED(
      Severity.WARNING,
      "A file does not say its unit. Check the kWh a day in the message, and set `unit`."),
  GRID_METER_ONLY(
      Severity.WARNING,
      "A meter's import stands for the load and its export for the sun. That is right for a tariff or a battery. To see the whole load and sun, add the inverter's file."),
  EXPORT_LEFT_OUT(
      Severity.WARNING,
      "The home exports, but the problem does not know it. Give the same files to the load and to a solar element."),
  FILES_OVERLAP(
      Severity.WARNING,
      "Two files hold one quantity for the same time, and the first is used. If they are two meters, use `sum`."),
  FILE_UNUSED(Severity.WARNING, "No series names this file. Name it, or leave it out."),
  COARSE_RECORD(
      Severity.WARNING,
      "A file has one value a day, or a record was averaged to longer periods to fit the limits. Download it by the hour, or set `horizon.minutes`."),
  AMBIGUOUS_DATE(
      Severity.WARNING, "A file's dates could be day first or month first. Set `date_order`."),
  SOC_COST_PER_PERIOD(
      Severity.WARNING,
      "Costs on a level are paid once a period, and the periods differ in width. Say whether they are per `period` or per `hour`."),
  BAND_WITHOUT_COST(
      Severity.WARNING, "An undercharge or overcharge range has no cost, so it is free to use."),
  BAND_WITHOUT_BOUND(
      Severity.WARNING, "An undercharge or overcharge cost has no percentage, so it does nothing."),
  SALVAGE_TOO_HIGH(
      Severity.WARNING,
      "A stored kWh is valued above every import price, so the battery never serves the house. Set `salvage_value` to `auto`."),
  NO_SALVAGE_VALUE(
      Severity.WARNING,
      "What is left at the end counts for nothing, and that changes what to do now. Set `salvage_value` to `auto`, or to 0 if that is meant."),
  READING_DROPPED(
      Severity.WARNING,
      "A reading that only refines the plan is unavailable or out of range, so the plan was made without it."),
  LEVEL_AT_BOUND(
      Severity.WARNING, "A sensor's level is just outside 0 to 100, and counts as the bound."),
  ZERO_PRICES(
      Severity.WARNING,
      "A whole day's prices are exactly 0, as they are when a source fails. Check it, or leave that day out and set `beyond`."),
  NOT_HEDGED(
      Severity.WARNING,
      "The site is too intricate to hedge, so its batteries are steered by the central forecast. Set `options.scenarios`."),
  BACKTEST_CUT(
      Severity.WARNING,
      "Time ran out, so the answer covers only the finished days. Raise `time_limit_seconds` or `replan_minutes`."),
  POLICY_NEVER_APPLIES(
      Severity.WARNING, "No power can take the policy's route, so it does nothing."),
  NO_OUTCOMES(Severity.WARNING, "`scenarios` or `risk` has no uncertain series to work on."),
  DISCOMFORT(
      Severity.WARNING,
      "A heat store leaves its bounds. If its pump has power to spare, raise `discomfort_cost`."),
  LEFTOVER_NOT_VALUED(
      Severity.WARNING,
      "The plan ends emptier than the baseline at no cost, which flatters the savings. Set `salvage_value`."),
  NO_BASELINE(
      Severity.WARNING,
      "The plain inverter's bill could not be worked out, so there are no savings."),
  TIME_LIMIT_CUT(
      Severity.WARNING, "The server's own limit ended the solve before `time_limit_seconds` did."),
  LIMIT_EXCEEDED(
      Severity.WARNING, "In a backtest, the real load or sun broke a limit or left a need unmet."),
  REPLAN_FAILED(
      Severity.WARNING,
      "In a backtest, a step had no plan, so the site ran as a plain inverter then."),
  SHORT_FOR_SIZING(Severity.WARNING, "Sizes are chosen on less than a year. Give every season."),
  SHORT_RECORD(
      Severity.WARNING,
      "A comparison rests on less than ten months, and the message names the seasons that it lacks. Give a year."),
  ROWS_LEFT_OUT(
      Severity.WARNING,
      "Some combinations have no figures, so the best is only the best of the others. See those rows' errors."),
  SET_TWICE(
      Severity.WARNING,
      "Two choices set the same field, and the later one counts. Set it in one only."),
  NO_SAVING(
      Severity.WARNING,
      "The site cannot run at the smallest sizes, so there is nothing to compare with."),
  SIZES_NOT_COMPARED(Severity.WARNING, "Time ran out before every size of the curves was solved."),
  NOT_CONVERTED(Severity.WARNING, "A HAEO setting has no counterpart, and was not carried over."),
  ENTITY_SKIPPED(Severity.WARNING, "One entity of a list is unavailable, and was left out."),
  NO_IMPORT_PRICE(
      Severity.WARNING, "A HAEO grid has no import price, so its power counts as free.");

  /** An error means that there is no plan. A warning comes with one. */
  public enum Severity {
    ERROR,
    WARNING
  }

  private final Severity severity;
  private final String meaning;

  Code(Severity severity, String meaning) {
    this.severity = severity;
    this.meaning = meaning;
  }

  public Severity severity() {
    return severity;
  }

  public String meaning() {
    return meaning;
  }

  /** The code as a document spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Issue issue(String path, String message) {
    return new Issue(label(), path, message);
  }

  public Issue issue(String path, String message, Issue.Shortfall shortfall) {
    return new Issue(label(), path, message, shortfall);
  }

  public Fault fault(String path, String message) {
    return new Fault(label(), path, message);
  }

  public Refusal refusal(String path, String message) {
    return new Refusal(label(), path, message);
  }

  /** A result that is only this error, about the request as a whole. */
  public Result result(Status status, String message) {
    return Result.refusal(status, label(), message);
  }
}
