package pass.deposit.assembler.nihms;

import pass.deposit.assembler.Xml;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;

/** The {@code nihms-submit} document of July 2017. */
final class BulkMeta2017 implements BulkMeta {
    @Override
    public Xml write(NihmsFacts facts, DepositSubmission submission, Warnings warnings) {
        Venue venue = submission.article().venue();
        Xml root = new Xml("nihms-submit");
        root.add("manuscript")
                .with("publisher_pdf", "no")
                .with("show_publisher_pdf", "no")
                .with("embargo", facts.embargoMonths())
                .with("doi", submission.article().doi());
        Xml journal = root.add("journal-meta");
        journal.add("journal-id", venue.nlmAbbreviation()).with("journal-id-type", "nlm-ta");
        for (Issn issn : facts.issns()) {
            journal.add("issn", issn.number()).with("pub-type", issn.type() == Issn.Type.PRINT ? "ppub" : "epub");
        }
        journal.add("journal-title", facts.journal());
        root.add("title", facts.title().plain());
        facts.addContact(root, warnings).with("corrpi", "yes").with("pi", "yes");
        return root;
    }
}
