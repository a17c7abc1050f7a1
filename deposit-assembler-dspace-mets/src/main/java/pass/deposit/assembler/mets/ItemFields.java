package pass.deposit.assembler.mets;

import java.time.LocalDate;
import pass.deposit.assembler.DublinCore;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Warnings;

/** Writes a Submission as DSpace's fields. Apart from the embargo's and those that a binding names, all are in a stock registry. */
record ItemFields(String embargoField, boolean investigatorsAsAuthors, OptionalFields optional) {
    void write(DepositSubmission submission, LocalDate today, Xml dim, Warnings warnings) {
        DublinCore.of(submission, investigatorsAsAuthors, optional, warnings)
                .forEach((field, values) -> values.forEach(value -> add(dim, field, value)));
        submission.article().embargoAfter(today).ifPresent(end -> add(dim, embargoField, end.toString()));
    }

    private static void add(Xml dim, String field, String value) {
        String[] name = field.split("\\.", -1);
        dim.add("dim:field", value)
                .with("mdschema", name[0])
                .with("element", name[1])
                .with("qualifier", name.length > 2 ? name[2] : null);
    }
}
