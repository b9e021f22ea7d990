package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.program.Program;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves the machines' runs one period at a time, while that gains. It owes nothing to the model's
 * guesses, which take a generator to run only when the batteries would run out.
 */
final class RunMoves {
  /** By how many periods a move takes a run's start and its end. */
  private static final int[][] MOVES = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}, {-1, -1}, {1, 1}};

  private RunMoves() {}

  /** Each machine runs where the relaxed point has it more than half as far on as it ever does. */
  static boolean[][] start(Program program, double[] relaxed) {
    boolean[][] states = new boolean[program.patterns.size()][program.periods()];
    for (int m = 0; m < states.length; m++) {
      int first = program.patterns.get(m).firstColumn();
      double most = Vectors.largest(Arrays.copyOfRange(relaxed, first, first + program.periods()));
      for (int t = 0; t < program.periods(); t++) {
        states[m][t] = relaxed[first + t] > most / 2;
      }
    }
    return states;
  }

  /** The states that differ by one move of one run. */
  static Stream<boolean[][]> around(boolean[][] states) {
    return Arrays.stream(MOVES)
        .flatMap(
            move ->
                IntStream.range(0, states.length)
                    .boxed()
                    .flatMap(
                        m ->
                            IntStream.range(0, states[m].length)
                                .filter(t -> states[m][t] && (t == 0 || !states[m][t - 1]))
                                .mapToObj(t -> moved(states, m, t, move))));
  }

  private static boolean[][] moved(boolean[][] states, int machine, int start, int[] move) {
    boolean[] own = states[machine].clone();
    int end = start;
    while (end < own.length && own[end]) {
      own[end++] = false;
    }
    for (int t = Math.max(0, start + move[0]); t < Math.min(own.length, end + move[1]); t++) {
      own[t] = true;
    }
    boolean[][] other = states.clone();
    other[machine] = own;
    return other;
  }
}
