package dev.gridplan.function.http;

import dev.gridplan.Progress;
import dev.gridplan.function.Replies;
import dev.gridplan.function.Served;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import io.quarkus.arc.Arc;
import io.quarkus.funqy.knative.events.CloudEvent;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/**
 * Tells a {@link Call} which thread solves it and what it answered, since Funqy can neither cancel
 * a function nor set a status.
 */
@Served
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
class Watcher {
  private final CurrentVertxRequest request;

  Watcher(CurrentVertxRequest request) {
    this.request = request;
  }

  @AroundInvoke
  Object watch(InvocationContext function) throws Exception {
    RoutingContext context =
        Arc.container().requestContext().isActive() ? request.getCurrent() : null;
    Call call = context == null ? null : Call.find(context);
    if (call == null) {
      return function.proceed();
    }
    call.solving();
    Answer answer = null;
    try (Progress unused = Progress.watch(call::progress)) {
      Object returned = function.proceed();
      Object data = returned instanceof CloudEvent<?> event ? event.data() : returned;
      answer = data instanceof Contents contents ? Replies.summary(contents) : (Answer) data;
      return returned;
    } finally {
      call.solved(answer);
    }
  }
}
