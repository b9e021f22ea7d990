package dev.gridplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.lp.Certificate;
import dev.gridplan.solver.lp.TieBreaker;
import dev.gridplan.solver.lp.barrier.Barrier;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The engine against ojAlgo's plain simplex, on seeded programs that know nothing of energy. */
class SolverTest {
  private static long later() {
    return System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
  }

  /**
   * Small whole coefficients make degenerate ties common. Most programs are built around a point,
   * so they have one.
   */
  private static Program random(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double amount = Math.pow(10, random.nextInt(7) - 3);
    double price = Math.pow(10, random.nextInt(9) - 4);
    ProgramBuilder builder = new ProgramBuilder(1);
    int rows = 1 + random.nextInt(20);
    for (int i = 0; i < rows; i++) {
      builder.addRow(i, random.nextInt(25) == 0 ? amount : 0);
    }
    int columns = 1 + random.nextInt(3 * rows);
    for (int j = 0; j < columns; j++) {
      double value = random.nextInt(4) * amount;
      double upper =
          random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : value + random.nextInt(3) * amount;
      builder.addColumn(0, 0, upper, (random.nextInt(6) - 2) * price);
      builder.setTie(0, j, 1 + random.nextDouble());
      for (int row :
          random.ints(0, rows).distinct().limit(Math.min(rows, 1 + random.nextInt(3))).toArray()) {
        double entry =
            (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 1 : 0.5 + random.nextInt(3));
        builder.put(row, j, entry);
        builder.addToRhs(row, entry * value);
      }
      if (seed % 4 == 0 && j > 0 && Double.isFinite(upper) && random.nextInt(6) == 0) {
        builder.addRule(
            random.nextBoolean() ? new Rule.Exclusive(j, j - 1) : new Rule.AtLeast(j, amount));
      }
    }
    return builder.build();
  }

  @Test
  void bothPathsGiveTheSameVerdictCostAndTieBreak() {
    Map<String, Integer> seen = new TreeMap<>();
    for (int seed = 0; seed < 4000; seed++) {
      Program program = random(seed);
      Solution engine = Solver.engine().solve(program, later());
      Solution plain = Solver.simplex().solve(program, later());
      assertThat(engine)
          .as("seed %d", seed)
          .hasSameClassAs(plain)
          .isNotInstanceOf(Solution.Stopped.class);
      seen.merge(engine.getClass().getSimpleName(), 1, Integer::sum);
      seen.merge("fallback", engine.trace().fallback() ? 1 : 0, Integer::sum);
      if (engine instanceof Solution.Found found && plain instanceof Solution.Found reference) {
        Scale scale = Scale.of(program.lp);
        assertThat(found.objective())
            .as("seed %d", seed)
            .isCloseTo(
                reference.objective(), within(found.gap() + 1e-6 * scale.amount() * scale.price()));
        assertThat(Vectors.largest(program.lp.residual(found.values())))
            .isLessThan(1e-7 * scale.amount());
        assertThat(program.rules)
            .allMatch(rule -> rule.breach(found.values()) < 1e-8 * scale.amount());
        if (program.rules.isEmpty()) {
          assertThat(found.values())
              .as("seed %d", seed)
              .containsExactly(reference.values(), within(1e-6 * scale.amount()));
        }
      }
    }
    System.out.println("Random programs: " + seen);
    assertThat(seen.get("Found")).isGreaterThan(1500);
    assertThat(seen.get("Infeasible")).isGreaterThan(100);
    assertThat(seen.get("Unbounded")).isGreaterThan(50);
    assertThat(seen.get("fallback")).isLessThan(40);
  }

