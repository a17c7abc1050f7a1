package pass.deposit.assembler.nihms;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.Award;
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
        Map<String, Award> listed = new LinkedHashMap<>();
        for (Award award : awards) {
            String funder = award.funderKey() == null ? null : funders.get(award.funderKey());
            if (funder == null) {
                warnings.add("Left out the grant " + Text.quoted(requireNonNullElse(award.number(), "")) + ": "
                        + (award.funderKey() == null
                                ? "it has no primary funder with a localKey."
                                : "funder-mapping does not have " + Text.quoted(award.funderKey()) + " ("
                                        + Text.brief(requireNonNullElse(award.funderName(), "no name"), 200) + ")."));
            } else {
                listed.merge(funder + " " + AwardNumbers.key(award), award, (one, again) -> once(one, again, warnings));
            }
        }
        if (!listed.isEmpty()) {
            Xml grants = root.add("grants");
            for (Award award : listed.values()) {
                Xml grant =
                        grants.add("grant").with("id", award.number()).with("funder", funders.get(award.funderKey()));
                Optional.ofNullable(award.pi()).ifPresent(pi -> NihmsFacts.describe(grant.add("PI"), pi, warnings));
            }
        }
    }

    private static Award once(Award one, Award again, Warnings warnings) {
        if (one.number() != null && again.number() != null && !one.equals(again)) {
            warnings.add("Listed the grants " + Text.quoted(one.number()) + " and " + Text.quoted(again.number())
                    + " as one.");
        }
        return one.pi() == null ? again : one;
    }
}
