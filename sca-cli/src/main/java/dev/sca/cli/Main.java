package dev.sca.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sca.core.InvalidInputException;
import dev.sca.exact.SolverUnavailableException;
import dev.sca.multilayer.CapacityExceededException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code sca}. */
@Command(
    name = "sca",
    description = "Plans spare capacity for one- and two-layer networks.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      PlanCommand.class,
      SimulateCommand.class,
      CompareCommand.class,
      CheckCommand.class,
      AvailabilityCommand.class,
      ConvertCommand.class,
      DiffCommand.class,
      CommandLine.HelpCommand.class
    },
    footer =
        "%nExit status: 0 done, 2 bad input or usage, 3 a check, target or ceiling failed, 1 a"
            + " fault of the program.")
public final class Main {
  static final int BAD_INPUT = 2;
  static final int CHECK_FAILED = 3;
  private static final int FAULT = 1;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Main() {}

  /**
   * Runs the command and exits. Ctrl-C ends the search, and the best plan so far is still written.
   */
  public static void main(String[] args) {
    Thread main = Thread.currentThread();
    CountDownLatch done = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (done.getCount() > 0) {
                    main.interrupt();
                  }
                  if (!Uninterruptibles.awaitUninterruptibly(done, PATIENCE)) {
                    System.err.println("error: Stopped before the work was done.");
                  }
                }));
    int status = FAULT;
    try {
      // System.out would hide a failed write.
      status =
          run(
              args,
              new PrintWriter(
                  new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true),
              new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
    } finally {
      done.countDown();
    }
    System.exit(status);
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true);
    Converters.registerWith(command);
    command.setExecutionStrategy(
        parsed -> {
          Console.warn(err, RepeatedFlags.warnings(parsed));
          return new CommandLine.RunLast().execute(parsed);
        });
    command.setParameterExceptionHandler(
        (e, arguments) -> {
          err.println("error: " + e.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
          err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
          return BAD_INPUT;
        });
    command.setExecutionExceptionHandler(
        (e, line, parsed) ->
            report(
                e instanceof UncheckedIOException unchecked
                    ? requireNonNull(unchecked.getCause())
                    : e,
                err));
    try {
      int status = command.execute(args);
      if (!out.checkError()) {
        return status;
      }
      err.println(
          "error: Cannot write to standard output, so the result is incomplete. Send it to another"
              + " place.");
      return status == 0 ? BAD_INPUT : status;
    } catch (OutOfMemoryError e) {
      err.println(
          "error: The heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB is too small for this input. Give Java more, as in JAVA_OPTS=-Xmx8g.");
      return BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(Exception e, PrintWriter err) {
    if (e instanceof InvalidInputException
        || e instanceof SolverUnavailableException
        || e instanceof IOException
        || e instanceof CapacityExceededException) {
      err.println(
          "error: " + (e instanceof FileSystemException ? "Cannot write: " + e : e.getMessage()));
      return e instanceof CapacityExceededException ? CHECK_FAILED : BAD_INPUT;
    }
    err.println(
        "error: This is a fault of the program. Please report it with the input and these lines.");
    e.printStackTrace(err);
    return FAULT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sca " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
