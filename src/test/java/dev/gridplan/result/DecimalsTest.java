package dev.gridplan.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "-0.0, 0",
    "-1e-13, 0",
    "0.30000000000000004, 0.3",
    "-0.000123, -0.000123",
    "120, 120",
    "1000000.25, 1000000.25",
    "0.9999999999, 1",
    "2.5e15, 2500000000000000"
  })
  void numbersAreWrittenPlainly(double value, String text) {
    assertThat(Decimals.text(value)).isEqualTo(text);
  }

  @Test
  void theTextReadsBackAsTheRoundedValue() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = Decimals.round(random.nextGaussian() * Math.pow(10, random.nextInt(26) - 11));
      assertThat(Double.valueOf(Decimals.text(value))).isEqualTo(Double.valueOf(value));
    }
  }
}
