package pass.deposit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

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

    /** Begins the work on all subjects, prints each line as its work ends, and then a summary. Returns the exit code. */
    int printAll(String mode, List<String> subjects, Function<String, CompletableFuture<List<ResultLine>>> work) {
        Map<String, Integer> counts = new TreeMap<>();
        boolean failed = false;
        BlockingQueue<Ended> ended = new LinkedBlockingQueue<>();
        for (String subject : subjects) {
            CompletableFuture<List<ResultLine>> result = work.apply(subject);
            var unused = result.whenComplete((lines, failure) -> ended.add(new Ended(subject, result)));
        }
        for (int done = 0; done < subjects.size(); done++) {
            showProgress(done, subjects.size());
            for (ResultLine line : next(ended).lines()) {
                println(line.text());
                counts.merge(line.word(), 1, Integer::sum);
                failed |= !line.isSuccess();
            }
        }
        showProgress(subjects.size(), subjects.size());
        String summary = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        println(mode + ": " + (counts.isEmpty() ? "nothing to do" : summary));
        return failed ? 1 : 0;
    }

    private static Ended next(BlockingQueue<Ended> ended) {
        try {
            return ended.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }

    private record Ended(String subject, CompletableFuture<List<ResultLine>> result) {
        List<ResultLine> lines() {
            return ResultLine.guarded(subject, () -> {
                try {
                    return result.join();
                } catch (CompletionException e) {
                    throw e.getCause() instanceof RuntimeException cause ? cause : e;
                }
            });
        }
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
