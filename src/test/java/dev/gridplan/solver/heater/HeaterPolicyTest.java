package dev.gridplan.solver.heater;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.program.HeatStep;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The policy against every one of a heater's patterns. */
class HeaterPolicyTest {
  private static final int PERIODS = 11;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsBoundAndItsRunsAreWithinItsPrecisionOfTheBest(int seed) {
    Random random = new Random(7919L * seed);
    // Every third heater cools, and some periods are held on or off, or have no room.
    double gain = seed % 3 == 0 ? -2 : 1;
    List<HeatStep> steps =
        Stream.generate(
                () ->
                    new HeatStep(
                        0.8 + 0.2 * random.nextDouble(),
                        gain,
                        -gain * random.nextDouble(),
                        random.nextInt(5),
                        3 * random.nextDouble()))
            .limit(PERIODS)
            .toList();
    double[] kwh = random.doubles(PERIODS, 0.2, 3).toArray();
    double[] prices = random.doubles(PERIODS, -0.1, 0.4).toArray();
    double[] lower = new double[PERIODS];
    double[] upper = kwh.clone();
    for (int t = 0; t < PERIODS; t++) {
      int draw = random.nextInt(8);
      lower[t] = draw == 0 ? kwh[t] : 0;
      upper[t] = draw == 1 ? 0 : kwh[t];
    }
    Lp bounds =
        new Lp(
            new int[PERIODS + 1], new int[0], new double[0], new double[0], prices, lower, upper);
    SwitchedHeater heater = new SwitchedHeater(0, 0, kwh, 6 * random.nextDouble() - 1, 0.1, steps);
    Predicate<BitSet> allowed = on -> new Mixture.Runs(heater, on).obey(bounds);
    ToDoubleFunction<BitSet> cost =
        on -> heater.storeCost(on) + on.stream().mapToDouble(t -> prices[t] * kwh[t]).sum();
    double best =
        IntStream.range(0, 1 << PERIODS)
            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            .filter(allowed)
            .mapToDouble(cost)
            .min()
            .orElseThrow();

    for (double precision : new double[] {1e-6, 0.5}) {
      HeaterPolicy policy = new HeaterPolicy(heater, prices, bounds, precision);
      List<BitSet> runs = policy.cheapest(4);
      assertThat(policy.bound()).isBetween(best - precision - 1e-9, best + 1e-9);
      assertThat(cost.applyAsDouble(runs.get(0))).isCloseTo(best, within(precision));
      assertThat(runs).hasSize(4).doesNotHaveDuplicates().allMatch(allowed);
    }
  }
}
