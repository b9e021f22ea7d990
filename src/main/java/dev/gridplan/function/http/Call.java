package dev.gridplan.function.http;

import dev.gridplan.Optimizer;
import dev.gridplan.Progress;
import dev.gridplan.code.Code;
import dev.gridplan.function.Ceiling;
import dev.gridplan.function.Gzip;
import dev.gridplan.function.Replies;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.output.DocumentJson;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One HTTP request, from its first header to its line in the log. */
final class Call {
  private static final String KEY = Call.class.getName();

  /** Smaller answers gain less from gzip than it takes. */
  private static final int COMPRESS_FROM = 8 << 10;

  /** Four weeks of history and a few sensors take a fraction of this. */
  private static final int LARGE_BYTES = 1 << 20;

  private static final List<String> LONG_WORK = List.of("backtest", "compare", "size", "problems");

  private static final Result GONE = Code.CALLER_GONE.result(Status.TIMEOUT, "The caller hung up.");

  private static final Map<String, Progress.Update> RUNNING = new ConcurrentHashMap<>();

  final RoutingContext context;
  final Capacity.Ticket ticket;
  private final Metrics metrics;
  private final long began = System.nanoTime();
  private final String id;
  private final boolean structured;
  private final AtomicBoolean logged = new AtomicBoolean();
  private volatile @Nullable IncomingEvent event;
  private volatile Answer answer = GONE;
  private volatile int status = 499;
  private volatile long waited;
  private volatile boolean started;
  private @Nullable Thread solver;
  private boolean cancelled;

  Call(RoutingContext context, Capacity.Ticket ticket, Metrics metrics, Ceiling ceiling) {
    this.context = context;
    this.ticket = ticket;
    this.metrics = metrics;
    MultiMap sent = context.request().headers();
    id = Replies.requestId(sent.get("X-Request-Id"));
    structured =
        Objects.requireNonNullElse(sent.get("Content-Type"), "")
            .toLowerCase(Locale.ROOT)
            .startsWith("application/cloudevents");
    if (!structured
        && IncomingEvent.ATTRIBUTES.stream().anyMatch(name -> sent.contains("ce-" + name))) {
      event = IncomingEvent.binary(sent::get);
    }
    context.put(KEY, this);
    context.addHeadersEndHandler(ignored -> sendingHeaders());
    long timer =
        context
            .vertx()
            .setTimer(
                ceiling.request().toMillis(),
                fired -> {
                  if (started) {
                    cancel();
                  } else {
                    busy();
                  }
                });
    context.addEndHandler(
        ended -> {
          context.vertx().cancelTimer(timer);
          cancel();
          log(499, GONE, 0);
        });
  }

  static @Nullable Call find(RoutingContext context) {
    return context.get(KEY);
  }

  /** Waits for a turn, and then passes the body on to Funqy. */
  void enqueue(byte[] body) {
    long queued = System.nanoTime();
    var loop = context.vertx().getOrCreateContext();
    boolean admitted =
        ticket.enqueue(
            () -> {
              waited = System.nanoTime() - queued;
              started = true;
              var unused =
                  loop.executeBlocking(() -> forFunqy(body), false)
                      .onSuccess(
                          json -> {
                            if (isLong(json)) {
                              defer(json, loop, queued);
                            } else {
                              forward(json);
                            }
                          })
                      .onFailure(this::unreadable);
            });
    if (!admitted) {
      busy();
    }
  }

  /**
   * Whether a request asks for many plans, or is large. A word that is only a name costs nothing
   * but the slower lane.
   */
  private static boolean isLong(byte[] body) {
    String text =
        new String(body, 0, Math.min(body.length, LARGE_BYTES), StandardCharsets.ISO_8859_1);
    return body.length > LARGE_BYTES || LONG_WORK.stream().anyMatch(text::contains);
  }

  private void defer(byte[] json, io.vertx.core.Context loop, long queued) {
    started = false;
    boolean admitted =
        ticket.defer(
            () -> {
              waited = System.nanoTime() - queued;
              started = true;
              loop.runOnContext(turn -> forward(json));
            });
    if (!admitted) {
      busy();
    }
  }

  /** Funqy reads only strict JSON, and answers anything else with an empty 400. */
  private byte[] forFunqy(byte[] sent) {
    byte[] body = Gzip.decode(sent, context.request().getHeader("Content-Encoding"));
    if (structured) {
      IncomingEvent.Envelope envelope = IncomingEvent.structured(body);
      event = envelope.event();
      body = envelope.forFunqy();
    }
    IncomingEvent received = event;
    if (received != null && received.fault().isPresent()) {
      throw Code.BAD_EVENT.refusal("", received.fault().get());
    }
    return received != null ? body : DocumentJson.compact(Documents.parse(body));
  }

