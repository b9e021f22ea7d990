package dev.gridplan.element.simulation;

import dev.gridplan.element.RunRules;

/** How long a machine has been on or off, and how often it has started. */
public final class RunState {
  private final RunRules rules;
  private final Simulation site;
  private boolean on;
  private double minutes;
  private int starts;

  public RunState(RunRules rules, Simulation site) {
    this.rules = rules;
    this.site = site;
    on = rules.on();
    minutes = rules.forMinutes();
  }

  /** The rules from now on. Starts count from the last {@link #newRound}. */
  public RunRules rules() {
    return rules.from(
        on,
        minutes,
        rules.maxStarts() == RunRules.UNLIMITED
            ? RunRules.UNLIMITED
            : Math.max(0, rules.maxStarts() - starts));
  }

  /** The same for a plan up to {@code end}, which has the starts of each day that it reaches. */
  public RunRules dailyRules(int t, int end) {
    RunRules now = rules();
    double days = (end - t) * site.hours / 24;
    return now.maxStarts() == RunRules.UNLIMITED || days <= 1
        ? now
        : now.from(on, minutes, now.maxStarts() + ((int) (days - 1)) * rules.maxStarts());
  }

  public void newRound() {
    starts = 0;
  }

  /** Whether a plain controller must keep it as it is. */
  public boolean held(boolean running) {
    return on == running && rules().heldSeconds() > 0;
  }

  /** Lives through a period, and returns what a start in it cost. */
  public double run(boolean running) {
    boolean started = running && !on;
    minutes = 60 * site.hours + (running == on ? minutes : 0);
    on = running;
    starts += started ? 1 : 0;
    return started ? rules.startCost() : 0;
  }

  public boolean isOn() {
    return on;
  }
}
