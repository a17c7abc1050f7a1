package pass.deposit.assembler.nihms;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Awards;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.RichText.Style;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;

/**
 * The {@code manuscript-submit} document of May 2022.
 *
 * @param funders NIHMS's key for each funder, by the funder's {@code localKey}
 */
record BulkMeta2022(Map<String, String> funders) implements BulkMeta {
    static final List<String> FUNDERS =
            List.of("nih", "ahrq", "aspr", "cdc", "epa", "fda", "hhmi", "nasa", "nist", "va");
    private static final Map<Style, String> STYLES =
            Map.of(Style.ITALIC, "i", Style.BOLD, "b", Style.SUBSCRIPT, "sub", Style.SUPERSCRIPT, "sup");

    @Override
    public Xml write(NihmsFacts facts, DepositSubmission submission, Warnings warnings) {
        if (facts.contact().email() == null) {
            throw new UnusableSubmissionException("NIHMS needs its contact's e-mail address, and "
                    + Text.quoted(facts.contact().plainName()) + " has none. Give that User an email");
        }
        Venue venue = submission.article().venue();
        Xml root = new Xml("manuscript-submit")
                .with("embargo-months", facts.embargoMonths())
                .with("doi", submission.article().doi());
        Xml journal = root.add("journal-meta");
        journal.add("nlm-ta", venue.nlmAbbreviation());
        for (Issn issn : facts.issns()) {
            journal.add("issn", issn.number())
                    .with("issn-type", issn.type() == Issn.Type.PRINT ? "print" : "electronic");
        }
        journal.add("journal-title", facts.journal());
        root.addStyled("manuscript-title", facts.title(), STYLES);
        facts.addContact(root, warnings).with("person-type", "author");
        addGrants(root, submission.awards(), warnings);
        return root;
    }

    private void addGrants(Xml root, List<Award> awards, Warnings warnings) {
        List<Award> mapped = new ArrayList<>();
        for (Award award : awards) {
            if (award.funderKey() != null && funders.containsKey(award.funderKey())) {
                mapped.add(award);
            } else {
                warnings.add("Left out the grant " + Text.quoted(requireNonNullElse(award.number(), "")) + ": "
                        + (award.funderKey() == null
                                ? "it has no primary funder with a localKey."
                                : "funder-mapping does not have " + Text.quoted(award.funderKey()) + " ("
                                        + Text.brief(requireNonNullElse(award.funderName(), "no name"), 200) + ")."));
            }
        }
        if (!mapped.isEmpty()) {
            Xml grants = root.add("grants");
            for (Award award : Awards.distinct(mapped, this::owner, warnings)) {
                Xml grant =
                        grants.add("grant").with("id", award.number()).with("funder", funders.get(award.funderKey()));
                Optional.ofNullable(award.pi()).ifPresent(pi -> NihmsFacts.describe(grant.add("PI"), pi, warnings));
            }
        }
    }

    /** All of NIH's institutes are one funder here. Grants with no number can be told apart only by their PIs. */
    private String owner(Award award) {
        return funders.get(award.funderKey()) + (award.number() == null ? " " + award.pi() : "");
    }
}
