package pass.deposit.transport.contract;

import java.util.List;
import java.util.Map;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import tools.jackson.databind.node.ObjectNode;

/** A paper with two awards, one of them in two spellings, and three authors of whom the first has no ORCID. */
public final class FundedPaper {
    public static final List<String> FUNDING = List.of("Pond Institute: R01EY000617", "Reed Fund: RF-22");

    /** What DSpace holds after a delivery {@link #withOrcidsAndLicence}. */
    public static final Map<String, List<String>> ORCIDS_AND_LICENCE = Map.of(
            "local.contributor.orcid", List.of("Ångström, Zoë [0000-0002-1825-0097]"),
            "dc.rights", List.of("Ponds & Newts 1.0"),
            "dc.rights.uri", List.of("https://licences.example.org/ponds/1.0"));

    private FundedPaper() {}

    /** The last author's ORCID has a wrong check digit. */
    public static DepositSubmission titled(String title) {
        List<Map<String, String>> authors = List.of(
                Map.of("author", "Kit Sample"),
                Map.of("author", "Zoë Ångström", "orcid", "https://orcid.org/0000-0002-1825-0097"),
                Map.of("author", "Noor Example", "orcid", "https://orcid.org/0000-0002-1825-0098"));
        return Fixtures.submission(
                Map.of("title", title, "authors", authors),
                Fixtures.SUBMITTER,
                List.of(
                        new Award("R01EY000617", "Pond Institute", null, null, List.of()),
                        new Award("RF-22", "Reed Fund", null, null, List.of()),
                        new Award("R01 EY000617", "Pond Institute", null, null, List.of())),
                List.of(Fixtures.file("paper.pdf", FileRole.MANUSCRIPT, null)));
    }

    public static ObjectNode withOrcidsAndLicence(ObjectNode binding) {
        binding.putObject("licence")
                .put("text", "Ponds & Newts 1.0")
                .put("uri", "https://licences.example.org/ponds/1.0");
        return binding.put("orcid-field", "local.contributor.orcid");
    }
}
