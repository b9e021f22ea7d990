package dev.gridplan.input.file;

import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.table.Sheet;
import java.io.IOException;
import java.io.InputStream;

/** What all the files of one request may unpack to. */
final class Allowance {
  private long bytes;
  private long cells;
  private int files;

  /** Reads a stream, but no further than the limit. */
  byte[] read(InputStream in) throws IOException {
    byte[] all = in.readNBytes((int) Math.max(0, Limits.FILE_BYTES - bytes) + 1);
    take(all.length);
    return all;
  }

  /** Counts a stream's bytes without keeping them. */
  void skip(InputStream in) throws IOException {
    byte[] chunk = new byte[1 << 16];
    for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
      take(read);
    }
  }

  void take(long more) {
    bytes += more;
    if (bytes > Limits.FILE_BYTES) {
      throw Refusal.tooLarge(
          "",
          "The unpacked size of the files in bytes is",
          Limits.FILE_BYTES,
          "Cut them to the time that is needed.");
    }
  }

  void countFile() {
    if (++files > Limits.FILES) {
      throw Refusal.tooLarge(
          "", "The number of files is", Limits.FILES, "Join them, or send a shorter time.");
    }
  }

  Sheet count(Sheet sheet) {
    cells += sheet.cells().count();
    if (cells > Limits.FILE_CELLS) {
      throw Refusal.tooLarge(
          "",
          "The number of cells in the files is",
          Limits.FILE_CELLS,
          "Cut them to the time and the columns that are needed.");
    }
    return sheet;
  }
}
