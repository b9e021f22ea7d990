package dev.gridplan.function.http;

import dev.gridplan.function.Ceiling;
import dev.gridplan.function.OptimizeFunction;
import dev.gridplan.function.Replies;
import dev.gridplan.function.Served;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import io.quarkus.funqy.Funq;
import io.quarkus.funqy.knative.events.CloudEvent;
import io.quarkus.funqy.knative.events.CloudEventBuilder;
import io.quarkus.funqy.knative.events.CloudEventMapping;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * The function for CloudEvents. It only adds the attributes by which a reply is matched to its
 * request.
 */
@Singleton
public class EventFunction {
  static final String PROBLEM_TYPE = "dev.gridplan.problem";
  static final String RESULT_TYPE = "dev.gridplan.result";
  static final List<String> ECHOED =
      List.of("subject", "correlationid", "traceparent", "tracestate", "partitionkey");

  private final OptimizeFunction function;
  private final Ceiling ceiling;

  EventFunction(OptimizeFunction function, Ceiling ceiling) {
    this.function = function;
    this.ceiling = ceiling;
  }

  @Funq
  @Served
  @CloudEventMapping(trigger = PROBLEM_TYPE)
  public CloudEvent<Answer> onEvent(CloudEvent<byte[]> event) {
    Answer answer =
        function.optimize(Objects.requireNonNullElse(event.data(), new byte[0]), ceiling.request());
    Map<String, String> request = new HashMap<>(event.extensions());
    request.put("id", event.id());
    request.put("source", event.source());
    Optional.ofNullable(event.subject()).ifPresent(subject -> request.put("subject", subject));
    Map<String, String> reply = replyAttributes(request, answer);
    return CloudEventBuilder.create()
        .specVersion(reply.remove("specversion"))
        .id(reply.remove("id"))
        .source(reply.remove("source"))
        .type(reply.remove("type"))
        .subject(reply.remove("subject"))
        .extensions(reply)
        .build(answer);
  }

  /** Whether sending the same event again could give a plan. */
  static boolean worthRetrying(Answer answer) {
    return answer instanceof Result result
        && (result.status() == Status.FAILED || result.status() == Status.TIMEOUT);
  }

  /**
   * A redelivery gets the same reply id, so consumers can drop repeats; but a failure never takes
   * the id of the plan that may follow it.
   */
  static Map<String, String> replyAttributes(Map<String, String> request, Answer answer) {
    String id = request.getOrDefault("id", "");
    String source = request.getOrDefault("source", "");
    long failures = Replies.results(answer).stream().filter(EventFunction::worthRetrying).count();
    String identity = source + "\n" + id + (failures > 0 ? "\n" + failures : "");
    Map<String, String> reply =
        new HashMap<>(
            Map.of(
                "specversion",
                "1.0",
                "id",
                UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString(),
                "source",
                "/gridplan",
                "type",
                RESULT_TYPE,
                "subject",
                id,
                "requestid",
                id,
                "requestsource",
                source,
                "status",
                Replies.outcome(answer)));
    ECHOED.stream()
        .filter(request::containsKey)
        .forEach(name -> reply.put(name, request.getOrDefault(name, "")));
    return reply;
  }
}
