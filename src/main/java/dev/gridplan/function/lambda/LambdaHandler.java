package dev.gridplan.function.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import dev.gridplan.function.Invocation;
import dev.gridplan.function.OptimizeFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Hands each event's bytes to an {@link Invocation}. */
public class LambdaHandler implements RequestStreamHandler {
  private final OptimizeFunction function;

  LambdaHandler(OptimizeFunction function) {
    this.function = function;
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, Context context) throws IOException {
    out.write(
        new Invocation(
                function,
                in.readAllBytes(),
                context.getRemainingTimeInMillis(),
                context.getAwsRequestId())
            .answer());
  }
}
