package dev.gridplan.device.report;

import dev.gridplan.problem.Element;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Receives one element's outputs. */
public interface Report {
  /** The parts of the objective. */
  enum Account {
    IMPORT,
    EXPORT,
    DEMAND,
    OPERATING,
    PENALTIES,
    INCENTIVES,
    SALVAGE,
    STANDING,
    INVESTMENT
  }

  void series(String name, double[] values);

  /** The values are worked out only if the caller wants them. */
  void shadowPrice(String name, Supplier<double[]> values);

  void cost(Account account, double amount);

  /** A battery target, the percentage reached and the kWh short of it. */
  void target(Element.Target target, double reached, double shortfall, double cost);

  /** A demand charge: the peak in kW once the plan has run, and what its rise costs. */
  void demandCharge(double peak, double cost);

  /** The kWh that a deferrable load goes without. */
  void shortfall(double energy);

  /**
   * An appliance's run, from so many seconds after the horizon's start; or none, if it is left out.
   */
  void run(OptionalDouble start, double minutes);

  /** How a battery or a flexible element runs inside each period. */
  void runs(Runs runs);

  /**
   * The price of load or a target that goes unserved. It is a penalty, and counts against savings.
   */
  void unserved(double cost);

  /** Says that the element stores electricity, and what a kWh left in it is worth. */
  void salvageValue(double perKwh);

  /** What a generator costs to run. It is an operating cost, and counts against savings. */
  void fuel(double cost);

  /** The worth of the heat left at the end. */
  void heatLeft(double value);

  /** A warning about the plan, at one of the element's fields. */
  void warn(String code, String field, String message);
}
