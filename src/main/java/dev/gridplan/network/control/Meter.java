package dev.gridplan.network.control;

import dev.gridplan.hedge.PeakReserve;
import dev.gridplan.network.Flow;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * A grid's flows, with what one more kWh costs or earns under the plan.
 *
 * @param importCap the kW above which import would break a limit or raise a peak
 * @param importLimit the kW that it can import
 * @param exportCap the kW above which export would break a limit or raise a peak
 * @param exportPremium what export earns above {@code exportPrice}, where the plan was made without
 *     that
 * @param exportCosts whether exporting more than planned in the first period costs money
 */
public record Meter(
    Flow imports,
    Flow exports,
    IntToDoubleFunction importPrice,
    IntToDoubleFunction exportPrice,
    IntToDoubleFunction importCap,
    IntToDoubleFunction importLimit,
    IntToDoubleFunction exportCap,
    IntToDoubleFunction exportPremium,
    boolean exportCosts,
    List<Peak> peaks) {
  /**
   * A demand charge in one billing period, and the import cap in the first period that keeps to a
   * peak of so many kW.
   */
  public record Peak(PeakReserve.Charge charge, DoubleUnaryOperator capNow) {}
}
