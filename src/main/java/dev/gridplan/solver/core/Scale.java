package dev.gridplan.solver.core;

/**
 * The typical size of a program's amounts and prices, as powers of two so that scaling rounds
 * nothing. Geometric means keep one huge limit or penalty from setting every tolerance.
 */
public record Scale(double amount, double price) {

  public static Scale of(Lp lp) {
    Mean amounts = new Mean();
    Mean prices = new Mean();
    for (double rhs : lp.rhs()) {
      amounts.add(rhs);
    }
    for (int j = 0; j < lp.columns(); j++) {
      amounts.add(lp.lower()[j]);
      prices.add(lp.cost()[j]);
    }
    // A limit far above what is asked for is a stand-in for no limit.
    double believable = 1e4 * amounts.value();
    for (int j = 0; j < lp.columns(); j++) {
      if (lp.upper()[j] < believable) {
        amounts.add(lp.upper()[j]);
      }
    }
    return new Scale(amounts.value(), prices.value());
  }

  private static final class Mean {
    private long exponents;
    private int count;

    void add(double value) {
      if (Math.abs(value) > Tolerances.NEGLIGIBLE) {
        exponents += Math.getExponent(value);
        count++;
      }
    }

    double value() {
      return count == 0 ? 1 : Math.scalb(1.0, (int) Math.round((double) exponents / count));
    }
  }
}
