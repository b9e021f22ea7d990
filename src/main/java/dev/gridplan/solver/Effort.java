package dev.gridplan.solver;

/**
 * One solve's deadline and its count of work. Searches are bounded by work, so the clock is only
 * the backstop.
 */
final class Effort {
  /** Unwinds a solve that cannot go on. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Solution.Reason reason;

    Stop(Solution.Reason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  private long deadline;
  private long work;
  private long allowance = Long.MAX_VALUE;

  Effort(long deadline) {
    this.deadline = deadline;
  }

  /** Work so far. The unit is one column or row in one barrier iteration. */
  long work() {
    return work;
  }

  /** Sets the total work after which a search that has a point looks for no better one. */
  void allow(long total) {
    allowance = total;
  }

  /** Whether more than this share of the allowance is spent. */
  boolean past(double share) {
    return work > share * allowance;
  }

  /** Counts work, and stops the solve if its time is up. */
  void spend(long units) {
    work += units;
    checkTime();
  }

  /** Stops the solve if its time is up. On a long horizon even the set-up takes a while. */
  void checkTime() {
    if (nanosLeft() <= 0) {
      throw new Stop(Solution.Reason.TIME_LIMIT);
    }
  }

  long nanosLeft() {
    return deadline - System.nanoTime();
  }

  void moveDeadline(long nanos) {
    deadline += nanos;
  }
}
