package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import java.util.function.IntToDoubleFunction;

/**
 * A grid's flows, with what one more kWh costs or earns under the plan.
 *
 * @param importCap the kW above which import would break a limit or raise a peak
 * @param exportCosts whether exporting more than planned in the first period costs money
 */
public record Meter(
    Flow imports,
    Flow exports,
    IntToDoubleFunction importPrice,
    IntToDoubleFunction exportPrice,
    IntToDoubleFunction importCap,
    boolean exportCosts) {}
