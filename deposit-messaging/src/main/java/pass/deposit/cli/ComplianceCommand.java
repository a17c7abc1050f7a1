package pass.deposit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceFormats;
import pass.deposit.operations.compliance.ComplianceReader;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.report.DiskBackedValues;
import pass.deposit.operations.report.ExportFolder;
import pass.deposit.operations.report.ReportFormat;
import pass.deposit.operations.report.WholeExport;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.settings.ConfigurationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "compliance",
        description = "List each paper, award and repository with its state, and total them for each funder.")
final class ComplianceCommand extends Mode {
    @Option(
            names = "--award",
            paramLabel = "NUMBER",
            description = "Only this award, in any spelling. Separate several by commas.")
    private @Nullable String award;

    @Option(
            names = "--funder",
            paramLabel = "NAME",
            description = "Only this primary or direct funder, by its whole name or its key in PASS.")
    private @Nullable String funder;

    @Option(
            names = "--investigator",
            paramLabel = "NAME",
            description = "Only the awards of this PI or co-PI, by name, mail address or ORCID.")
    private @Nullable String investigator;

    @Option(
            names = "--from",
            paramLabel = "DAY",
            converter = Day.class,
            description = "Only papers submitted on or after this day, such as 2026-05-01, in the zone that TZ names.")
    private @Nullable LocalDate from;

    @Option(
            names = "--to",
            paramLabel = "DAY",
            converter = Day.class,
            description = "Only papers submitted on or before this day.")
    private @Nullable LocalDate to;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    static final class Day implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                return ComplianceFilter.day(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    @Override
    void validate() {
        // A script whose variable is not set must not send one funder the papers of all.
        if (Stream.of(award, funder, investigator).anyMatch(text -> text != null && text.isBlank())) {
            throw misuse("--award, --funder and --investigator need a value. Leave one out to have all");
        }
        filter();
    }

    private ComplianceFilter filter() {
        try {
            return ComplianceFilter.of(award, funder, investigator, new DayRange(from, to, ZoneId.systemDefault()));
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        CommandOutput standard = beans.getBean(CommandOutput.class);
        Path folder = beans.getBean(ExportFolder.class).path();
        try (DiskBackedValues values = new DiskBackedValues(folder)) {
            requireFolderOfOutput();
            ComplianceReport report = beans.getBean(ComplianceReader.class)
                    .read(
                            filter(),
                            new ComplianceReader.Reading(output.overdue(), beans.getBean(ParallelWork.class), values));
            try (WholeExport export =
                    WholeExport.of(folder, out -> ComplianceFormats.write(report, output.format(), out))) {
                write(export, standard);
            }
            if (report.papers().isEmpty() && (output.file() != null || output.format() != ReportFormat.TEXT)) {
                standard.err().println("No paper matches.");
            }
            return 0;
        } catch (IOException e) {
            throw output.unwritable(e);
        }
    }

    /** A typing error should not show only after minutes of reading. */
    private void requireFolderOfOutput() throws NoSuchFileException {
        Path file = output.file();
        Path folder = file == null ? null : file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
    }

    private void write(WholeExport export, CommandOutput standard) throws IOException {
        Path file = output.file();
        if (file != null) {
            export.saveAs(file);
            return;
        }
        export.copyTo(standard.out());
        if (standard.out().checkError()) {
            throw new ConfigurationException(
                    "Standard output did not take the whole report. Its disk may be full, or its reader gone");
        }
    }
}
