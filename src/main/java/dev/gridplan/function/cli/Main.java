package dev.gridplan.function.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;

/** With arguments, the command line, which starts no server. Without, the function. */
@QuarkusMain
public final class Main {
  Main() {}

  public static void main(String... args) {
    if (args.length == 0) {
      Quarkus.run(args);
    } else {
      System.exit(new Cli(System.in, System.out, System.err).run(args));
    }
  }
}
