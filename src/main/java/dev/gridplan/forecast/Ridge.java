package dev.gridplan.forecast;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** A ridge regression that learns one sample at a time: (XᵀX + λ·I)·β = Xᵀy + λ·prior. */
final class Ridge {
  private final double[] prior;
  private final double[][] gram;
  private final double[] moment;

  Ridge(double... prior) {
    this.prior = prior;
    gram = new double[prior.length][prior.length];
    moment = new double[prior.length];
  }

  void add(double[] x, double y) {
    for (int i = 0; i < x.length; i++) {
      moment[i] += x[i] * y;
      double[] row = gram[i];
      for (int j = 0; j <= i; j++) {
        row[j] += x[i] * x[j];
      }
    }
  }

  /** Keeps this share of what it has seen. */
  void forget(double kept) {
    for (int i = 0; i < moment.length; i++) {
      moment[i] *= kept;
      for (int j = 0; j <= i; j++) {
        gram[i][j] *= kept;
      }
    }
  }

  double[] solve(double lambda) {
    int size = prior.length;
    if (!(lambda > 0)) {
      return prior;
    }
    R064Store left = R064Store.FACTORY.make(size, size);
    R064Store right = R064Store.FACTORY.make(size, 1);
    for (int i = 0; i < size; i++) {
      right.set(i, 0, moment[i] / lambda + prior[i]);
      for (int j = 0; j < size; j++) {
        left.set(i, j, gram[Math.max(i, j)][Math.min(i, j)] / lambda + (i == j ? 1 : 0));
      }
    }
    Cholesky<Double> factor = Cholesky.R064.make(left);
    if (!factor.decompose(left) || !factor.isSolvable()) {
      return prior;
    }
    MatrixStore<Double> weights = factor.getSolution(right);
    return weights.toRawCopy1D();
  }
}
