package pass.deposit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.config.Settings;
import pass.deposit.model.content.Text;
import pass.deposit.operations.report.DiskBackedValues;
import pass.deposit.operations.report.Report;
import pass.deposit.operations.report.ReportFormat;
import pass.deposit.operations.report.ReportReader;
import pass.deposit.operations.report.ReportRequest;
import pass.deposit.operations.words.Ages;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "report",
        description =
                "Count the Deposits and list all that needs a person. With --uri, tell the whole story of a Submission or a Deposit.")
final class ReportCommand extends Mode {
    private static final int NEEDS_ATTENTION = 3;

    @Mixin
    private final SelectionOptions options = new SelectionOptions();

    @Option(
            names = "--status",
            paramLabel = "STATUS",
            split = ",",
            description = "Only these: pending, submitted, failed, accepted, rejected.")
    private List<String> statuses = new ArrayList<>();

    @Option(
            names = {"--attention", "--needs-attention"},
            description =
                    "Only what needs attention. It is quick, since it reads an accepted Deposit only if that has an open alert.")
    private boolean onlyAttention;

    @Option(
            names = "--older-than",
            paramLabel = "AGE",
            converter = Age.class,
            description = "Only what is at least this old, such as 90m, 12h, 30d or 2w.")
    private @Nullable Duration olderThan;

    @Option(
            names = "--newer-than",
            paramLabel = "AGE",
            converter = Age.class,
            description = "Only what is younger than this.")
    private @Nullable Duration newerThan;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--exit-code", description = "Exit with 3 if anything needs attention.")
    private boolean exitCode;

    static final class Age implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return Ages.read(text)
                    .orElseThrow(() -> new TypeConversionException(
                            "expected an age such as 90m, 12h, 30d or 2w, found " + Text.quoted(text)));
        }
    }

    @Override
    void validate() {
        options.selection(this);
        if (!ReportRequest.STATUSES.containsAll(statuses())) {
            throw misuse("--status takes " + String.join(", ", ReportRequest.STATUSES));
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        ReportRequest request = new ReportRequest(
                options.selection(this), statuses(), onlyAttention, olderThan, newerThan, output.overdue());
        try (DiskBackedValues values =
                new DiskBackedValues(beans.getBean(Settings.class).delivery().spool())) {
            // A file that is there stays until the whole report has been read.
            Report report = beans.getBean(ReportReader.class).read(request, values);
            write(report, beans.getBean(CommandOutput.class).out());
            return exitCode && report.needingAttention() > 0 ? NEEDS_ATTENTION : 0;
        } catch (IOException e) {
            throw output.unwritable(e);
        }
    }

    private void write(Report report, OutputStream standard) throws IOException {
        Path path = output.file();
        if (path == null) {
            output.format().write(report, writer(standard));
            return;
        }
        try (Writer file = writer(Files.newOutputStream(path))) {
            // Without the mark, Excel reads a CSV file in a legacy code page.
            file.write(output.format() == ReportFormat.CSV ? "\uFEFF" : "");
            output.format().write(report, file);
        }
    }

    private static Writer writer(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }

    private Set<String> statuses() {
        return statuses.stream()
                .map(status -> status.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
