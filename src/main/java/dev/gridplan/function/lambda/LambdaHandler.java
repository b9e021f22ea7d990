package dev.gridplan.function.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import dev.gridplan.function.Invocation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Hands each event's bytes to an {@link Invocation}. */
public class LambdaHandler implements RequestStreamHandler {
  @Override
  public void handleRequest(InputStream in, OutputStream out, Context context) throws IOException {
    out.write(new Invocation(in.readAllBytes(), context.getRemainingTimeInMillis()).answer());
  }
}
