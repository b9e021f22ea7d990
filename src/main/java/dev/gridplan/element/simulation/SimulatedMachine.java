package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;

/** An element that runs at the planned power, and remembers how long it has been on or off. */
public abstract class SimulatedMachine extends SimulatedElement {
  public final Bus.Port port;
  private final RunRules rules;
  private boolean on;
  private double minutes;
  private int starts;

  public SimulatedMachine(Element element, RunRules rules, Simulation site) {
    super(element, site);
    this.rules = rules;
    port = new Bus.Port(site.bus(element.connection()));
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

  @Override
  public double given() {
    return Math.max(0, -port.kw);
  }

  @Override
  public double taken() {
    return Math.max(0, port.kw);
  }

  /** Records the power, and returns what a start in period t cost. */
  public double run(int t) {
    boolean running = Math.abs(port.kw) > NONE;
    boolean started = running && !on;
    minutes = 60 * site.hours + (running == on ? minutes : 0);
    on = running;
    starts += started ? 1 : 0;
    record("power", t, Math.abs(port.kw));
    return started ? rules.startCost() : 0;
  }

  public boolean endsDay(int t) {
    return site.horizon.day(site.horizon.seconds().at(t))
        != site.horizon.day(site.horizon.seconds().at(t + 1));
  }

  public boolean isOn() {
    return on;
  }
}
