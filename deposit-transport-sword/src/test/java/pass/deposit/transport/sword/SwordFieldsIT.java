package pass.deposit.transport.sword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Servers;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.contract.FundedPaper;
import pass.deposit.transport.contract.Plugins;
import pass.deposit.transport.contract.TransportTrial;
import tools.jackson.databind.node.ObjectNode;

/** What arrives of funding, ISSNs, ORCIDs and the licence, whatever DSpace's registry lacks. */
@Tag("full")
class SwordFieldsIT extends TransportTrial {
    private static final String SPONSORSHIP = "dc.description.sponsorship";

    private final DSpaceServer dspace = Servers.dspace();

    @Override
    protected ObjectNode binding() {
        return Configs.sword(dspace.sword(), DSpaceServer.DIRECT);
    }

    private List<String> warningsOfDelivery(ObjectNode binding) throws Exception {
        parcel = new Parcel(
                new Packager(Plugins.assemblerOf(Configs.dspace(binding)), Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(FundedPaper.titled(title), "funded", Fixtures.NOW, folder.resolve("funded")),
                () -> true);
        List<String> warnings = with(binding, session -> {
            session.commit(session.stage(parcel, FIRST));
            return session.warnings();
        });
        assertThat(folder.toFile().list()).as("no copy is left").containsOnly("spooled", "funded");
        return warnings;
    }

    private DSpaceServer.Item item() {
        assertThat(dspace.items(title)).singleElement().extracting("state").isEqualTo("archived");
        return dspace.items(title).get(0);
    }

    @Test
    void fundingAndIssnsArriveWithNoSetting() throws Exception {
        assertThat(warningsOfDelivery(binding())).isEmpty();
        assertThat(item().field(SPONSORSHIP)).isEqualTo(FundedPaper.FUNDING);
        assertThat(item().field("dc.identifier.issn")).containsExactly("1234-5679");
        assertThat(item().metadata()).doesNotContainKeys("dc.rights", "dc.rights.uri");
        assertThat(check(binding()).found())
                .contains("funding in " + SPONSORSHIP, "ISSNs in dc.identifier.issn", "no ORCIDs");
    }

    @Test
    void settingsNameTheFieldsAndTheLicence() throws Exception {
        ObjectNode binding = FundedPaper.withOrcidsAndLicence(binding()).put("sponsorship-field", false);

        assertThat(warningsOfDelivery(binding)).isEmpty();
        assertThat(item().metadata())
                .containsAllEntriesOf(FundedPaper.ORCIDS_AND_LICENCE)
                .doesNotContainKey(SPONSORSHIP);
    }

    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    void fieldThatTheRegistryLacksCostsAWarningAndNothingElse(boolean twoStep) throws Exception {
        ObjectNode binding = FundedPaper.withOrcidsAndLicence(binding())
                .put("two-step", twoStep)
                .put("sponsorship-field", twoStep ? "local.funding.award" : "noschema.funding");
        String field = binding.path("sponsorship-field").asString();

        assertThat(warningsOfDelivery(binding)).singleElement().asString().contains("Left out " + field);
        assertThat(item().metadata()).containsAllEntriesOf(FundedPaper.ORCIDS_AND_LICENCE);
        assertThat(item().files()).extracting("size").containsExactly(45L);
        assertThat(check(binding).found()).contains("funding nowhere", "ORCIDs in local.contributor.orcid");
        assertThat(check(binding).warnings()).singleElement().asString().contains(field);
    }

    @Test
    void withNoWayToReadTheRegistryARefusedDraftIsSentAgainWithoutTheFields() throws Exception {
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.answer(Gateway.matching("/api"), PassOn.NEVER, 403);
            gateway.alterReplyBodies(body -> body.replace(":" + dspace.port(), ":" + gateway.port()));
            ObjectNode binding = Configs.sword(
                            dspace.sword().replace(":" + dspace.port(), ":" + gateway.port()), DSpaceServer.DIRECT)
                    .put("sponsorship-field", "local.funding.award");

            assertThat(warningsOfDelivery(binding))
                    .anyMatch(warning -> warning.contains("Left out local.funding.award"));
            assertThat(check(binding).untested()).anyMatch(what -> what.contains("registry"));
        }
        assertThat(item().field("dc.contributor.author")).hasSize(3);
    }
}
