package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Node;
import dev.gridplan.network.Store;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A battery as its controller sees it.
 *
 * @param mostCharge the kWh that it could take in each period
 * @param rectifier the inverter flow by which the grid's power reaches it, if it is behind one
 * @param incentive the early-charge incentive, which is no real money
 */
public record Terminals(
    Store store,
    Flow charge,
    Flow discharge,
    IntToDoubleFunction mostCharge,
    IntToDoubleFunction mostDischarge,
    boolean chargeFromGrid,
    boolean dischargeToGrid,
    @Nullable Flow rectifier,
    double incentive) {
  Node node() {
    return Objects.requireNonNull(charge.source());
  }
}
