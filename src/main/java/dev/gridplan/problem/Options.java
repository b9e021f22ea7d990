package dev.gridplan.problem;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a problem and what to report.
 *
 * @param simplex whether to use ojAlgo's simplex on the whole program rather than the barrier
 */
public record Options(
    boolean exclusiveFlows,
    double timeLimitSeconds,
    boolean simplex,
    boolean baseline,
    boolean bestEffort,
    Outputs outputs) {

  /** The same for a real inverter, which never runs both ways at once. */
  public Options physical() {
    return new Options(true, timeLimitSeconds, false, false, bestEffort, outputs);
  }

  /**
   * Which parts of the plan to report. A null set means all.
   *
   * @param periods how many periods from the start
   */
  public record Outputs(
      @Nullable Set<String> elements,
      @Nullable Set<String> series,
      int periods,
      boolean shadowPrices) {
    public static final Outputs ALL = new Outputs(null, null, Integer.MAX_VALUE, true);

    /** Every series that a result can hold. */
    public static final List<String> SERIES =
        List.of(
            "power",
            "power_import",
            "power_export",
            "import_price",
            "export_price",
            "power_curtailed",
            "power_shed",
            "power_dc_to_ac",
            "power_ac_to_dc",
            "power_charge",
            "power_discharge",
            "energy_stored",
            "state_of_charge",
            "min_charge_percentage",
            "max_charge_percentage",
            "undercharge_percentage",
            "overcharge_percentage",
            "power_source_target",
            "power_target_source",
            "delivered_source_target",
            "delivered_target_source",
            "discharge_energy_slack",
            "charge_capacity_slack",
            "unmet_demand",
            "absorbed_excess",
            "run_share",
            "temperature",
            "min_temperature",
            "max_temperature",
            "heat");
  }
}
