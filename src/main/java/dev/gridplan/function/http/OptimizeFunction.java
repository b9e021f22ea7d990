package dev.gridplan.function.http;

import com.fasterxml.jackson.databind.util.RawValue;
import dev.gridplan.Optimizer;
import io.quarkus.funqy.Funq;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;

/**
 * The Funqy function. Funqy's own body binding answers malformed JSON with an empty 400 and knows
 * neither YAML nor status codes, so the function takes its bytes from the {@link Call} that the
 * {@link Gate} admitted.
 */
@Singleton
public class OptimizeFunction {
  private final Optimizer optimizer = new Optimizer();
  private final CurrentVertxRequest request;
  private final Capacity capacity;

  OptimizeFunction(CurrentVertxRequest request, Capacity capacity) {
    this.request = request;
    this.capacity = capacity;
  }

  @Funq
  public Uni<RawValue> optimize() {
    Call call = Objects.requireNonNull(Call.find(request.getCurrent()));
    return Uni.createFrom()
        .completionStage(capacity.run(call.ticket(), () -> new RawValue(call.answer(optimizer))));
  }
}
