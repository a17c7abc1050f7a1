package pass.deposit.assembler.nihms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.NamedFile;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;

/** Writes manifest.txt: a line of type, label and name for each other entry. */
final class NihmsManifest {
    private NihmsManifest() {}

    static String write(List<NamedFile> files, Warnings warnings) {
        long manuscripts = files.stream()
                .filter(file -> file.file().role() == FileRole.MANUSCRIPT)
                .count();
        if (manuscripts == 0) {
            throw new UnusableSubmissionException(
                    "NIHMS needs a manuscript, and no File has that fileRole. Set the main text's fileRole to \"manuscript\"");
        }
        Map<String, Map<String, Integer>> used = new HashMap<>();
        StringBuilder manifest = new StringBuilder();
        for (NamedFile file : files) {
            FileRole role = file.file().role();
            String type = role == FileRole.SUPPLEMENTAL ? "supplement" : role.wire();
            String wanted = Text.line(file.file().description(), "the description of " + file.name(), warnings);
            boolean needsNone = wanted == null && role == FileRole.MANUSCRIPT && manuscripts == 1;
            String label = needsNone ? "" : unique(wanted, type, used.computeIfAbsent(type, first -> new HashMap<>()));
            if (wanted != null
                    && !label.equals(requireNonNull(file.file().description()).strip())) {
                warnings.add("Changed the label of " + file.name() + " to " + Text.quoted(label)
                        + ", so that it is one line and unlike the others.");
            }
            manifest.append(type)
                    .append('\t')
                    .append(label)
                    .append('\t')
                    .append(file.name())
                    .append('\n');
        }
        return manifest + "bulksub_meta_xml\tSubmission Metadata\t" + NihmsAssembler.METADATA;
    }

    /** The map has each label that is taken, with the last number that was put after it. */
    private static String unique(@Nullable String wanted, String type, Map<String, Integer> used) {
        String stem = requireNonNullElse(wanted, type);
        String label = wanted;
        while (label == null || used.putIfAbsent(label, 0) != null) {
            label = stem + "-" + used.merge(stem, 1, Integer::sum);
        }
        return label;
    }
}
