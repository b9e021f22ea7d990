package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The latest answer for each block of ties. From one program of a search to the next, most blocks
 * stay as they were.
 */
final class SettledBlocks {
  private record Entry(Lp block, int[] origin, double[] x) {}

  /** By the block's first column. */
  private final Map<Integer, Entry> latest = new HashMap<>();

  private double[][] ties = {};

  /** Forgets every answer if the tie objectives are not those of the last program. */
  SettledBlocks under(double[][] objectives) {
    if (objectives != ties) {
      latest.clear();
      ties = objectives;
    }
    return this;
  }

  void keep(Lp block, int[] origin, double[] x) {
    latest.put(origin[0], new Entry(block, origin, x));
  }

  double @Nullable [] find(Lp block, int[] origin, Scale scale) {
    Entry entry = latest.get(origin[0]);
    if (entry == null
        || !Arrays.equals(entry.origin, origin)
        || block.rows() != entry.block.rows()
        || !Arrays.equals(entry.block.row(), block.row())
        || !Arrays.equals(entry.block.value(), block.value())
        || !Arrays.equals(entry.block.lower(), block.lower())
        || !Arrays.equals(entry.block.upper(), block.upper())) {
      return null;
    }
    double[] difference = block.rhs().clone();
    Vectors.addScaled(-1, entry.block.rhs(), difference);
    return Vectors.largest(difference) <= Tolerances.NEGLIGIBLE * scale.amount() ? entry.x : null;
  }
}
