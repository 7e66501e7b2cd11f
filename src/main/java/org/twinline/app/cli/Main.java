package org.twinline.app.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.logging.LogManager;
import org.twinline.RefusalException;
import org.twinline.app.run.ProcessOptions;
import org.twinline.gis.Crss;
import org.twinline.gis.report.Version;
import org.twinline.process.RefusedException;
import org.twinline.routing.NoRoutesException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code twinline} command. */
@Command(
    name = "twinline",
    description = "Least-cost routes that stay a set distance apart.",
    subcommands = {
      DemoCommand.class,
      RouteCommand.class,
      TradeoffCommand.class,
      CheckCommand.class,
      LeewayCommand.class,
      BatchCommand.class,
      CostCommand.class,
      SurfaceCommand.class,
      InfoCommand.class,
      ServeCommand.class
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Done.",
      "2:Bad input, or too large.",
      "3:No such routes exist.",
      "4:The routes that were checked break a rule."
    })
public final class Main {
  static final int NO_ROUTES = 3;
  static final int RULE_BROKEN = 4;

  private static final int BUG = 1;
  private static final int BAD_INPUT = 2;

  /**
   * Opens the EPSG database while the flags are parsed; each takes about half a second. A command
   * begins only when this has ended, since GeoTools is not known to be safe for two threads to
   * start at once.
   */
  private static final Thread PREPARING =
      new Thread(() -> Crss.parse("crs", "EPSG:32619"), "twinline-epsg");

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Otherwise JAI looks for a native library, and complains on standard error.
    System.setProperty("com.sun.media.jai.disableMediaLib", "true");
    if (System.getProperty("java.util.logging.config.file") == null) {
      System.setProperty("hsqldb.reconfig_logging", "false");
      LogManager.getLogManager().reset();
    }
    if (args.length > 2) {
      // Whatever goes wrong there goes wrong again in the command, which reports it.
      PREPARING.setUncaughtExceptionHandler((thread, error) -> {});
      PREPARING.start();
    }
    System.exit(
        run(
            new PrintWriter(System.out, true, Charset.defaultCharset()),
            new PrintWriter(System.err, true, Charset.defaultCharset()),
            args));
  }

  /** Runs a command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setExecutionStrategy(Main::execute)
            .setParameterExceptionHandler((e, unused) -> misused(e, err))
            .setExecutionExceptionHandler((e, unused, parsed) -> failed(e, List.of(args), err));
    if (args.length == 0) {
      command.usage(err);
      return BAD_INPUT;
    }
    try {
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "twinline: out of memory. Give smaller inputs, or raise the heap, as in JAVA_OPTS=-Xmx8g.");
      return BAD_INPUT;
    }
  }

  private static int execute(CommandLine.ParseResult parsed) {
    try {
      PREPARING.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int misused(ParameterException e, PrintWriter err) {
    err.println("twinline: " + e.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(e, err)) {
      err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    }
    return BAD_INPUT;
  }

  private static int failed(Exception e, List<String> args, PrintWriter err) {
    Exception cause = e instanceof RefusedException refused ? refused.refusal() : e;
    if (cause instanceof RefusalException) {
      err.println(
          "twinline: " + ProcessOptions.withFlagNames(String.valueOf(cause.getMessage()), args));
      return cause instanceof NoRoutesException ? NO_ROUTES : BAD_INPUT;
    }
    err.println("twinline: this is a fault in Twinline, not in the input. Please report it.");
    cause.printStackTrace(err);
    return BUG;
  }

  /** Answers --version. */
  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Twinline " + Version.NUMBER};
    }
  }
}
