package dev.gridplan.input.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/**
 * The one place where bytes become a tree: it finds the encoding, and tells JSON from YAML by the
 * text alone.
 */
public final class Documents {
  // Held as constants, so that a native image includes them.
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Documents() {}

  /**
   * A data file's encoding. Spreadsheets on Windows still write their code page, which changes no
   * digit.
   */
  public static Charset dataCharset(byte[] bytes) {
    CharsetDecoder decoder = charset(bytes).newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(1 << 13);
    CoderResult result = CoderResult.OVERFLOW;
    while (result.isOverflow()) {
      result = decoder.decode(in, out.clear(), true);
    }
    return result.isError() ? WINDOWS_1252 : decoder.charset();
  }

  private static boolean isPacked(byte[] bytes) {
    return starts(bytes, 0x1f, 0x8b) || starts(bytes, 'P', 'K', 3, 4);
  }

  /** The document as a tree. Throws a {@link Refusal} that names the cause if there is none. */
  public static JsonNode parse(byte[] bytes) {
    if (bytes.length > Limits.BODY_BYTES) {
      throw tooLarge();
    }
    String text = decode(bytes);
    int first = skipSpaceAndComments(text, 0);
    if (first == text.length()) {
      throw empty();
    }
    if (text.startsWith("```", first)) {
      throw Code.MALFORMED.refusal(
          "",
          "The text opens with a Markdown code fence. Remove the ``` lines around the document.");
    }
    char opening = text.charAt(first);
    if (opening != '{' && opening != '[') {
      return YamlTree.parse(text);
    }
    try {
      return JsonTree.parse(text);
    } catch (Refusal notJson) {
      // {type: node} and Python's {'on': True} are YAML. A text that opens like JSON keeps JSON's
      // message.
      int key = skipSpaceAndComments(text, first + 1);
      if (!notJson.fault().code().equals("malformed")
          || key == text.length()
          || !(Character.isLetter(text.charAt(key)) || text.charAt(key) == '\'')) {
        throw notJson;
      }
      return YamlTree.parse(text);
    }
  }

  public static Refusal empty() {
    return Code.EMPTY.refusal(
        "", "The request is empty. Send a problem document, in JSON or YAML.");
  }

  /** The refusal of a body over {@link Limits#BODY_BYTES}. */
  public static Refusal tooLarge() {
    return Refusal.tooLarge(
        "",
        "The request's size in bytes is",
        Limits.BODY_BYTES,
        "Send fewer problems at once, or shorter forecasts.");
  }

  private static int skipSpaceAndComments(String text, int from) {
    int at = from;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) > 0) {
        at = text.indexOf("*/", at + 2) + 2;
      } else if (text.startsWith("//", at) || text.charAt(at) == '#') {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else {
        break;
      }
    }
    return at;
  }

  private static String decode(byte[] bytes) {
    if (isPacked(bytes)) {
      throw Code.ENCODING.refusal("", "The request is compressed. Unpack it and send the text.");
    }
    Charset charset = charset(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(in, out, true);
    String text = out.flip().toString();
    if (result.isError()) {
      throw Code.ENCODING.refusal(
          "",
          "Line "
              + (text.chars().filter(c -> c == '\n').count() + 1)
              + " has a byte (0x"
              + Integer.toHexString(bytes[in.position()] & 0xff)
              + ") that is not "
              + charset.name()
              + ". The text may be in a legacy code page such as Windows-1252; save it as UTF-8.");
    }
    int start = 0;
    while (text.startsWith("\ufeff", start)) {
      start++;
    }
    return text.substring(start);
  }

  /** By the byte-order mark or, without one, by the zero bytes around a first ASCII character. */
  private static Charset charset(byte[] bytes) {
    if (starts(bytes, 0, 0)
        || starts(bytes, 0xff, 0xfe, 0, 0)
        || (bytes.length > 3 && bytes[1] == 0 && bytes[2] == 0 && bytes[3] == 0)) {
      return bytes[0] == 0 ? UTF_32BE : UTF_32LE;
    } else if (starts(bytes, 0xfe, 0xff) || starts(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    } else if (starts(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean starts(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }

  /** Counts a tree's values and depth as it is built, in either syntax. */
  static final class Meter {
    private long values;

    void count(long more, int depth) {
      values += more;
      if (values > Limits.VALUES) {
        throw Refusal.tooLarge(
            "",
            "The number of keys and values is",
            Limits.VALUES,
            "Send fewer problems at once, or arrays rather than points.");
      }
      if (depth > Limits.NESTING) {
        throw Refusal.tooLarge(
            "", "The document's nesting is", Limits.NESTING, "Flatten nested sums into one list.");
      }
    }

    long values() {
      return values;
    }
  }

  static Refusal duplicate(String path, String key, int line) {
    return Code.DUPLICATE_KEY.refusal(
        path,
        "The key "
            + Value.quote(key)
            + " appears twice in one object (again on line "
            + line
            + "). Keep the one that is meant.");
  }
}
