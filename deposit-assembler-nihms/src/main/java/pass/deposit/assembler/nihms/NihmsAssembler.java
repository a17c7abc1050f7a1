package pass.deposit.assembler.nihms;

import pass.deposit.assembler.Assembler;
import java.time.format.DateTimeFormatter;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.assembler.EntryNames;
import java.io.IOException;
import pass.deposit.model.Ids;
import java.time.Instant;
import java.util.List;
import java.time.LocalDate;
import java.util.Locale;
import pass.deposit.assembler.NamedFile;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import java.util.Set;
import java.net.URI;
import java.time.ZoneId;
import static java.nio.charset.StandardCharsets.UTF_8;
/** Builds a flat archive of the files, then the manifest, then the metadata. */
record NihmsAssembler(PackageOptions options, BulkMeta metadata) implements Assembler {
    static final String METADATA = "bulk_meta.xml";
    private static final String MANIFEST = "manifest.txt";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss", Locale.ROOT);

    @Override
    public String packageName(URI submission, Instant now) {
        return options.specification() + "_" + TIME.format(now.atZone(ZoneId.systemDefault())) + "_"
                + EntryNames.safe(Ids.lastSegment(submission)) + options.archive().extension();
    }

    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        // Both come before any file is read, so that a Submission that NIHMS cannot take fails at once.
        byte[] xml = metadata.write(NihmsFacts.of(submission, today, out.warnings()), submission, out.warnings()).toBytes();
        List<NamedFile> files = EntryNames.assign(submission.files(), Set.of(MANIFEST, METADATA), out.warnings());
        String manifest = NihmsManifest.write(files, out.warnings());
        for (NamedFile file : files) {
            out.add(file.name(), file.file());
        }
        out.add(MANIFEST, manifest.getBytes(UTF_8));
        out.add(METADATA, xml);
    }
}
