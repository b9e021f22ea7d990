package dev.gridplan.function;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Files that are packaged with the function. */
public final class Resources {
  private Resources() {}

  /** A packaged file's bytes, if there is one of that name. */
  public static Optional<byte[]> read(String name) {
    try (InputStream in = Resources.class.getResourceAsStream("/" + name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
