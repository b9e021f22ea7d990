package dev.gridplan.problem;

/**
 * Limits on starting and stopping a machine.
 *
 * @param on whether it runs at the start
 * @param forMinutes how long it has been so
 */
public record RunRules(
    double minRunMinutes,
    double minOffMinutes,
    int maxStarts,
    double startCost,
    boolean on,
    double forMinutes) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Whether any rule applies. */
  public boolean any() {
    return minRunMinutes > 0 || minOffMinutes > 0 || maxStarts != UNLIMITED || startCost > 0;
  }

  /** The seconds for which it must stay as it is. */
  public double heldSeconds() {
    return 60 * Math.max(0, (on ? minRunMinutes : minOffMinutes) - forMinutes);
  }

  public RunRules from(boolean running, double minutes, int startsLeft) {
    return new RunRules(minRunMinutes, minOffMinutes, startsLeft, startCost, running, minutes);
  }
}
