package pass.deposit.transport.invenio;

import java.io.IOException;
import java.time.LocalDate;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.FileSet;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.model.content.DepositSubmission;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes the body of the request that creates the draft, and the files. */
record InvenioAssembler(PackageOptions options, RecordMetadata metadata) implements Assembler {
    @Override
    public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
        ObjectNode draft = JsonNodeFactory.instance.objectNode();
        draft.set("metadata", metadata.of(submission, today, out.warnings()));
        JournalField.addTo(draft, submission.article().venue());
        draft.set(
                "access",
                submission.article().embargoAfter(today).map(AccessRule::until).orElseGet(AccessRule::open));
        draft.putObject("files").put("enabled", true);
        FileSet.write(draft, EntryNames.asGiven(submission.files(), out.warnings()), out);
    }
}
