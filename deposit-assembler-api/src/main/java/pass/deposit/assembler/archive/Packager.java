package pass.deposit.assembler.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.WrittenEntry;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;

/** Runs an assembler, and leaves its whole package in a file. */
public record Packager(Assembler assembler, ContentSource content, long sizeLimit) {
    /** On failure the file is left for the caller to delete. */
    public SpooledPackage build(DepositSubmission submission, String name, Instant now, Path file) throws IOException {
        Warnings warnings = new Warnings();
        submission.warnings().forEach(warnings::add);
        try (Archive archive = Archive.create(assembler.options().archive(), file, now)) {
            assembler.assemble(
                    submission,
                    LocalDate.ofInstant(now, ZoneOffset.UTC),
                    new Entries(archive, warnings, submission.files().size() == 1));
            archive.finish();
        }
        return new SpooledPackage(
                file, name, Files.size(file), assembler.options(), submission.article(), warnings.list());
    }

    private final class Entries implements PackageWriter {
        private final Archive archive;
        private final Warnings warnings;
        private final boolean oneFile;
        private final Set<String> paths = new HashSet<>();
        private final Digests digests = new Digests(assembler.options().checksums());
        private long total;

        Entries(Archive archive, Warnings warnings, boolean oneFile) {
            this.oneFile = oneFile;
            this.archive = archive;
            this.warnings = warnings;
        }

        @Override
        public WrittenEntry add(String path, DepositFile file) throws IOException {
            try (ContentSource.Content opened = content.open(file)) {
                if (opened.size() == 0 && (oneFile || file.role() == FileRole.MANUSCRIPT)) {
                    throw new UnusableSubmissionException("the manuscript " + Text.quoted(file.name())
                            + " is empty (0 bytes). Upload it again, or remove that File");
                }
                if (opened.size() == 0) {
                    warnings.add("The file " + Text.quoted(file.name()) + " is empty.");
                }
                return add(path, opened.size(), opened.bytes());
            }
        }

        @Override
        public WrittenEntry add(String path, byte[] bytes) throws IOException {
            return add(path, bytes.length, new ByteArrayInputStream(bytes));
        }

        private WrittenEntry add(String path, long size, InputStream bytes) throws IOException {
            if (!paths.add(path)) {
                throw new IllegalStateException("The assembler wrote the entry " + path + " twice");
            }
            total += size;
            if (total > sizeLimit) {
                throw new PackageTooLargeException(sizeLimit);
            }
            archive.add(path, size, digests.watching(bytes));
            return new WrittenEntry(path, size, digests.finish());
        }

        @Override
        public Warnings warnings() {
            return warnings;
        }
    }
}
