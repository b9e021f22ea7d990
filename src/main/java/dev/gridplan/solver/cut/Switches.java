package dev.gridplan.solver.cut;

import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;

/**
 * What the rules say about each column once it is above zero: which others are then zero, and its
 * least value.
 */
final class Switches {
  private static final int[] NONE = {};

  private final int[][] rivals;
  private final double[] level;

  Switches(Program program) {
    rivals = new int[program.lp.columns()][];
    Arrays.fill(rivals, NONE);
    level = new double[rivals.length];
    for (Rule rule : program.rules) {
      if (rule instanceof Rule.Exclusive exclusive) {
        add(exclusive.column(), exclusive.other());
        add(exclusive.other(), exclusive.column());
      } else if (rule instanceof Rule.AtLeast atLeast) {
        level[atLeast.column()] = Math.max(level[atLeast.column()], atLeast.level());
      }
    }
  }

  private void add(int column, int rival) {
    rivals[column] = Arrays.copyOf(rivals[column], rivals[column].length + 1);
    rivals[column][rivals[column].length - 1] = rival;
  }

  int[] rivals(int column) {
    return rivals[column];
  }

  boolean excludes(int column, int other) {
    for (int rival : rivals[column]) {
      if (rival == other) {
        return true;
      }
    }
    return false;
  }

  double level(int column) {
    return level[column];
  }
}
