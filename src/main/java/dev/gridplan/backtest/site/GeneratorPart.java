package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A generator. Whatever the plan said, it starts before a load goes without. */
final class GeneratorPart extends MachinePart {
  final Element.Generator generator;

  GeneratorPart(Element.Generator generator, Simulation site) {
    super(generator, generator.rules(), site);
    this.generator = generator;
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    Element.Generator next = (Element.Generator) ahead;
    return List.of(
        new Element.Generator(
            next.name(),
            next.connection(),
            next.maxPower(),
            next.minPower(),
            next.fuelCost(),
            next.runningCost(),
            dailyRules(t, end)));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    port.kw =
        -(orders != null
            ? orders.value(generator.name(), "power")
            : held(true) ? Math.min(generator.minPower(), generator.maxPower().at(t)) : 0);
  }

  /**
   * Covers what {@code top} draws above a limit; true if that takes it to its minimum, which is
   * more than was needed.
   */
  boolean cover(Bus top, double limit, int t) {
    port.steer(top, limit, -generator.maxPower().at(t));
    boolean low = given() > NONE && given() < generator.minPower() - NONE;
    port.kw = low ? -Math.min(generator.minPower(), generator.maxPower().at(t)) : port.kw;
    return low;
  }

  @Override
  void settle(int t) {
    exceeded("min_power", t, given() > NONE ? generator.minPower() - given() : 0, "kW");
    report.fuel(
        run(t)
            + site.hours
                * (given() * generator.fuelCost().at(t)
                    + (given() > NONE ? generator.runningCost() : 0)));
    if (endsDay(t)) {
      newRound();
    }
  }
}
