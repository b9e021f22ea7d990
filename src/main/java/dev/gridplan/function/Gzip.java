package dev.gridplan.function;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.syntax.Documents;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks request bodies. */
public final class Gzip {
  private Gzip() {}

  /** The body as its Content-Encoding says. The size limit holds for what comes out. */
  public static byte[] decode(byte[] body, @Nullable String encoding) {
    String name = encoding == null ? "" : encoding.strip().toLowerCase(Locale.ROOT);
    boolean packed = body.length > 1 && body[0] == 0x1f && body[1] == (byte) 0x8b;
    if (!name.equals("gzip") && !name.equals("x-gzip")) {
      return body;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
      byte[] plain = in.readNBytes(Limits.BODY_BYTES + 1);
      if (plain.length > Limits.BODY_BYTES) {
        throw Documents.tooLarge();
      }
      return plain;
    } catch (IOException broken) {
      throw Code.ENCODING.refusal(
          "",
          packed
              ? "The gzip body is damaged or cut short. Send it again."
              : "Content-Encoding says gzip, but the body is not. Pack it, or remove that header.");
    }
  }
}
