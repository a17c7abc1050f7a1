package pass.deposit.assembler.mets;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.NamedFile;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.assembler.WrittenEntry;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Text;

/** Writes the files, and then the METS document that lists them with their digests. */
record MetsAssembler(PackageOptions options, ItemFields fields) implements Assembler {
    private static final String METS = "mets.xml";
    private static final String DESCRIPTION_ID = "dmd";
    private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+");

    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        Xml mets = new Xml("mets")
                .with("xmlns", "http://www.loc.gov/METS/")
                .with("xmlns:xlink", "http://www.w3.org/1999/xlink")
                .with("PROFILE", "DSpace METS SIP Profile 1.0");
        Xml dim = mets.add("dmdSec")
                .with("ID", DESCRIPTION_ID)
                .add("mdWrap")
                .with("MDTYPE", "OTHER")
                .with("OTHERMDTYPE", "DIM")
                .add("xmlData")
                .add("dim:dim")
                .with("xmlns:dim", "http://www.dspace.org/xmlns/dspace/dim")
                .with("dspaceType", "ITEM");
        fields.write(submission, today, dim, out.warnings());
        Xml group = mets.add("fileSec").add("fileGrp").with("USE", "CONTENT");
        Xml item = mets.add("structMap").add("div").with("DMDID", DESCRIPTION_ID);
        // The first file is the manuscript, if there is one. A pointer straight under the item makes it primary.
        item.add("fptr").with("FILEID", "file-1");

        int number = 0;
        for (NamedFile file : EntryNames.assign(submission.files(), Set.of(METS), out.warnings())) {
            String id = "file-" + ++number;
            String label = Text.line(file.file().name(), "the name of " + file.name(), out.warnings());
            describe(
                    group.add("file").with("ID", id),
                    out.add(file.name(), file.file()),
                    file.file().mediaType(),
                    label);
            item.add("div").with("LABEL", label).add("fptr").with("FILEID", id);
        }
        out.add(METS, mets.toBytes());
    }

    private void describe(Xml element, WrittenEntry entry, @Nullable String mediaType, @Nullable String label) {
        Checksum checksum = options.checksums().get(0);
        Matcher type = MEDIA_TYPE.matcher(requireNonNullElse(mediaType, "").strip());
        element.with("MIMETYPE", type.lookingAt() ? type.group() : null)
                .with("SIZE", entry.size())
                .with("CHECKSUM", entry.digest(checksum))
                .with("CHECKSUMTYPE", checksum.standardName())
                .add("FLocat")
                .with("LOCTYPE", "URL")
                .with("xlink:href", entry.path())
                .with("xlink:title", label);
    }
}
