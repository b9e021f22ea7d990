package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Node;
import dev.gridplan.network.Store;
import dev.gridplan.network.rule.ForcedRuns;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A battery as its controller sees it.
 *
 * @param mostCharge the kWh that it could take in each period
 * @param rectifier the inverter flow by which the grid's power reaches it, if it is behind one
 * @param wear the cost of a kWh discharged. The early-charge incentive is no real money, so the
 *     band leaves it out.
 * @param promised whether it has a target or usage to meet, so that a planned charge is never put
 *     off
 * @param hardNeed whether one of those must be met at any price
 * @param stationary whether it is a home battery: always there, and used by nothing but the site
 * @param restraints what else limits its discharge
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
    IntToDoubleFunction wear,
    boolean promised,
    boolean hardNeed,
    boolean stationary,
    ForcedRuns.Rules runs,
    Restraints restraints) {
  /**
   * The kWh down to which it may discharge, and sell, by boundary.
   *
   * @param hedgeable false if it has a rule that only a plan can follow
   */
  public record Restraints(
      IntToDoubleFunction floor, IntToDoubleFunction exportFloor, boolean hedgeable) {}

  public Node node() {
    return Objects.requireNonNull(charge.source());
  }
}
