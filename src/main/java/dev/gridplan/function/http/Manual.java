package dev.gridplan.function.http;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Renders a page of the manual for a browser. */
final class Manual {
  /** The function serves the examples, but no other part of the repository. */
  private static final Pattern UNSERVED = Pattern.compile("\\.\\./(?!examples/.).*");

  private Manual() {}

  static byte[] render(byte[] page) {
    String markdown = new String(page, StandardCharsets.UTF_8);
    List<Extension> extensions = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    HtmlRenderer renderer =
        HtmlRenderer.builder()
            .extensions(extensions)
            .attributeProviderFactory(
                context ->
                    (node, tag, attributes) -> {
                      if (UNSERVED.matcher(attributes.getOrDefault("href", "")).matches()) {
                        attributes.remove("href");
                      }
                      // What scrolls sideways must be in reach of the keyboard.
                      if (tag.equals("pre") || tag.equals("table")) {
                        attributes.put("tabindex", "0");
                      }
                    })
            .build();
    String title =
        markdown
            .lines()
            .filter(line -> line.startsWith("# "))
            .findFirst()
            .orElse("# Manual")
            .substring(2);
    return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="light dark">
        <title>%s</title>
        <link rel="icon" href="../icon.svg">
        <link rel="stylesheet" href="../manual.css">
        <nav><a href="../">Gridplan</a> <a href="./">The manual</a></nav>
        <main>%s</main>
        </html>
        """
        .formatted(
            title, renderer.render(Parser.builder().extensions(extensions).build().parse(markdown)))
        .getBytes(StandardCharsets.UTF_8);
  }
}
