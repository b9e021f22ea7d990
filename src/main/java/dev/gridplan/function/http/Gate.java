package dev.gridplan.function.http;

import dev.gridplan.Optimizer;
import dev.gridplan.input.Limits;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The route in front of Funqy: it checks the token, the size and the load before it reads a body.
 */
@Singleton
class Gate {
  private static final Set<String> FUNCTION = Set.of("/", "/optimize");

  /** A body that takes longer than this gives up its place. */
  private static final long UPLOAD_MILLIS = 30_000;

  private final Capacity capacity;
  private final Optional<byte[]> token;

  Gate(Capacity capacity, Config config) {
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
  }

  private void handle(RoutingContext context) {
    HttpServerRequest request = context.request();
    String path = Objects.requireNonNullElse(request.path(), "");
    boolean reads =
        request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    if (reads && Pages.serve(path, context)) {
      return;
    }
    if (LaunchMode.current() == LaunchMode.DEVELOPMENT
        && (path.startsWith("/q/") || path.startsWith("/_static/"))) {
      context.next();
      return;
    }
    Call call = new Call(context);
    Upload upload = new Upload(context, call);
    if (!FUNCTION.contains(path)) {
      upload.refuse(
          Result.refusal(
              Status.INVALID,
              "not_found",
              "There is nothing at this path. POST problems to /optimize."),
          404);
    } else if (!request.method().equals(HttpMethod.POST)) {
      call.header("Allow", "POST");
      upload.refuse(Result.refusal(Status.INVALID, "method", "Send the problem with POST."), 405);
    } else if (!authorised(request.getHeader("Authorization"))) {
      call.header("WWW-Authenticate", "Bearer");
      upload.refuse(
          Result.refusal(
              Status.INVALID,
              "unauthorized",
              "This function needs its token. Send the header \"Authorization: Bearer <token>\"."),
          401);
    } else {
      upload.begin();
    }
  }

  private static void fail(RoutingContext context) {
    Call call = Call.find(context);
    if (call == null) {
      context.next();
    } else {
      // The message could quote the request, so only the class is logged.
      Throwable failure = context.failure();
      System.getLogger(Gate.class.getName())
          .log(
              System.Logger.Level.ERROR,
              "Internal fault: "
                  + (failure == null ? context.statusCode() : failure.getClass().getName()));
      call.refuse(
          Result.refusal(
              Status.FAILED,
              "internal",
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

  /**
   * One body on its way in. After a refusal the rest is read and dropped, so that a client that is
   * still sending gets its answer.
   */
  private final class Upload {
    private final RoutingContext context;
    private final HttpServerRequest request;
    private final Call call;
    private final boolean waitsForContinue;
    private @Nullable ByteArrayOutputStream body;

    Upload(RoutingContext context, Call call) {
      this.context = context;
      this.call = call;
      request = context.request();
      waitsForContinue = "100-continue".equalsIgnoreCase(request.getHeader("Expect"));
      long timer =
          context
              .vertx()
              .setTimer(
                  UPLOAD_MILLIS,
                  id -> {
                    refuse(
                        Result.refusal(
                            Status.TIMEOUT,
                            "slow_upload",
                            "The body did not arrive in time. Send it again."),
                        408);
                    var unused = request.connection().close();
                  });
      request.handler(
          chunk -> {
            ByteArrayOutputStream kept = body;
            if (kept != null && fits((long) kept.size() + chunk.length())) {
              kept.writeBytes(chunk.getBytes());
            }
          });
      request.exceptionHandler(
          broken -> {
            body = null;
            context.vertx().cancelTimer(timer);
          });
      request.endHandler(
          ended -> {
            context.vertx().cancelTimer(timer);
            ByteArrayOutputStream kept = body;
            body = null;
            if (kept != null) {
              call.forward(kept.toByteArray());
            }
          });
    }

    void begin() {
      String length = request.getHeader("Content-Length");
      long declared = length != null && length.matches("\\d{1,18}") ? Long.parseLong(length) : 0;
      Optional<Capacity.Ticket> ticket =
          declared > Limits.BODY_BYTES ? Optional.empty() : capacity.admit();
      ticket.ifPresent(call::admit);
      if (ticket.isEmpty() && declared <= Limits.BODY_BYTES) {
        busy();
      } else if (fits(declared)) {
        body = new ByteArrayOutputStream((int) declared);
        if (waitsForContinue) {
          context.response().writeContinue();
          request.headers().remove("Expect");
        }
        request.resume();
      }
    }

    private boolean fits(long size) {
      if (size > Limits.BODY_BYTES) {
        refuse(Optimizer.refusal(Documents.tooLarge()), 413);
        return false;
      }
      boolean room = call.ticket().grow(size);
      if (!room) {
        busy();
      }
      return room;
    }

    private void busy() {
      call.header("Retry-After", "1");
      refuse(
          Result.refusal(
              Status.TIMEOUT,
              "busy",
              "The function is solving all that it can. Try again in a second."),
          429);
    }

    void refuse(Result result, int status) {
      if (waitsForContinue && body == null) {
        // The client has not sent its body and now never will, so the connection cannot be used
        // again.
        call.header("Connection", "close");
      }
      body = null;
      call.refuse(result, status);
      request.resume();
    }
  }
}
