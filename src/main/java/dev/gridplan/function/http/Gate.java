package dev.gridplan.function.http;

import dev.gridplan.code.Code;
import dev.gridplan.function.Ceiling;
import dev.gridplan.result.Status;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The route in front of Funqy: it checks the token, the size and the load before it reads a body.
 */
@Singleton
class Gate {
  private static final String FUNCTION = "/optimize";
  private static final String READ = "/read";

  private final Capacity capacity;
  private final Optional<byte[]> token;

  private final Metrics metrics;
  private final Ceiling ceiling;
  private volatile boolean draining;

  Gate(Capacity capacity, Metrics metrics, Ceiling ceiling, Config config) {
    this.metrics = metrics;
    this.ceiling = ceiling;
    this.capacity = capacity;
    String secret = config.getConfigValue("gridplan.token").getRawValue();
    if (secret != null && secret.isBlank()) {
      throw new IllegalArgumentException(
          "GRIDPLAN_TOKEN is set but empty. Give it a value, or unset it to serve without a token.");
    }
    token = Optional.ofNullable(secret).map(text -> text.strip().getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Runs after dev mode's live reload, which replays the request and so needs it unread, and before
   * Quarkus's body handler, which would parse a body by its declared type.
   */
  void install(@Observes Router router) {
    router
        .route()
        .order(RouteConstants.ROUTE_ORDER_HOT_REPLACEMENT + 1)
        .handler(this::handle)
        .failureHandler(Gate::fail);
    // A call waits here for its body and its turn. Quarkus resumes each request just before, which
    // HTTP/2 allows only until the body ends.
    List.of(FUNCTION, READ)
        .forEach(
            path ->
                router
                    .post(path)
                    .order(RouteConstants.ROUTE_ORDER_BODY_HANDLER + 1)
                    .handler(context -> {}));
  }

  /** On SIGTERM: go unready and refuse new work. Quarkus then waits for what was admitted. */
  void drain(@Observes ShutdownDelayInitiatedEvent event) {
    draining = true;
  }

  private void handle(RoutingContext context) {

    HttpServerRequest request = context.request();
    String path = Objects.requireNonNullElse(request.path(), "");
    boolean reads =
        request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    if (reads
        && Pages.serve(path, context, !draining, authorised(request.getHeader("Authorization")))) {
      return;
    }
    if ((reads && path.equals("/q/metrics"))
        || (LaunchMode.current() == LaunchMode.DEVELOPMENT
            && (path.startsWith("/q/") || path.startsWith("/_static/")))) {
      context.next();
      return;
    }
    if (path.equals("/")) {
      // Knative delivers to /, and Funqy finds a function by its path.
      context.reroute(FUNCTION);
      return;
    }
    Call call = new Call(context, capacity.new Ticket(), metrics, ceiling);
    Upload upload = new Upload(call);
    if (!path.equals(FUNCTION) && !path.equals(READ)) {
      upload.drop(
          () ->
              call.refuse(
                  Code.NOT_FOUND.result(
                      Status.INVALID, "There is nothing at this path. POST problems to /optimize."),
                  404));
    } else if (!request.method().equals(HttpMethod.POST)) {
      call.header("Allow", "POST");
      upload.drop(
          () ->
              call.refuse(Code.METHOD.result(Status.INVALID, "Send the problem with POST."), 405));
    } else if (!authorised(request.getHeader("Authorization"))) {
      call.header("WWW-Authenticate", "Bearer");
      upload.drop(
          () ->
              call.refuse(
                  Code.UNAUTHORIZED.result(
                      Status.INVALID,
                      "This function needs its token. Send the header \"Authorization: Bearer <token>\"."),
                  401));
    } else if (draining) {
      upload.drop(
          () ->
              call.retryLater(
                  Code.SHUTTING_DOWN,
                  "This instance is shutting down. Try again in a second.",
                  503));
    } else if (capacity.full()) {
      upload.drop(call::busy);
    } else {
      upload.begin();
    }
  }

  private static void fail(RoutingContext context) {
    Call call = Call.find(context);
    if (call == null) {
      context.next();
    } else {
      // The message could quote the request, so only the class and the place are logged.
      Throwable failure = context.failure();
      System.getLogger(Gate.class.getName())
          .log(
              System.Logger.Level.ERROR,
              "Internal fault: "
                  + (failure == null
                      ? context.statusCode()
                      : failure.getClass().getName()
                          + " at "
                          + Arrays.stream(failure.getStackTrace()).limit(8).toList()));
      call.refuse(
          Code.INTERNAL.result(
              Status.FAILED,
              "Gridplan hit a fault of its own. Please report it with this request."),
          500);
    }
  }

  private boolean authorised(@Nullable String header) {
    String scheme = "Bearer ";
    return token.isEmpty()
        || (header != null
            && header.regionMatches(true, 0, scheme, 0, scheme.length())
            && MessageDigest.isEqual(
                header.substring(scheme.length()).strip().getBytes(StandardCharsets.ISO_8859_1),
                token.get()));
  }
}
