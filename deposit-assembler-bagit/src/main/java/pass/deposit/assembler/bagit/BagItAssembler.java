package pass.deposit.assembler.bagit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.NamedFile;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.assembler.WrittenEntry;
import pass.deposit.model.content.DepositSubmission;

/** Writes the payload, then the tag files, then the manifests of those. Entry names need no escaping in a manifest. */
record BagItAssembler(PackageOptions options, BagInfo info) implements Assembler {
    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        List<WrittenEntry> payload = new ArrayList<>();
        for (NamedFile file : EntryNames.assign(submission.files(), Set.of(), out.warnings())) {
            payload.add(out.add("data/" + file.name(), file.file()));
        }
        List<WrittenEntry> tags = new ArrayList<>(addManifests("manifest", payload, out));
        tags.add(out.add("bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n".getBytes(UTF_8)));
        tags.add(out.add("bag-info.txt", info.render(submission, today, payload).getBytes(UTF_8)));
        addManifests("tagmanifest", tags, out);
    }

    private List<WrittenEntry> addManifests(String kind, List<WrittenEntry> entries, PackageWriter out)
            throws IOException {
        List<WrittenEntry> manifests = new ArrayList<>();
        for (Checksum checksum : options.checksums()) {
            String lines = entries.stream()
                    .map(entry -> entry.digest(checksum) + " " + entry.path() + "\n")
                    .collect(joining());
            manifests.add(
                    out.add(kind + "-" + checksum.name().toLowerCase(Locale.ROOT) + ".txt", lines.getBytes(UTF_8)));
        }
        return manifests;
    }
}
