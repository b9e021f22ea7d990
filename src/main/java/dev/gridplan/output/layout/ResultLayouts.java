package dev.gridplan.output.layout;

import static dev.gridplan.output.layout.Content.FLAG;
import static dev.gridplan.output.layout.Content.INTEGER;
import static dev.gridplan.output.layout.Content.LABEL;
import static dev.gridplan.output.layout.Content.NUMBER;
import static dev.gridplan.output.layout.Content.NUMBERS;
import static dev.gridplan.output.layout.Content.TEXT;

import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Status;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a result. */
public final class ResultLayouts {

  private static final Layout<Result.Solver> SOLVER =
      Layout.<Result.Solver>of(
              "solver",
              "How the answer was reached. It is the one part of a result that is not reproducible.")
          .with("milliseconds", NUMBER, Result.Solver::milliseconds, "The time taken.")
          .with(
              "path",
              Content.words(Stream.of("barrier", "simplex", "none")),
              Result.Solver::path,
              "The method that answered.")
          .with(
              "fallback",
              FLAG,
              Result.Solver::fallback,
              "Whether the first method failed its checks.")
          .with(
              "programs", INTEGER, Result.Solver::programs, "How many linear programs were solved.")
          .with("searched", FLAG, Result.Solver::searched, "Whether on/off choices had to be made.")
          .with(
              "time_limit_reached",
              FLAG,
              Result.Solver::timeLimitReached,
              "Whether the time limit ended the search.");

  private static final Layout<Schedule.Cost> COST =
      Layout.<Schedule.Cost>of("cost", "The parts of `objective`.")
          .with("import", NUMBER, Schedule.Cost::imports, "Energy bought.")
          .with(
              "export",
              NUMBER,
              Schedule.Cost::exports,
              "Energy sold. It is negative when the site is paid.")
          .with("demand", NUMBER, Schedule.Cost::demand, "Demand charges.")
          .with(
              "operating",
              NUMBER,
              Schedule.Cost::operating,
              "Wear, production costs, fuel, starts, pricing segments and policies.")
          .with(
              "penalties",
              NUMBER,
              Schedule.Cost::penalties,
              "Costs on levels, discomfort, shed load and shortfalls.")
          .with("incentives", NUMBER, Schedule.Cost::incentives, "The early-charge incentive.")
          .with("salvage", NUMBER, Schedule.Cost::salvage, "Minus the worth of the energy left.")
          .maybe(
              "standing",
              NUMBER,
              cost -> cost.standing() == 0 ? null : cost.standing(),
              "Standing charges.")
          .maybe(
              "investment",
              NUMBER,
              cost -> cost.investment() == 0 ? null : cost.investment(),
              "What the chosen sizes cost.");

  private static final Layout<Schedule.Baseline> BASELINE =
      Layout.<Schedule.Baseline>of("baseline", "The same site under a plain inverter.")
          .with("bill", NUMBER, Schedule.Baseline::bill, "The plain inverter's bill.")
          .with(
              "savings",
              NUMBER,
              Schedule.Baseline::savings,
              "What the plan saves if its forecasts come true, with leftover energy, fuel and unserved load counted.")
          .with(
              "stored_energy",
              NUMBER,
              Schedule.Baseline::storedEnergy,
              "The kWh that the plain inverter leaves stored.")
          .with("stored_value", NUMBER, Schedule.Baseline::storedValue, "Their worth.")
          .with(
              "plan_stored_energy",
              NUMBER,
              Schedule.Baseline::planStoredEnergy,
              "The kWh that the plan leaves stored.")
          .with("plan_stored_value", NUMBER, Schedule.Baseline::planStoredValue, "Their worth.")
          .with(
              "unserved",
              NUMBER,
              Schedule.Baseline::unserved,
              "The plain inverter's shed load, shortfalls and discomfort, at their prices.")
          .with("plan_unserved", NUMBER, Schedule.Baseline::planUnserved, "The same for the plan.")
          .with(
              "fuel", NUMBER, Schedule.Baseline::fuel, "What the plain inverter's generators cost.")
          .with("plan_fuel", NUMBER, Schedule.Baseline::planFuel, "The same for the plan.");

  private static final Layout<Schedule> HORIZON =
      Layout.<Schedule>of("horizon_result", "The periods of the plan.")
          .with("hours", NUMBERS, ResultLayouts::widths, "Each period's width.")
          .maybe(
              "boundaries",
              new Content.ListOf(TEXT),
              Schedule::boundaries,
              "The time of each boundary, if the horizon has a start.");

