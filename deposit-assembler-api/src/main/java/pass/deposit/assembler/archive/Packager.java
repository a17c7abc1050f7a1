package pass.deposit.assembler.archive;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Checksum;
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
import pass.deposit.model.record.ShippedFile;

/** Runs an assembler, and leaves its whole package in a file. */
public record Packager(Assembler assembler, ContentSource content, long sizeLimit) {
    private static final List<Checksum> FOR_THE_RECORD = List.of(Checksum.MD5, Checksum.SHA256);

    /** On failure the file is left for the caller to delete. */
    public SpooledPackage build(DepositSubmission submission, String name, Instant now, Path file) throws IOException {
        Warnings warnings = new Warnings();
        submission.warnings().forEach(warnings::add);
        List<ShippedFile> shipped = new ArrayList<>();
        try (Archive archive = Archive.create(assembler.options().archive(), file, now)) {
            assembler.assemble(
                    submission,
                    LocalDate.ofInstant(now, ZoneOffset.UTC),
                    new Entries(archive, warnings, submission.files().size() == 1, shipped));
            archive.finish();
        }
        return new SpooledPackage(
                file,
                name,
                Files.size(file),
                assembler.options(),
                submission.article(),
                warnings.list(),
                List.copyOf(shipped));
    }

    private final class Entries implements PackageWriter {
        private final Archive archive;
        private final Warnings warnings;
        private final boolean oneFile;
        private final Set<String> paths = new HashSet<>();
        private final List<ShippedFile> shipped;
        private long total;

        Entries(Archive archive, Warnings warnings, boolean oneFile, List<ShippedFile> shipped) {
            this.shipped = shipped;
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
                Map<Checksum, String> digests = write(path, opened.size(), opened.bytes(), FOR_THE_RECORD);
                shipped.add(new ShippedFile(
                        path.substring(path.lastIndexOf('/') + 1),
                        opened.size(),
                        requireNonNull(digests.get(Checksum.MD5)),
                        requireNonNull(digests.get(Checksum.SHA256))));
                digests.keySet().retainAll(assembler.options().checksums());
                return new WrittenEntry(path, opened.size(), digests);
            }
        }

        @Override
        public WrittenEntry add(String path, byte[] bytes) throws IOException {
            return new WrittenEntry(
                    path, bytes.length, write(path, bytes.length, new ByteArrayInputStream(bytes), List.of()));
        }

        /** Returns the digests that the options ask for, and the further ones. */
        private Map<Checksum, String> write(String path, long size, InputStream bytes, List<Checksum> further)
                throws IOException {
            if (!paths.add(path)) {
                throw new IllegalStateException("The assembler wrote the entry " + path + " twice");
            }
            total += size;
            if (total > sizeLimit) {
                throw new PackageTooLargeException(sizeLimit);
            }
            Digests digests = new Digests(
                    Stream.concat(assembler.options().checksums().stream(), further.stream())
                            .toList(),
                    size);
            archive.add(path, size, digests.watching(bytes));
            return digests.finish();
        }

        @Override
        public Warnings warnings() {
            return warnings;
        }
    }
}
