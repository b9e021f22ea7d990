package dev.gridplan.function.http;

import dev.gridplan.Optimizer;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.result.Status;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * One body on its way in. After a refusal the rest is read and dropped, so that a client that is
 * still sending gets its answer.
 */
final class Upload {
  /** A body that takes longer than this gives up the bytes that it holds. */
  private static final long MOST_MILLIS = 30_000;

  private final Call call;
  private final HttpServerRequest request;
  private final boolean waitsForContinue;
  private @Nullable ByteArrayOutputStream body;
  private long timer = -1;

  Upload(Call call) {
    this.call = call;
    request = call.context.request();
    waitsForContinue = "100-continue".equalsIgnoreCase(request.getHeader("Expect"));
    if (!request.isEnded()) {
      timer = call.context.vertx().setTimer(MOST_MILLIS, id -> tooSlow());
      request.handler(chunk -> keep(chunk.getBytes()));
      request.exceptionHandler(
          broken -> {
            body = null;
            call.context.vertx().cancelTimer(timer);
          });
      request.endHandler(ended -> end());
    }
  }

  void begin() {
    String length = request.getHeader("Content-Length");
    if (length != null
        && length.matches("\\d{1,18}")
        && Long.parseLong(length) > Limits.BODY_BYTES) {
      drop(this::tooLarge);
      return;
    }
    body = new ByteArrayOutputStream();
    if (waitsForContinue) {
      call.context.response().writeContinue();
      request.headers().remove("Expect");
    }
    if (request.isEnded()) {
      call.refuse(Optimizer.refusal(Documents.empty()), 400);
    } else {
      call.skipBodyHandler();
    }
  }

  private void keep(byte[] chunk) {
    ByteArrayOutputStream kept = body;
    if (kept == null) {
      return;
    }
    if (kept.size() + chunk.length > Limits.BODY_BYTES) {
      drop(this::tooLarge);
    } else if (!call.ticket.grow(chunk.length)) {
      drop(call::busy);
    } else {
      kept.writeBytes(chunk);
    }
  }

  private void end() {
    call.context.vertx().cancelTimer(timer);
    ByteArrayOutputStream kept = body;
    body = null;
    if (kept != null) {
      call.enqueue(kept.toByteArray());
    }
  }

  private void tooLarge() {
    call.refuse(Optimizer.refusal(Documents.tooLarge()), 413);
  }

  private void tooSlow() {
    drop(
        () ->
            call.refuse(
                Code.SLOW_UPLOAD.result(
                    Status.TIMEOUT, "The body did not arrive in time. Send it again."),
                408));
    // An HTTP/2 connection carries other requests too.
    if (request.version() != HttpVersion.HTTP_2) {
      var unused = request.connection().close();
    }
  }

  /** Sends a refusal, and keeps no more of the body. */
  void drop(Runnable refusal) {
    if (waitsForContinue && body == null && request.version() != HttpVersion.HTTP_2) {
      // The client has not sent its body and now never will, so the connection cannot be used
      // again.
      call.header("Connection", "close");
    }
    body = null;
    refusal.run();
    if (!request.isEnded()) {
      request.resume();
    }
  }
}
