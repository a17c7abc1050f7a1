package pass.deposit.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.operations.report.ReportFormat;
import pass.deposit.settings.ConfigurationException;
import picocli.CommandLine.Option;

/** The options of every report: where it goes, in what form, and what it calls overdue. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "text, json, csv or html. The default follows the extension of --output, and is otherwise text.")
    private @Nullable ReportFormat format;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    @Option(
            names = "--overdue-after",
            paramLabel = "AGE",
            converter = ReportCommand.Age.class,
            description = "How long a verdict may take. The default is 14d.")
    private Duration overdue = Duration.ofDays(14);

    Duration overdue() {
        return overdue;
    }

    /** Absent for standard output. */
    @Nullable
    Path file() {
        return output;
    }

    ReportFormat format() {
        String file = String.valueOf(output).toUpperCase(Locale.ROOT);
        return format != null
                ? format
                : Arrays.stream(ReportFormat.values())
                        .filter(known -> file.endsWith("." + known.name()))
                        .findFirst()
                        .orElse(ReportFormat.TEXT);
    }

    /** A file system's own message only repeats the file's name, so its kind is given instead. */
    ConfigurationException unwritable(IOException e) {
        return new ConfigurationException("--output: " + output + " cannot be written ("
                + (e instanceof FileSystemException ? e.getClass().getSimpleName() : Text.cause(e)) + ")");
    }
}
