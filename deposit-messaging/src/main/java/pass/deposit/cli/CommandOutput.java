package pass.deposit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import pass.deposit.operations.select.ParallelWork;

/**
 * Where a command's results go.
 *
 * @param interactive whether someone is watching, so that progress is worth showing
 */
record CommandOutput(PrintStream out, PrintStream err, boolean interactive) {
    private static final String CLEAR_LINE = "\r\u001B[K";

    @SuppressWarnings(
            "SystemConsoleNull") // On Java 22 to 24 there is always a console, so the terminal's type is asked too.
    static CommandOutput standard() {
        boolean isWatched = System.console() != null
                && !requireNonNullElse(System.getenv("TERM"), "dumb").equals("dumb");
        return new CommandOutput(new PrintStream(System.out, true, UTF_8), System.err, isWatched);
    }

    /** Prints each line as its work ends, and then a summary. Returns the exit code. */
    int printAll(String mode, List<String> subjects, int threads, Function<String, List<ResultLine>> work) {
        Map<String, Integer> counts = new TreeMap<>();
        AtomicBoolean failed = new AtomicBoolean();
        new ParallelWork(threads, this::showProgress)
                .forEachGroup(
                        subjects, 1, one -> ResultLine.guarded(one.get(0), () -> work.apply(one.get(0))), line -> {
                            println(line.text());
                            counts.merge(line.word(), 1, Integer::sum);
                            failed.compareAndSet(false, !line.isSuccess());
                        });
        String summary = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        println(mode + ": " + (counts.isEmpty() ? "nothing to do" : summary));
        return failed.get() ? 1 : 0;
    }

    void showProgress(int done, int total) {
        if (interactive) {
            err.print(CLEAR_LINE + (done < total ? done + " of " + total + " done" : ""));
            err.flush();
        }
    }

    void println(String line) {
        showProgress(0, 0);
        out.println(line);
    }
}
