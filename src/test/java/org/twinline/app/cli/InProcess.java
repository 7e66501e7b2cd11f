package org.twinline.app.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Lets the benchmark run the command line in its own JVM. */
public final class InProcess {
  private InProcess() {}

  /** Runs a command whose words are parted by tabs. It must give routes or a verdict. */
  public static void run(String command) {
    StringWriter output = new StringWriter();
    PrintWriter both = new PrintWriter(output, true);
    int status = Main.run(both, both, command.split("\t", -1));
    if (status != 0 && status != Main.RULE_BROKEN) {
      throw new IllegalStateException(command + " failed:\n" + output);
    }
  }
}
