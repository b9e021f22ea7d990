package dev.gridplan.solver.core;

/**
 * One solve's deadline and its count of work. Searches are bounded by work, so the clock is only
 * the backstop.
 */
public final class WorkBudget {
  /** Unwinds a solve that cannot go on. */
  public static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final StopReason reason;

    public Stop(StopReason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  private long deadline;
  private long work;
  private long allowance = Long.MAX_VALUE;

  public WorkBudget(long deadline) {
    this.deadline = deadline;
  }

  /** Work so far. The unit is one column or row in one barrier iteration. */
  public long work() {
    return work;
  }

  /** Sets the total work after which a search that has a point looks for no better one. */
  public void allow(long total) {
    allowance = total;
  }

  /** Takes work that is done off the count. */
  public void refund(long units) {
    work -= units;
  }

  /** Whether more than this share of the allowance is spent. */
  public boolean past(double share) {
    return work > share * allowance;
  }

  /** Counts work, and stops the solve if its time is up. */
  public void spend(long units) {
    work += units;
    checkTime();
  }

  /** Stops the solve if its time is up. On a long horizon even the set-up takes a while. */
  public void checkTime() {
    if (nanosLeft() <= 0) {
      throw new Stop(StopReason.TIME_LIMIT);
    }
  }

  /** None, once the thread is interrupted: that is how a caller cancels a solve. */
  public long nanosLeft() {
    return Thread.currentThread().isInterrupted() ? 0 : deadline - System.nanoTime();
  }

  public void moveDeadline(long nanos) {
    deadline += nanos;
  }
}