  private static final Layout<Schedule.PolicyUse> POLICY =
      Layout.<Schedule.PolicyUse>of("policy_result", "What took a policy's route.")
          .with("name", TEXT, Schedule.PolicyUse::name, "The policy.")
          .with("energy", NUMBER, Schedule.PolicyUse::energy, "The kWh.")
          .with("cost", NUMBER, Schedule.PolicyUse::cost, "What they cost.");

  private static final Layout<Schedule> PLAN =
      Layout.<Schedule>of("plan", "")
          .with(
              "objective",
              NUMBER,
              Schedule::objective,
              "The plan's total cost, which it minimises.")
          .with(
              "gap",
              NUMBER,
              Schedule::gap,
              "A proven bound on how far `objective` is above the best possible.")
          .with(
              "bill",
              NUMBER,
              plan -> plan.cost().bill(),
              "The money that meets the meter: import, export, demand and standing charges.")
          .with("cost", COST, Schedule::cost, "The parts of `objective`.")
          .maybe(
              "baseline",
              BASELINE,
              Schedule::baseline,
              "With `options.baseline`, the savings over a plain inverter.")
          .with("horizon", HORIZON, plan -> plan, "The periods.")
          .maybe(
              "outcomes",
              new Content.ListOf(StudyLayouts.OUTCOME),
              Schedule::outcomes,
              "Each outcome that was planned.")
          .maybe(
              "backtest", StudyLayouts.BACKTEST, Schedule::backtest, "The figures of a backtest.")
          .maybe("sizing", StudyLayouts.SIZING, Schedule::sizing, "The chosen sizes.")
          .with(
              "elements",
              new Content.MapOf(ElementLayouts.ELEMENT),
              ResultLayouts::elements,
              "Each element's plan, by its name.")
          .maybe(
              "policies",
              new Content.ListOf(POLICY),
              Schedule::policies,
              "What took each policy's route.");

  public static final Layout<Result> RESULT =
      Layout.<Result>of("result", "The answer to one problem.")
          .with("version", INTEGER, result -> 1, "The version of the document, which is 1.")
          .maybe("id", LABEL, ResultLayouts::id, "The request's `id`.")
          .with(
              "status",
              Content.words(Arrays.stream(Status.values()).map(Status::label)),
              result -> result.status().label(),
              "Whether there is a plan, and how good it is.")
          .maybe(
              "comparison",
              ComparisonLayouts.COMPARISON,
              Result::comparison,
              "With `compare`, every combination.")
          .including(PLAN, Result::plan)
          .with(
              "warnings",
              new Content.ListOf(IssueLayout.ISSUE),
              Result::warnings,
              "What is legal but probably wrong.")
          .with(
              "errors",
              new Content.ListOf(IssueLayout.ISSUE),
              Result::errors,
              "Why there is no plan.")
          .with("solver", SOLVER, Result::solver, "How the answer was reached.");

  public static final Layout<Answer.Batch> BATCH =
      Layout.<Answer.Batch>of("batch_result", "The answer to a batch.")
          .with("version", INTEGER, batch -> 1, "The version of the document, which is 1.")
          .maybe("id", LABEL, ResultLayouts::id, "The request's `id`.")
          .with(
              "results",
              new Content.ListOf(RESULT),
              Answer.Batch::results,
              "One result for each problem, in order.");

  private ResultLayouts() {}

  private static @Nullable Object id(Answer answer) {
    Answer.Id id = answer.id();
    if (id == null) {
      return null;
    }
    return id.number() ? new JsonOut.Digits(id.text()) : id.text();
  }

  /** Widths keep all their digits, because callers multiply by them. */
  private static List<JsonOut.Digits> widths(Schedule plan) {
    double[] hours = plan.hours();
    List<JsonOut.Digits> widths = new ArrayList<>(hours.length);
    for (int t = 0; t < hours.length; t++) {
      widths.add(
          t > 0 && hours[t] == hours[t - 1]
              ? widths.get(t - 1)
              : new JsonOut.Digits(
                  BigDecimal.valueOf(hours[t]).stripTrailingZeros().toPlainString()));
    }
    return widths;
  }

  private static Map<String, ElementLayouts.Sized> elements(Schedule plan) {
    Map<String, Double> sizes = plan.sizing() == null ? Map.of() : plan.sizing().sizes();
    Map<String, ElementLayouts.Sized> all = new LinkedHashMap<>();
    plan.elements()
        .forEach(
            (name, element) -> all.put(name, new ElementLayouts.Sized(element, sizes.get(name))));
    return all;
  }
}
