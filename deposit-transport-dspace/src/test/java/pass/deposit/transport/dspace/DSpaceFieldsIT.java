package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.sandbox.DSpaceServer.Collection.OWN_FORM;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.contract.FundedPaper;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

/** What arrives of funding, ORCIDs and the licence, whatever DSpace's form or registry lacks. */
@Tag("full")
class DSpaceFieldsIT extends DSpaceTrial {
    private static final String SPONSORSHIP = "dc.description.sponsorship";

    private List<String> deliverFundedPaper(ObjectNode binding) throws Exception {
        parcel = new Parcel(
                new Packager(Plugins.assemblerOf(DSpaceRestConfigs.member(binding)), Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(FundedPaper.titled(title), "funded", Fixtures.NOW, folder.resolve("funded")),
                () -> true);
        List<String> warnings = warningsOfDelivery(binding);
        assertThat(item().state()).isEqualTo("archived");
        return warnings;
    }

    @Test
    void stockFormTakesTheFundingAndWarnsOfTheFieldsThatItLacks() throws Exception {
        ObjectNode binding = FundedPaper.withOrcidsAndLicence(binding());

        assertThat(deliverFundedPaper(binding)).hasSize(3).allMatch(warning -> warning.startsWith("Left out"));
        assertThat(item().field(SPONSORSHIP)).containsExactly(String.join("; ", FundedPaper.FUNDING));
        assertThat(check(binding).found()).contains("funding in " + SPONSORSHIP, "ORCIDs nowhere", "text nowhere");
    }

    @Test
    void formThatHasTheFieldsTakesEachValue() throws Exception {
        ObjectNode binding = FundedPaper.withOrcidsAndLicence(to(OWN_FORM));
        deliverFundedPaper(binding);

        assertThat(item().metadata())
                .containsAllEntriesOf(FundedPaper.ORCIDS_AND_LICENCE)
                .containsEntry(SPONSORSHIP, FundedPaper.FUNDING);
        assertThat(check(binding).found()).contains("ORCIDs in local.contributor.orcid", "URI in dc.rights.uri");
    }

    @Test
    void fundingCanBeTurnedOff() throws Exception {
        assertThat(deliverFundedPaper(binding().put("sponsorship-field", false)))
                .isEmpty();
        assertThat(item().metadata()).doesNotContainKey(SPONSORSHIP);
    }

    /** The form has both: the first is not registered, and the second takes only digits. */
    @ParameterizedTest
    @ValueSource(strings = {"local.funding.award", "dc.identifier.govdoc"})
    void fieldThatWouldFailTheDraftCostsAWarning(String field) throws Exception {
        assertThat(deliverFundedPaper(to(OWN_FORM).put("sponsorship-field", field)))
                .anyMatch(warning -> warning.startsWith("Left out " + field));
        assertThat(item().metadata()).doesNotContainKey(field);
    }

    @Test
    void fixedValueStandsInForFundingThatTheFormRefuses() throws Exception {
        ObjectNode binding = to(OWN_FORM).put("sponsorship-field", "dc.identifier.govdoc");
        binding.putObject("fixed-values").put("dc.identifier.govdoc", "7");
        deliverFundedPaper(binding);

        assertThat(item().field("dc.identifier.govdoc")).containsExactly("7");
    }
}
