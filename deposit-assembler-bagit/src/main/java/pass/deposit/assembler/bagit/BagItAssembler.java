package pass.deposit.assembler.bagit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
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
import pass.deposit.model.Ids;
import pass.deposit.model.content.DepositSubmission;

/**
 * Writes the payload, then the tag files, then the manifests of those. Entry names need no escaping in a manifest.
 *
 * @param topFolder whether the bag is in a folder of the archive, and not at its root
 * @param plainName whether the package is named like that folder, with the archive's extension
 */
record BagItAssembler(PackageOptions options, BagInfo info, boolean topFolder, boolean plainName) implements Assembler {
    @Override
    public String packageName(URI submission, Instant now) {
        return plainName
                ? bagName(submission) + options.archive().extension()
                : Assembler.super.packageName(submission, now);
    }

    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        String root = topFolder ? bagName(submission.id()) + "/" : "";
        List<WrittenEntry> payload = new ArrayList<>();
        for (NamedFile file : EntryNames.assign(submission.files(), Set.of(), out.warnings())) {
            payload.add(out.add(root + "data/" + file.name(), file.file()));
        }
        List<WrittenEntry> tags = new ArrayList<>(addManifests(root, "manifest", payload, out));
        tags.add(out.add(
                root + "bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n".getBytes(UTF_8)));
        tags.add(out.add(
                root + "bag-info.txt",
                info.render(submission, today, payload, out.warnings()).getBytes(UTF_8)));
        addManifests(root, "tagmanifest", tags, out);
    }

    private static String bagName(URI submission) {
        return EntryNames.safe(Ids.lastSegment(submission));
    }

    private List<WrittenEntry> addManifests(String root, String kind, List<WrittenEntry> entries, PackageWriter out)
            throws IOException {
        List<WrittenEntry> manifests = new ArrayList<>();
        for (Checksum checksum : options.checksums()) {
            String lines = entries.stream()
                    .map(entry -> entry.digest(checksum) + " " + entry.path().substring(root.length()) + "\n")
                    .collect(joining());
            manifests.add(out.add(
                    root + kind + "-" + checksum.name().toLowerCase(Locale.ROOT) + ".txt", lines.getBytes(UTF_8)));
        }
        return manifests;
    }
}