  /** A week of five-minute periods: a store that trades at hourly prices and serves a load. */
  private static Lp week(int seed) {
    Random random = new Random(seed);
    ProgramBuilder builder = new ProgramBuilder(0);
    double capacity = 5 + 35 * random.nextDouble();
    double price = 0;
    int level = builder.addRow(0, capacity / 2);
    for (int t = 0; t < 2016; t++) {
      price = t % 12 == 0 ? 0.2 + 0.1 * Math.sin(t / 46.0) + 0.02 * random.nextDouble() : price;
      int bus = builder.addRow(t, 0.02 + 0.05 * random.nextDouble());
      builder.put(bus, builder.addColumn(t, 0, 1.4, price), 1);
      builder.put(bus, builder.addColumn(t, 0, 0.8, 0.05 - price), -1);
      int charge = builder.addColumn(t, 0, 0.4, 1e-7 * t);
      builder.put(bus, charge, -1);
      builder.put(level, charge, -0.97);
      int discharge = builder.addColumn(t, 0, 0.4, 0.02 - 1e-7 * t);
      builder.put(bus, discharge, 0.97);
      builder.put(level, discharge, 1);
      int stored = builder.addColumn(t, 0, capacity, 0);
      builder.put(level, stored, 1);
      if (t < 2015) {
        level = builder.addRow(t + 1, 0);
        builder.put(level, stored, -1);
      }
    }
    return builder.build().lp;
  }

  /**
   * A second barrier would give the same plan, so only this shows that the first one was enough.
   */
  @Test
  void theFirstBarrierFindsTheFaceOfALongHorizon() {
    for (int seed = 0; seed < 20; seed++) {
      Lp lp = week(seed);
      Scale scale = Scale.of(lp);
      WorkBudget budget = new WorkBudget(later());
      Method.Attempt face = Barrier.QUICK.solve(lp, Double.POSITIVE_INFINITY, budget);
      assertThat(face.outcome()).as("seed %d", seed).isEqualTo(Method.Outcome.OPTIMAL);
      int[] columns = Vectors.where(lp.columns(), j -> true);
      double[] x =
          new TieBreaker(
                  new double[][] {new Random(seed).doubles(lp.columns()).toArray()},
                  false,
                  scale,
                  budget)
              .settle(lp, columns, face, 0);
      assertThat(x).as("seed %d", seed).isNotNull();
      assertThat(Certificate.optimal(lp, x, face.y(), scale)).as("seed %d", seed).isTrue();
    }
  }

  /** min x + 2y with x + y = 3 and x ≤ 2. */
  private static Lp small() {
    ProgramBuilder builder = new ProgramBuilder(0);
    int row = builder.addRow(0, 3);
    builder.put(row, builder.addColumn(0, 0, 2, 1), 1);
    builder.put(row, builder.addColumn(0, 0, Double.POSITIVE_INFINITY, 2), 1);
    return builder.build().lp;
  }

  @Test
  void theCertificateRefusesEachKindOfWrongAnswer() {
    Scale scale = new Scale(1, 1);
    assertThat(Certificate.feasible(small(), new double[] {2, 1}, scale)).isTrue();
    assertThat(Certificate.feasible(small(), new double[] {2, 1.000001}, scale)).isFalse();
    assertThat(Certificate.feasible(small(), new double[] {3, 0}, scale)).isFalse();
    assertThat(Certificate.feasible(small(), new double[] {2, Double.NaN}, scale)).isFalse();
    assertThat(Certificate.optimal(small(), new double[] {2, 1}, new double[] {2}, scale)).isTrue();
    assertThat(Certificate.optimal(small(), new double[] {1, 2}, new double[] {2}, scale))
        .isFalse();
    assertThat(Certificate.optimal(small(), new double[] {2, 1}, new double[] {2.001}, scale))
        .isFalse();
  }

  @Test
  void divergingDualsDoNotProveAFeasibleProgramInfeasible() {
    Scale scale = new Scale(1, 1);
    assertThat(Certificate.excludes(small(), new double[] {1e60}, Double.POSITIVE_INFINITY, scale))
        .isFalse();
    assertThat(
            Certificate.excludes(
                small().withBounds(new double[2], new double[] {2, 0.5}),
                new double[] {1e60},
                Double.POSITIVE_INFINITY,
                scale))
        .isTrue();
    assertThat(Certificate.excludes(small(), new double[] {2}, 3.9, scale)).isTrue();
    assertThat(Certificate.excludes(small(), new double[] {2}, 4.1, scale)).isFalse();
  }
}
