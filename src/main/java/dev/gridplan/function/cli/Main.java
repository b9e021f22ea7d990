package dev.gridplan.function.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** With arguments, the command line, which starts no server. Without, the function. */
@QuarkusMain
public final class Main {
  Main() {}

  public static void main(String... args) {
    if (args.length == 0) {
      Quarkus.run(args);
    } else {
      System.exit(new Cli(System.in, System.out, System.err, isTerminal()).run(args));
    }
  }

  /**
   * Java 22 to 24 give a console without a terminal too, so on Linux the error stream itself is
   * asked.
   */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }
}
