package pass.deposit.assembler.nihms;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.NamedFile;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.model.Ids;
import pass.deposit.model.content.DepositSubmission;

/** Builds a flat archive of the files, then the manifest, then the metadata. */
record NihmsAssembler(PackageOptions options, BulkMeta metadata) implements Assembler {
    static final String METADATA = "bulk_meta.xml";
    private static final String MANIFEST = "manifest.txt";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss", Locale.ROOT);

    @Override
    public String packageName(URI submission, Instant now) {
        return options.specification() + "_" + TIME.format(now.atZone(ZoneId.systemDefault())) + "_"
                + EntryNames.safe(Ids.lastSegment(submission))
                + options.archive().extension();
    }

    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        // Both come before any file is read, so that a Submission that NIHMS cannot take fails at once.
        byte[] xml = metadata.write(NihmsFacts.of(submission, today, out.warnings()), submission, out.warnings())
                .toBytes();
        List<NamedFile> files = EntryNames.assign(submission.files(), Set.of(MANIFEST, METADATA), out.warnings());
        String manifest = NihmsManifest.write(files, out.warnings());
        for (NamedFile file : files) {
            out.add(file.name(), file.file());
        }
        out.add(MANIFEST, manifest.getBytes(UTF_8));
        out.add(METADATA, xml);
    }
}
