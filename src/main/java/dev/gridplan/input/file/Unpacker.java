package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.table.Sheet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Finds what kind of file some bytes are, by the bytes alone, and gives its sheets. */
final class Unpacker {
  private static final int DEEPEST = 2;

  /** By how a file begins, what it seems to be and what to do. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "%PDF", "a PDF, such as a bill. Download the readings themselves, as CSV or xlsx.",
          "\u00d0\u00cf\u0011\u00e0",
              "an old Excel workbook (xls), or one with a password. Save it as xlsx or CSV.",
          "\u0089PNG", "a picture. Download the readings themselves, as CSV or xlsx.",
          "\u00ff\u00d8\u00ff", "a picture. Download the readings themselves, as CSV or xlsx.",
          "7z\u00bc", "a 7z archive. Unpack it, or pack it as a zip.",
          "Rar!", "a RAR archive. Unpack it, or pack it as a zip.",
          "{", "JSON. Download it as CSV, or give its values as \"points\" or a \"response\".");

  private final Allowance allowance;

  Unpacker(Allowance allowance) {
    this.allowance = allowance;
  }

  List<Sheet> sheets(String name, byte[] bytes) {
    try {
      if (!isZip(bytes) && !isGzip(bytes)) {
        allowance.take(bytes.length);
      }
      return unpack(name, bytes, 0);
    } catch (IOException damaged) {
      throw Code.MALFORMED.refusal(
          "",
          "It seems to be an archive or a workbook, but is damaged, cut short or locked. Download it again.");
    }
  }

  private static boolean isZip(byte[] bytes) {
    return head(bytes).startsWith("PK\u0003\u0004");
  }

  private static boolean isGzip(byte[] bytes) {
    return head(bytes).startsWith("\u001f\u008b");
  }

  private static String head(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1);
  }

  private List<Sheet> unpack(String name, byte[] bytes, int depth) throws IOException {
    allowance.countFile();
    if (depth > DEEPEST) {
      throw Code.UNKNOWN_LAYOUT.refusal("", "It is an archive inside other archives. Unpack it.");
    }
    if (isGzip(bytes)) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return unpack(name, allowance.read(in), depth + 1);
      }
    }
    if (isZip(bytes)) {
      return unzip(name, bytes, depth);
    }
    String head = head(bytes).replaceFirst("^(\u00ef\u00bb\u00bf)?\\s*", "");
    REFUSED.forEach(
        (start, what) -> {
          if (head.startsWith(start)) {
            throw Code.UNKNOWN_LAYOUT.refusal("", "It seems to be " + what);
          }
        });
    if (!head.startsWith("<")) {
      return List.of(allowance.count(CsvText.read(name, bytes)));
    }
    if (head.contains("espi") || head.contains("<feed")) {
      return List.of(allowance.count(GreenButton.read(name, bytes)));
    }
    throw Code.UNKNOWN_LAYOUT.refusal(
        "",
        head.toLowerCase(Locale.ROOT).contains("<html")
            ? "It seems to be a web page, perhaps one that asks you to log in. Download the file again, or save it as CSV."
            : "It seems to be XML, but not Green Button. Download it as CSV or xlsx.");
  }

  private List<Sheet> unzip(String name, byte[] bytes, int depth) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      if (zip.getEntry("mimetype") != null) {
        throw Code.UNKNOWN_LAYOUT.refusal(
            "", "It seems to be an OpenDocument file. Save it as xlsx or CSV.");
      }
      boolean workbook = zip.getEntry("[Content_Types].xml") != null;
      List<Sheet> sheets = new ArrayList<>();
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          if (workbook) {
            // The sizes in an archive's index may be false, so each part is counted before the
            // workbook is opened.
            allowance.skip(in);
          } else if (entry
              .getName()
              .matches("(?is)(?!__MACOSX).*\\.(csv|tsv|txt|xml|xlsx|gz|zip|dat)")) {
            sheets.addAll(unpack(name + "/" + entry.getName(), allowance.read(in), depth + 1));
          }
        }
      }
      return workbook ? Workbook.read(name, bytes, allowance) : sheets;
    }
  }
}