  private void unreadable(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      Result result = Optimizer.refusal(refusal);
      refuse(result, Replies.httpStatus(result));
    } else {
      context.fail(failure);
    }
  }

  private void forward(byte[] body) {
    MultiMap headers = context.request().headers();
    headers.set(
        "Content-Type",
        structured ? "application/cloudevents+json" : unstructuredType(event == null));
    if (structured) {
      headers.remove("ce-id");
    }
    // Funqy picks a function by an event's type, and every type is served alike.
    if (event != null) {
      headers.set("ce-type", EventFunction.PROBLEM_TYPE);
    }
    ((RoutingContextInternal) context).setBody(Buffer.buffer(body));
    context.next();
  }

  /** Passes Quarkus's body handler, which would parse the body by its declared type. */
  void skipBodyHandler() {
    ((RoutingContextInternal) context).visitHandler(RoutingContextInternal.BODY_HANDLER);
    context.next();
  }

  /** Called on the function's thread, before it solves. */
  synchronized void solving() {
    solver = Thread.currentThread();
    if (cancelled) {
      solver.interrupt();
    }
  }

  void progress(Progress.Update update) {
    RUNNING.put(id, update);
  }

  /** How far the backtest or comparison of a request has come, while this instance runs it. */
  static Optional<Progress.Update> progressOf(String requestId) {
    return Optional.ofNullable(RUNNING.get(requestId));
  }

  /** Called on the function's thread after it; with null if it threw. */
  void solved(@Nullable Answer result) {
    synchronized (this) {
      solver = null;
      // The thread goes back to a pool.
      Thread.interrupted();
    }
    RUNNING.remove(id);
    ticket.release();
    if (result != null) {
      settle(result, Replies.httpStatus(result));
    }
  }

  /**
   * A running solve keeps its place until it has stopped, so hanging up cannot overload the cores.
   */
  private synchronized void cancel() {
    cancelled = true;
    if (solver != null) {
      solver.interrupt();
    } else {
      ticket.release();
    }
  }

  /**
   * What a retry cannot change is a reply event with 200. What it can gets a 5xx, so that a broker
   * retries it.
   */
  private boolean settle(Answer result, int httpStatus) {
    IncomingEvent received = event;
    boolean reply =
        received != null
            && received.fault().isEmpty()
            && Set.of(200, 400, 413, 422, 500).contains(httpStatus);
    answer = result;
    if (!reply) {
      status = httpStatus;
    } else if (!EventFunction.worthRetrying(result)) {
      status = 200;
    } else {
      status = httpStatus == 500 ? 500 : 503;
    }
    return reply;
  }

  void busy() {
    retryLater(Code.BUSY, "The function is solving all that it can. Try again in a second.", 429);
  }

  void retryLater(Code code, String message, int httpStatus) {
    header("Retry-After", "1");
    refuse(code.result(Status.TIMEOUT, message), httpStatus);
  }

  void header(String name, String value) {
    if (open()) {
      context.response().putHeader(name, value);
    }
  }

  private boolean open() {
    return !context.response().headWritten() && !context.response().closed();
  }

  /** Answers without reaching the function. */
  void refuse(Result result, int httpStatus) {
    if (open()) {
      IncomingEvent received = event;
      if (settle(result, httpStatus) && received != null && !structured) {
        EventFunction.replyAttributes(received.attributes(), result)
            .forEach((name, value) -> header("ce-" + name, value));
      }
      header("Content-Type", "application/json");
      var unused = context.response().end(Buffer.buffer(ResultJson.write(result)));
    }
  }

  /** Funqy sets 200 just before it writes. */
  private void sendingHeaders() {
    HttpServerResponse response = context.response();
    long size =
        Long.parseLong(Objects.requireNonNullElse(response.headers().get("Content-Length"), "0"));
    response.setStatusCode(status).headers().set("X-Request-Id", id);
    if (size >= COMPRESS_FROM) {
      response.headers().remove("Content-Encoding");
    }
    log(status, answer, size);
  }

  private void log(int httpStatus, Answer sent, long bytesOut) {
    if (!logged.getAndSet(true)) {
      Replies.log(
          new Replies.Trace(event == null ? "http" : "cloudevent", id, began, waited),
          httpStatus,
          sent,
          context.request().bytesRead(),
          bytesOut);
      context.vertx().runOnContext(later -> metrics.record(httpStatus, sent, waited));
    }
  }

  private static String unstructuredType(boolean plain) {
    return plain ? "application/json" : "application/octet-stream";
  }
}
