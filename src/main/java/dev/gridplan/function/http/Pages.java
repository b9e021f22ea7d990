package dev.gridplan.function.http;

import dev.gridplan.function.Resources;
import dev.gridplan.output.ResultJson;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the function serves to a GET: the page, the examples, the schemas and its health. None of it
 * needs the token.
 */
final class Pages {
  private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String PROGRESS = "/progress/";
  private static final Set<String> HEALTH =
      Set.of("/q/health", "/q/health/live", "/q/health/ready");
  private static final Map<String, String> FIXED =
      Map.of(
          "/",
          "web/index.html",
          "/docs/",
          "web/docs/README.md",
          "/openapi.json",
          "openapi.json",
          "/yaml.js",
          "META-INF/resources/webjars/js-yaml/4.1.0/dist/js-yaml.mjs",
          "/uplot.js",
          UPLOT + "uPlot.esm.js",
          "/uplot.css",
          UPLOT + "uPlot.min.css");

  /** Plain names only, so that no path can leave these folders. */
  private static final Pattern FILE =
      Pattern.compile(
          "/(schema/|examples/|docs/|household/)?(README|[a-z][a-z0-9-]*)\\.(json|yaml|js|css|svg|md|csv|png)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "json",
          "application/json",
          "yaml",
          "application/yaml",
          "svg",
          "image/svg+xml",
          "md",
          "text/plain; charset=utf-8",
          "csv",
          "text/csv; charset=utf-8",
          "png",
          "image/png");

  private Pages() {}

  /** Answers the request if the path is one of these. */
  static boolean serve(String path, RoutingContext context, boolean ready, boolean authorised) {
    if (HEALTH.contains(path)) {
      boolean up = ready || path.endsWith("/live");
      context.response().setStatusCode(up ? 200 : 503);
      send(
          context,
          "json",
          ("{\"status\":\"" + (up ? "UP" : "DOWN") + "\",\"checks\":[]}")
              .getBytes(StandardCharsets.UTF_8));
      return true;
    }
    if (path.startsWith(PROGRESS)) {
      // The rows hold a household's bills, so they need the token.
      send(
          context,
          "json",
          Call.progressOf(path.substring(PROGRESS.length()))
              .map(
                  update ->
                      ResultJson.writeProgress(
                          update.done(),
                          update.secondsLeft(),
                          authorised ? update.rows() : List.of()))
              .orElse("{}".getBytes(StandardCharsets.UTF_8)));
      return true;
    }
    if (path.equals("/docs")) {
      // The address is relative, so that it holds behind Home Assistant's ingress.
      context.response().setStatusCode(301).putHeader("Location", "docs/");
      send(context, "md", new byte[0]);
      return true;
    }
    String name;
    if (FIXED.containsKey(path)) {
      name = FIXED.get(path);
    } else if (!FILE.matcher(path).matches()) {
      name = null;
    } else {
      name = path.startsWith("/schema/") ? path.substring(1) : "web" + path;
    }
    if (name == null) {
      return false;
    }
    Optional<byte[]> file = Resources.read(name);
    // A program that asks for a page of the manual gets its Markdown.
    boolean rendered =
        name.endsWith(".md")
            && (path.endsWith("/")
                || Objects.requireNonNullElse(context.request().getHeader("Accept"), "")
                    .contains("text/html"));
    file.ifPresent(
        bytes ->
            send(
                context,
                rendered || path.equals("/") ? "html" : path.substring(path.lastIndexOf('.') + 1),
                rendered ? Manual.render(bytes) : bytes));
    return file.isPresent();
  }

  private static void send(RoutingContext context, String extension, byte[] bytes) {
    if (!context.request().isEnded()) {
      context.request().resume();
    }
    var unused =
        context
            .response()
            .putHeader("Content-Type", TYPES.get(extension))
            .putHeader(
                "Content-Security-Policy",
                "default-src 'self'; base-uri 'none'; form-action 'none'")
            .putHeader("X-Content-Type-Options", "nosniff")
            .putHeader("Cache-Control", "no-cache")
            .putHeader("Vary", "Accept")
            .end(Buffer.buffer(bytes));
  }
}
