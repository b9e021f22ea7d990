package dev.gridplan.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** Prints a problem document for people to edit: one field a line, and each series on one line. */
public final class DocumentJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private DocumentJson() {}

  /** The document as strict JSON, for another program. */
  public static byte[] compact(JsonNode document) {
    try {
      return JSON.writeValueAsBytes(document);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  public static String write(JsonNode document) {
    StringBuilder out = new StringBuilder();
    write(document, "", out);
    return out.append('\n').toString();
  }

  private static void write(JsonNode node, String indent, StringBuilder out) {
    if (node.isTextual()) {
      out.append('"')
          .append(JsonStringEncoder.getInstance().quoteAsString(node.asText()))
          .append('"');
      return;
    }
    if (!node.isContainerNode()) {
      out.append(node.asText());
      return;
    }
    boolean flat =
        node.valueStream().noneMatch(JsonNode::isContainerNode)
            && (node.isArray() || node.size() <= 3);
    String inner = indent + "  ";
    Iterator<String> keys = node.fieldNames();
    String before = flat ? "" : "\n" + inner;
    out.append(node.isArray() ? '[' : '{');
    for (JsonNode item : node) {
      out.append(before);
      if (node.isObject()) {
        write(TextNode.valueOf(keys.next()), inner, out);
        out.append(": ");
      }
      write(item, inner, out);
      before = flat ? ", " : ",\n" + inner;
    }
    out.append(flat ? "" : "\n" + indent).append(node.isArray() ? ']' : '}');
  }
}
