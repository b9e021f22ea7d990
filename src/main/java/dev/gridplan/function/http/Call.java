package dev.gridplan.function.http;

import dev.gridplan.Optimizer;
import dev.gridplan.function.Replies;
import dev.gridplan.output.ResultJson;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One request to the function, from its first header to its line in the log. */
final class Call {
  private static final String KEY = Call.class.getName();

  private final RoutingContext context;
  private final long began = System.nanoTime();
  private final boolean structured;
  private final Map<String, String> headers =
      new ConcurrentHashMap<>(Map.of("Content-Type", "application/json"));
  private volatile @Nullable CloudEvent event;
  private volatile Capacity.@Nullable Ticket ticket;
  private volatile byte[] body = {};
  private volatile int status = 500;

  Call(RoutingContext context) {
    this.context = context;
    MultiMap sent = context.request().headers();
    structured =
        Objects.requireNonNullElse(sent.get("Content-Type"), "")
            .toLowerCase(Locale.ROOT)
            .startsWith("application/cloudevents");
    if (!structured
        && CloudEvent.ATTRIBUTES.stream().anyMatch(name -> sent.contains("ce-" + name))) {
      event = CloudEvent.binary(sent::get);
    }
    context.put(KEY, this);
    // Funqy sets 200 and its own content type just before it writes.
    context.addHeadersEndHandler(
        ignored -> {
          context.response().setStatusCode(status);
          headers.forEach(context.response()::putHeader);
        });
  }

  static @Nullable Call find(RoutingContext context) {
    return context.get(KEY);
  }

  Capacity.Ticket ticket() {
    return Objects.requireNonNull(ticket);
  }

  void admit(Capacity.Ticket place) {
    ticket = place;
    context.addEndHandler(ended -> place.release());
  }

  void header(String name, String value) {
    headers.put(name, value);
  }

  /** Passes the call on to Funqy as a plain JSON POST. The real body stays here. */
  void forward(byte[] bytes) {
    body = bytes;
    context.request().headers().set("Content-Type", "application/json").remove("ce-id");
    RoutingContextInternal internal = (RoutingContextInternal) context;
    internal.setBody(Buffer.buffer());
    // Otherwise Quarkus's body handler would wait for a body that has already been read.
    internal.visitHandler(RoutingContextInternal.BODY_HANDLER);
    context.next();
  }

  /** Solves the request, and returns the response's body. */
  String answer(Optimizer optimizer) {
    byte[] request = body;
    body = new byte[0];
    int size = request.length;
    if (context.response().closed()) {
      return finish(
          Result.refusal(
              Status.TIMEOUT, "caller_gone", "The caller hung up while the request waited."),
          499,
          size);
    }
    if (structured) {
      CloudEvent.Envelope envelope = CloudEvent.structured(request);
      event = envelope.event();
      request = envelope.data();
    }
    CloudEvent received = event;
    if (received != null && received.fault().isPresent()) {
      event = null;
      return finish(Result.refusal(Status.INVALID, "bad_event", received.fault().get()), 400, size);
    }
    if (received != null && received.isResult()) {
      // Answering our own reply would loop through a broker whose trigger has no filter.
      event = null;
      return finish(
          Result.refusal(
              Status.INVALID,
              "bad_event",
              "This event is one of Gridplan's own results. Filter the trigger by type."),
          400,
          size);
    }
    Answer answer = optimizer.optimize(request);
    return finish(answer, Replies.httpStatus(answer), size);
  }

  /** Answers without reaching the function. */
  void refuse(Result result, int httpStatus) {
    HttpServerResponse response = context.response();
    if (!response.ended() && !response.closed()) {
      var unused = response.end(finish(result, httpStatus, context.request().bytesRead()));
    }
  }

  /** What a retry cannot change is a reply event, so that a broker neither retries nor drops it. */
  private String finish(Answer answer, int httpStatus, long bytesIn) {
    String document = new String(ResultJson.write(answer), StandardCharsets.UTF_8);
    CloudEvent received = event;
    boolean reply =
        received != null
            && received.fault().isEmpty()
            && Set.of(200, 400, 413, 422, 500).contains(httpStatus);
    status = reply ? 200 : httpStatus;
    if (received != null && reply) {
      document = received.reply(Replies.outcome(answer), document, this::header);
    }
    Replies.log(
        received == null ? "http" : "cloudevent",
        status,
        answer,
        bytesIn,
        document.length(),
        began);
    return document;
  }
}
