package pass.deposit.assembler.nihms;

import pass.deposit.assembler.Xml;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Warnings;

/** Writes bulk_meta.xml for one generation of NIHMS's DTD. The order of the elements is binding. */
interface BulkMeta {
    Xml write(NihmsFacts facts, DepositSubmission submission, Warnings warnings);
}
