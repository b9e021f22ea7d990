package dev.gridplan.output.layout;

import static dev.gridplan.output.layout.Content.FLAG;
import static dev.gridplan.output.layout.Content.INTEGER;
import static dev.gridplan.output.layout.Content.NUMBER;
import static dev.gridplan.output.layout.Content.NUMBERS;
import static dev.gridplan.output.layout.Content.TEXT;

import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Sizing;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The fields of a result that go beyond one plan. */
final class StudyLayouts {
  static final Layout<Schedule.Outcome> OUTCOME =
      Layout.<Schedule.Outcome>of("outcome", "One way in which things may turn out.")
          .with("weight", NUMBER, Schedule.Outcome::weight, "Its probability.")
          .with("bill", NUMBER, Schedule.Outcome::bill, "Its bill.")
          .with("objective", NUMBER, Schedule.Outcome::objective, "Its total cost.")
          .with(
              "shown",
              FLAG,
              Schedule.Outcome::shown,
              "Whether it is the one that `elements` shows.")
          .with(
              "state_of_charge",
              new Content.MapOf(NUMBERS),
              Schedule.Outcome::statesOfCharge,
              "Each store's level at each boundary.");

  private static final Layout<Replay.Fuel> FUEL =
      Layout.<Replay.Fuel>of("fuel", "")
          .with(
              "fuel",
              NUMBER,
              Replay.Fuel::followed,
              "What the generators cost when the site follows Gridplan. It is in no bill.")
          .with("plain_fuel", NUMBER, Replay.Fuel::plain, "The same under a plain inverter.")
          .with("timer_fuel", NUMBER, Replay.Fuel::timer, "The same under the best timer.")
          .with("perfect_fuel", NUMBER, Replay.Fuel::perfect, "The same with perfect foresight.");

  private static final Layout<Replay.Window> WINDOW =
      Layout.<Replay.Window>of("timer_window", "A stretch of each day.")
          .with("from", TEXT, Replay.Window::from, "When it opens.")
          .with("to", TEXT, Replay.Window::to, "When it closes.")
          .maybe(
              "percentage",
              NUMBER,
              Replay.Window::percentage,
              "The level that a battery is taken to.");

  private static final Layout<Replay.Timer> TIMER =
      Layout.<Replay.Timer>of(
              "timer", "The best fixed setting in hindsight. It has only the parts that it uses.")
          .with("description", TEXT, Replay.Timer::description, "The setting in words.")
          .maybe(
              "charge",
              WINDOW,
              Replay.Timer::charge,
              "When a battery charges and is held, and when cars, heat and flexible loads run.")
          .maybe(
              "heat_boost",
              NUMBER,
              Replay.Timer::heatBoost,
              "How far into its range each heat store is taken in that window, in percent.")
          .maybe("export", WINDOW, Replay.Timer::export, "When a battery sells.")
          .maybe(
              "peak_limit",
              NUMBER,
              Replay.Timer::peakLimit,
              "The kW above which a battery shaves the import.")
          .maybe("reserve", NUMBER, Replay.Timer::reserve, "The percent that it keeps for that.")
          .maybe(
              "generator_stop",
              NUMBER,
              Replay.Timer::generatorStop,
              "A generator that has started runs flat out until the batteries hold this percent.");

  private static final Layout<Replay.Day> DAY =
      Layout.<Replay.Day>of("backtest_day", "One local day's bills.")
          .maybe("date", TEXT, Replay.Day::date, "The day.")
          .with("bill", NUMBER, Replay.Day::bill, "When the site follows Gridplan.")
          .with("plain_bill", NUMBER, Replay.Day::plainBill, "Under a plain inverter.")
          .with("perfect_bill", NUMBER, Replay.Day::perfectBill, "With perfect foresight.")
          .with("timer_bill", NUMBER, Replay.Day::timerBill, "Under the best timer.")
          .including(FUEL, day -> ifAny(day.fuel()));

  private static final Layout<Replay.Exceeded> EXCEEDED =
      Layout.<Replay.Exceeded>of("exceeded", "A limit or a need that the real load or sun broke.")
          .with("element", TEXT, Replay.Exceeded::element, "The element or policy.")
          .with("field", TEXT, Replay.Exceeded::field, "The field that states it.")
          .with("periods", INTEGER, Replay.Exceeded::periods, "In how many periods it was broken.")
          .with(
              "first_period",
              INTEGER,
              Replay.Exceeded::firstPeriod,
              "The first of them, counted from the start of the replay.")
          .maybe("first_time", TEXT, Replay.Exceeded::firstTime, "When that period starts.")
          .with("amount", NUMBER, Replay.Exceeded::amount, "The most by which it was broken.")
          .with("unit", TEXT, Replay.Exceeded::unit, "The unit of `amount`.");

  private static final Layout<Replay.Accuracy> ACCURACY =
      Layout.<Replay.Accuracy>of(
              "accuracy", "How far a forecast was off, over every period of every plan.")
          .with("rmse", NUMBER, Replay.Accuracy::rmse, "The root of the mean squared error, in kW.")
          .with(
              "bias",
              NUMBER,
              Replay.Accuracy::bias,
              "The mean error in kW. It is positive if the forecast was too high.");

