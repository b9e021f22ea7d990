package dev.gridplan.function.http;

import dev.gridplan.function.Replies;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** What an operator watches, served at /q/metrics. */
@Singleton
class Metrics {
  private static final Duration[] BUCKETS =
      IntStream.of(5, 25, 100, 500, 2_500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;

  Metrics(MeterRegistry registry) {
    this.registry = registry;
  }

  void record(int httpStatus, Answer answer, long waitedNanos) {
    registry
        .counter(
            "gridplan.requests",
            "status",
            Replies.outcome(answer),
            "code",
            Integer.toString(httpStatus))
        .increment();
    time("gridplan.queue.wait", waitedNanos);
    for (Result result : Replies.results(answer)) {
      Schedule plan = result.plan();
      if (result.solver().programs() > 0) {
        time("gridplan.solve", (long) (result.solver().milliseconds() * 1e6));
      }
      if (plan != null) {
        DistributionSummary.builder("gridplan.gap")
            .serviceLevelObjectives(0.001, 0.01, 0.1, 1)
            .register(registry)
            .record(plan.gap());
      }
      registry.counter("gridplan.fallbacks").increment(result.solver().fallback() ? 1 : 0);
    }
  }

  private void time(String name, long nanos) {
    Timer.builder(name)
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record(nanos, TimeUnit.NANOSECONDS);
  }
}
