package dev.gridplan.plan.diagnosis;

import dev.gridplan.code.Code;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Bottlenecks;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.time.Horizon;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The sentences of an explanation. */
final class InfeasibilityMessages {
  /** Shortfalls that differ by less, in kW or kWh, read as one figure. */
  private static final double SAME_AMOUNT = 1e-6;

  private final Horizon horizon;

  InfeasibilityMessages(Problem problem) {

    horizon = problem.horizon();
  }

  static Code code(Violation.Kind kind) {
    return switch (kind) {
      case SHORTAGE -> Code.TOO_LITTLE_SUPPLY;
      case SURPLUS -> Code.SURPLUS;
      case USAGE -> Code.USAGE_NOT_COVERED;
      case TARGET -> Code.TARGET_OUT_OF_REACH;
      case RESERVE -> Code.RESERVE_OUT_OF_REACH;
      case OVERFULL -> Code.OVERFULL;
      case ENERGY -> Code.ENERGY_OUT_OF_REACH;
      case APPLIANCE -> Code.APPLIANCE_CANNOT_RUN;
      case RUN -> Code.RUN_CUT_SHORT;
    };
  }

  /** Names the need that gives way, the limits that bind and the fix. */
  String violation(List<Violation> run, Violation worst, List<Bottlenecks.Limit> limits) {
    String name = worst.place();
    String amount =
        (run.stream()
                    .allMatch(
                        violation -> Math.abs(violation.amount() - worst.amount()) < SAME_AMOUNT)
                ? ""
                : "up to ")
            + amount(worst.amount());
    String during =
        during(Math.max(0, run.get(0).period()), Math.max(0, run.get(run.size() - 1).period()));
    String reached = Decimals.text(worst.reached(), 1) + "% by " + deadline(worst);
    String stretch =
        run.size() > 1
            ? " (missed from "
                + boundary(run.get(0).period() + 1)
                + " to "
                + boundary(run.get(run.size() - 1).period() + 1)
                + ")"
            : "";
    String what =
        switch (worst.kind()) {
          case SHORTAGE -> name + " is " + amount + " kW short " + during;
          case SURPLUS -> name + " has " + amount + " kW of surplus with nowhere to go " + during;
          case USAGE -> name + " is " + amount + " kW short of its usage " + during;
          case TARGET ->
              name + " can reach only " + reached + ", " + amount + " kWh short of its target";
          case RESERVE ->
              name
                  + " can reach only "
                  + reached
                  + ", "
                  + amount(worst.amount())
                  + " kWh short of its "
                  + worst.field()
                  + stretch;
          case OVERFULL ->
              name
                  + " can come down only to "
                  + reached
                  + ", "
                  + amount(worst.amount())
                  + " kWh over its "
                  + worst.field()
                  + stretch;
          case ENERGY ->
              name
                  + " is "
                  + amount
                  + " kWh short of its energy by "
                  + boundary(worst.period() + 1);
          case RUN -> name + " cannot finish its minimum run, by " + amount + " kWh";
          case APPLIANCE ->
              name
                  + (worst.field().equals("latest")
                      ? " has too little of its window left for its whole profile"
                      : " cannot get the power for its profile at any start in its window");
        };
    String mend =
        switch (worst.kind()) {
          case SHORTAGE ->
              worst.field().equals("started")
                  ? "add supply"
                  : "add supply, or give " + worst.element() + " a shed_cost";
          case SURPLUS -> "set " + worst.element() + ".curtailment to true";
          case USAGE -> "lower the usage, or allow more charging before it";
          case TARGET -> "lower or delay the target, or give it a shortfall_cost";
          case RESERVE -> "lower or delay " + worst.field();
          case OVERFULL -> "raise " + worst.field() + ", or give the energy somewhere to go";
          case ENERGY -> "change the energy, widen the window, or set a shortfall_cost";
          case RUN -> "lower min_run_minutes, or leave on_for_minutes out";
          case APPLIANCE ->
              "widen the window between earliest and latest, extend the horizon, or set a skip_cost";
        };
    String binding =
        limits.stream().map(limit -> "; " + binds(limit)).collect(Collectors.joining());
    return what
        + binding
        + ". "
        + (limits.isEmpty()
            ? Character.toUpperCase(mend.charAt(0)) + mend.substring(1)
            : "Relax what binds, or " + mend)
        + ".";
  }

  private String binds(Bottlenecks.Limit limit) {
    String field = limit.owner() + "." + limit.field().replace('/', '.');
    return switch (limit.kind()) {
      case POWER ->
          field
              + (Set.of("available", "earliest", "latest").contains(limit.field())
                  ? ""
                  : " (" + Decimals.text(limit.kw(), 3) + " kW)")
              + " binds";
      case SUPPLY -> field + " (" + Decimals.text(limit.kw(), 3) + " kW) limits the supply";
      case RULE ->
          limit.field().equals("exclusive_flows")
              ? limit.owner() + " cannot flow both ways at once"
              : field + " binds";
      case EMPTY -> limit.owner() + " runs dry";
      case FULL -> limit.owner() + " is full";
      case POLICY -> "the policy \"" + limit.owner() + "\" forbids another route";
    };
  }

  String runaway(Bottlenecks.Runaway flow, String all) {
    String mend =
        switch (flow.field()) {
          case "segments" -> "Give " + flow.owner() + " a power_limit segment";
          case "" -> "Limit the connections of " + flow.owner();
          default -> "Set " + flow.owner() + "." + flow.field();
        };
    return "Money can be made without limit through "
        + all
        + ", first "
        + during(flow.period(), flow.period())
        + ". "
        + mend
        + ", or mend the prices that pay for this.";
  }

  private static String amount(double value) {
    String text = Decimals.text(value, value < 10 ? 2 : 1);
    return text.contains(".") ? text : text + ".0";
  }

  private String during(int first, int last) {
    if (horizon.start() == null) {
      return first == last ? "in period " + first : "in periods " + first + " to " + last;
    }
    return first == last
        ? "at " + boundary(first)
        : "from " + boundary(first) + " to " + boundary(last + 1);
  }

  /** The local time, with its date once the time of day alone could mean two moments. */
  private String time(double seconds) {
    String iso = horizon.isoAfter(seconds).orElseThrow();
    return iso.substring(11, 16) + (seconds < 86_400 ? "" : " on " + iso.substring(0, 10));
  }

  private String boundary(int boundary) {
    return horizon.start() == null ? "boundary " + boundary : time(horizon.seconds().at(boundary));
  }

  private String deadline(Violation level) {
    return horizon.start() == null || Double.isNaN(level.deadline())
        ? boundary(level.period() + 1)
        : time(level.deadline());
  }
}
