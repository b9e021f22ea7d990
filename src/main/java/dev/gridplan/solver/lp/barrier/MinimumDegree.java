package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;

/**
 * A fill-reducing order by minimum degree on a quotient graph, with the approximate degrees of
 * Amestoy, Davis and Duff. ojAlgo's own ordering takes time quadratic in the rows and does not
 * track fill.
 */
final class MinimumDegree {
  private final int size;

  /** Each row's neighbours in the matrix that no clique covers yet. */
  private final int[][] neighbours;

  private final int[] neighbourCount;

  /**
   * The cliques that each row belongs to; a clique is named after the row whose elimination made
   * it.
   */
  private final int[][] cliques;

  private final int[] cliqueCount;
  private final int[][] members;
  private final boolean[] absorbed;
  private final int[] inPivot;
  private final int[] outside;
  private final int[] outsideFor;
  private final int[] degree;

  /** The rows of each degree, as doubly linked lists that end at −1. */
  private final int[] first;

  private final int[] next;
  private final int[] previous;
  private int lowest;

  private MinimumDegree(int[] start, int[] row) {
    size = start.length - 1;
    degree = new int[size];
    for (int i = 0; i < size; i++) {
      for (int k = start[i] + 1; k < start[i + 1]; k++) {
        degree[i]++;
        degree[row[k]]++;
      }
    }
    neighbours = new int[size][];
    Arrays.setAll(neighbours, i -> new int[degree[i]]);
    neighbourCount = new int[size];
    for (int i = 0; i < size; i++) {
      for (int k = start[i] + 1; k < start[i + 1]; k++) {
        neighbours[i][neighbourCount[i]++] = row[k];
        neighbours[row[k]][neighbourCount[row[k]]++] = i;
      }
    }
    // A row joins a clique only by losing a neighbour or another clique, so its first degree is
    // room enough.
    cliques = new int[size][];
    Arrays.setAll(cliques, i -> new int[degree[i]]);
    cliqueCount = new int[size];
    members = new int[size][];
    absorbed = new boolean[size];
    inPivot = Vectors.inverse(new int[0], size);
    outsideFor = inPivot.clone();
    outside = new int[size];
    first = inPivot.clone();
    next = new int[size];
    previous = new int[size];
  }

  /** The order for an upper triangle stored by column, diagonal first. */
  static int[] order(int[] start, int[] row, long mostEntries, WorkBudget budget) {
    return new MinimumDegree(start, row).run(mostEntries, budget);
  }

  private int[] run(long mostEntries, WorkBudget budget) {
    for (int i = size - 1; i >= 0; i--) {
      enqueue(i);
    }
    int[] order = new int[size];
    int[] scratch = new int[size];
    long entries = 0;
    for (int done = 0; done < size; ) {
      while (first[lowest] < 0) {
        lowest++;
      }
      int pivot = first[lowest];
      dequeue(pivot);
      order[done++] = pivot;
      members[pivot] = gather(pivot, scratch);
      update(pivot, size - done);
      entries += members[pivot].length;
      budget.spend(1);
      if (entries > mostEntries) {
        throw new WorkBudget.Stop(StopReason.TOO_DENSE);
      }
    }
    return order;
  }

  private void enqueue(int row) {
    next[row] = first[degree[row]];
    previous[row] = -1;
    if (next[row] >= 0) {
      previous[next[row]] = row;
    }
    first[degree[row]] = row;
    lowest = Math.min(lowest, degree[row]);
  }

  private void dequeue(int row) {
    if (next[row] >= 0) {
      previous[next[row]] = previous[row];
    }
    if (previous[row] >= 0) {
      next[previous[row]] = next[row];
    } else {
      first[degree[row]] = next[row];
    }
  }

  /** The pivot's neighbours and the members of its cliques, which become one clique. */
  private int[] gather(int pivot, int[] found) {
    inPivot[pivot] = pivot;
    int count = collect(neighbours[pivot], neighbourCount[pivot], pivot, found, 0);
    for (int c = 0; c < cliqueCount[pivot]; c++) {
      int clique = cliques[pivot][c];
      count = collect(members[clique], members[clique].length, pivot, found, count);
      absorbed[clique] = true;
    }
    return Arrays.copyOf(found, count);
  }

  private int collect(int[] rows, int length, int pivot, int[] found, int before) {
    int count = before;
    for (int k = 0; k < length; k++) {
      if (inPivot[rows[k]] != pivot) {
        inPivot[rows[k]] = pivot;
        found[count++] = rows[k];
      }
    }
    return count;
  }

  private void update(int pivot, int remaining) {
    for (int row : members[pivot]) {
      for (int c = 0; c < cliqueCount[row]; c++) {
        int clique = cliques[row][c];
        if (outsideFor[clique] != pivot) {
          outsideFor[clique] = pivot;
          outside[clique] = members[clique].length;
        }
        outside[clique]--;
      }
    }
    for (int row : members[pivot]) {
      int kept = 0;
      for (int k = 0; k < neighbourCount[row]; k++) {
        if (inPivot[neighbours[row][k]] != pivot) {
          neighbours[row][kept++] = neighbours[row][k];
        }
      }
      neighbourCount[row] = kept;
      int estimate = kept + members[pivot].length - 1;
      kept = 0;
      for (int c = 0; c < cliqueCount[row]; c++) {
        int clique = cliques[row][c];
        if (!absorbed[clique] && outside[clique] > 0) {
          cliques[row][kept++] = clique;
          estimate += outside[clique];
        }
      }
      cliques[row][kept] = pivot;
      cliqueCount[row] = kept + 1;
      estimate = Math.min(estimate, remaining - 1);
      if (estimate != degree[row]) {
        dequeue(row);
        degree[row] = estimate;
        enqueue(row);
      }
    }
  }
}