  static final Layout<Replay> BACKTEST =
      Layout.<Replay>of("backtest_result", "What a backtest adds to the plan as it really went.")
          .with("hours", NUMBER, Replay::hours, "The time that was replayed.")
          .with(
              "plain_bill",
              NUMBER,
              Replay::plainBill,
              "The bill under a plain inverter, which looks at no price or forecast.")
          .with(
              "perfect_bill",
              NUMBER,
              Replay::perfectBill,
              "The bill of a plan that knows the future.")
          .with(
              "savings",
              NUMBER,
              Replay::savings,
              "What following Gridplan saved over the plain inverter, with leftover energy, fuel and unserved load counted.")
          .with(
              "perfect_savings",
              NUMBER,
              Replay::perfectSavings,
              "The same for the plan that knows the future.")
          .maybe(
              "captured",
              NUMBER,
              Replay::captured,
              "`savings` divided by `perfect_savings`. Absent if the perfect plan saves under 1% of the money that moves.")
          .with(
              "timer_bill",
              NUMBER,
              Replay::timerBill,
              "The bill under the best fixed setting in hindsight.")
          .with("timer", TIMER, Replay::timer, "That setting.")
          .with(
              "savings_over_timer",
              NUMBER,
              Replay::savingsOverTimer,
              "What following Gridplan saved over that setting, counted like `savings`. It can be negative.")
          .including(FUEL, replay -> ifAny(replay.fuel()))
          .maybe(
              "mode_changes_per_day",
              new Content.MapOf(NUMBER),
              replay -> each(replay, Replay.Use::modeChangesPerDay),
              "For each battery and car, how often its mode changed.")
          .maybe(
              "cycles_per_day",
              new Content.MapOf(NUMBER),
              replay -> each(replay, Replay.Use::cyclesPerDay),
              "For each battery and car, how many capacities it discharged.")
          .maybe("to", TEXT, Replay::to, "Where the time limit ended the replay.")
          .with("replans", INTEGER, Replay::replans, "How many plans were made.")
          .with(
              "best_effort_replans",
              INTEGER,
              Replay::bestEffortReplans,
              "How many of them had to break a hard need.")
          .with(
              "failed_replans",
              INTEGER,
              Replay::failedReplans,
              "How many gave no plan. The site then ran as a plain inverter.")
          .with("days", new Content.ListOf(DAY), Replay::days, "The bills of each day.")
          .with(
              "exceeded",
              new Content.ListOf(EXCEEDED),
              Replay::exceeded,
              "The limits and needs that were broken.")
          .with(
              "forecasts",
              new Content.MapOf(ACCURACY),
              Replay::forecasts,
              "The accuracy of each element's forecast.");

  private static final Layout<Sizing.Return> RETURN =
      Layout.<Sizing.Return>of(
              "sizing_return", "What the chosen sizes gain over the smallest ones.")
          .with(
              "yearly_saving",
              NUMBER,
              Sizing.Return::yearlySaving,
              "What the site saves on running in a year.")
          .with(
              "net_yearly_saving",
              NUMBER,
              Sizing.Return::netYearlySaving,
              "The same, less the yearly cost of the extra size.")
          .maybe(
              "payback_years",
              NUMBER,
              Sizing.Return::paybackYears,
              "The price of the extra size divided by `yearly_saving`.");

  private static final Layout<Sizing.Point> POINT =
      Layout.<Sizing.Point>of(
              "sizing_point", "The cost at one size, with the other sizes as chosen.")
          .with("size", NUMBER, Sizing.Point::size, "The units.")
          .with(
              "yearly_cost",
              NUMBER,
              Sizing.Point::yearlyCost,
              "All that the site then costs in a year.")
          .maybe("kwh", NUMBER, Sizing.Point::kwh, "What those units store.")
          .maybe("price", NUMBER, Sizing.Point::price, "What the units above `min` cost to buy.")
          .maybe(
              "payback_years",
              NUMBER,
              Sizing.Point::paybackYears,
              "That price over what they save in a year, with a perfect forecast.");

  static final Layout<Sizing> SIZING =
      Layout.<Sizing>of("sizing", "The chosen sizes, and what they are worth.")
          .with("sizes", new Content.MapOf(NUMBER), Sizing::sizes, "The units of each element.")
          .with(
              "yearly_cost",
              NUMBER,
              Sizing::yearlyCost,
              "All that the site costs in a year, the sizes included.")
          .with(
              "yearly_investment",
              NUMBER,
              Sizing::yearlyInvestment,
              "What the sizes cost in a year.")
          .including(RETURN, Sizing::ideal)
          .maybe(
              "replayed",
              RETURN,
              Sizing::replayed,
              "With a backtest, the same gains when forecasts are learnt.")
          .with(
              "curves",
              new Content.MapOf(new Content.ListOf(POINT)),
              Sizing::curves,
              "For each element, the cost at a few sizes around the chosen one.")
          .maybe(
              "nothing",
              new Content.MapOf(POINT),
              Sizing::nothing,
              "For each element, the cost of buying none of it above its `min`.");

  private StudyLayouts() {}

  private static Replay.@Nullable Fuel ifAny(Replay.Fuel fuel) {
    return fuel.equals(Replay.Fuel.NONE) ? null : fuel;
  }

  private static Map<String, Double> each(Replay replay, ToDoubleFunction<Replay.Use> figure) {
    Map<String, Double> figures = new LinkedHashMap<>();
    replay.batteries().forEach((name, use) -> figures.put(name, figure.applyAsDouble(use)));
    return figures;
  }
}
