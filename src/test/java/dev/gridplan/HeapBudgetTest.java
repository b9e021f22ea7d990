package dev.gridplan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapBudgetTest {
  private static final long HOME = 576 * 6;
  private static final long YEAR = 8_760 * 6;
  private static final long LARGEST = 150_000;

  private final HeapBudget heap = new HeapBudget(512 << 20, 2);

  private boolean entersAtOnce(long size) {
    return heap.enter(size, System.nanoTime());
  }

  @Test
  void largeProblemsWaitForOneAnother() {
    assertThat(entersAtOnce(YEAR)).isTrue();
    assertThat(entersAtOnce(YEAR)).isTrue();
    assertThat(entersAtOnce(YEAR)).isFalse();
    heap.leave(YEAR);
    assertThat(entersAtOnce(LARGEST)).isFalse();
    heap.leave(YEAR);
    assertThat(entersAtOnce(LARGEST)).isTrue();
  }

  @Test
  void aHomeDoesNotWaitForTheLargestProblem() {
    assertThat(entersAtOnce(LARGEST)).isTrue();
    for (int call = 0; call < 100; call++) {
      assertThat(entersAtOnce(HOME)).isTrue();
      heap.leave(HOME);
    }
    assertThat(entersAtOnce(YEAR)).isFalse();
  }
}
