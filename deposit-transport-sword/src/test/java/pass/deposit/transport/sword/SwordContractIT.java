package pass.deposit.transport.sword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.HttpTransportContract;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

@Tag("full")
class SwordContractIT extends HttpTransportContract {
    private final DSpaceServer dspace = Servers.dspace();

    /** Where the test reaches DSpace, whose links always name its own port. */
    private String sword = dspace.sword();

    @Override
    protected ObjectNode binding() {
        return Configs.sword(sword, DSpaceServer.DIRECT);
    }

    @Override
    protected Assembler assembler() {
        return Plugins.assemblerOf(Configs.dspace(binding()));
    }

    @Override
    protected Transport transport(ObjectNode binding) {
        String rewrite = "jscholarship.hack.sword.statement.uri-";
        return Plugins.transport(
                binding,
                Plugins.context(
                        Waiting.PATIENCE, Map.of(rewrite + "prefix", dspace.sword(), rewrite + "replacement", sword)));
    }

    @Override
    protected FaultProxy proxy() {
        return new FaultProxy(dspace.port()).transparent();
    }

    @Override
    protected int serverPort() {
        return dspace.port();
    }

    @Override
    protected ObjectNode through(int port) {
        sword = dspace.sword().replace(":" + dspace.port(), ":" + port);
        return binding();
    }

    /** DSpace has no setting for that. */
    @Override
    protected void denyQuestions() {
        through(gateway().port());
        gateway().answer(Gateway.matching("^GET .*/(edit|statement)/"), PassOn.NEVER, 403);
    }

    @Override
    protected ObjectNode unreachable() {
        return Configs.sword("http://127.0.0.1:" + Ports.free() + "/server/swordv2", DSpaceServer.DIRECT);
    }

    @Override
    protected int finished() {
        return dspace.items(title).size() - unfinished();
    }

    @Override
    protected int unfinished() {
        return (int) dspace.items(title).stream()
                .filter(item -> item.state().equals("draft"))
                .count();
    }

    @Override
    protected void takeAway() {
        curate("delete");
    }

    private void curate(String action) {
        dspace.curate(action, dspace.items(title).get(0));
    }

    private String state(ObjectNode binding, Receipt receipt) throws TransportException {
        return transport(binding).status(receipt.statusRef(), null).state();
    }

    @Test
    void itemThatAReviewerRejectedIsNotTakenForADraft() throws TransportException {
        ObjectNode reviewed = Configs.sword(dspace.sword(), DSpaceServer.REVIEWED);
        Staged staged = with(reviewed, session -> session.stage(parcel, FIRST));
        Receipt receipt = commit(staged);
        assertThat(receipt.item()).isNull();
        assertThat(state(reviewed, receipt)).endsWith("/inreview");
        curate("reject");
        assertThat(transport(reviewed).status(receipt.statusRef(), null))
                .isEqualTo(new RemoteStatus(
                        "http://dspace.org/state/inprogress", null, false, "rejected in review, reason: Not suitable"));
        assertThat(inquire(staged)).isInstanceOf(Finding.Committed.class);
    }

    @Test
    void itemThatANewerVersionHasReplacedIsStillArchived() throws TransportException {
        Receipt receipt = commit(stage(FIRST));
        assertThat(receipt.itemId()).isEqualTo(dspace.items(title).get(0).id());
        curate("replace");
        assertThat(state(binding(), receipt)).endsWith("/archived");
    }

    @ParameterizedTest(name = "two-step: {0}, REST API: {1}")
    @CsvSource({"true,true,0", "false,true,0", "true,false,1", "false,false,1"})
    void packageThatIsSentAgainWithNoChecksumIsVerifiedAnotherWayOrGetsAWarning(
            boolean twoStep, boolean restApi, int warnings) throws TransportException {
        ObjectNode binding = through(gateway().port()).put("two-step", twoStep);
        gateway().answer(request -> !restApi && request.path().contains("/api"), PassOn.NEVER, 404);
        gateway()
                .beforeEach(request -> gateway()
                        .alterRequestBodies(
                                body -> request.headers().containsKey("Content-md5") ? body + "damage" : body));

        try (TransportSession session = transport(binding).open()) {
            session.commit(session.stage(parcel, FIRST));
            assertThat(session.warnings()).hasSize(warnings).allMatch(warning -> warning.contains("checksum"));
        }
        assertThat(gateway().seen())
                .filteredOn(line -> line.matches("POST .*/collection/.*"))
                .hasSize(2);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void packageThatIsDamagedTwiceIsNeverCommitted() {
        gateway().alterRequestBodies(body -> body.startsWith("PK") ? body + "damage" : body);
        assertThat(failure(through(gateway().port()))).hasMessageContaining("has stored the package with the MD5");
        assertThat(finished()).isZero();
    }

    @Test
    void onlyTheRepositorysOwnErrorDocumentShowsThatAPackageWasNotTaken() {
        repack(new PackageOptions("urn:unheard-of", ArchiveFormat.ZIP, List.of()));
        assertThat(failure(binding().put("two-step", false)))
                .extracting("kind", "reach")
                .containsExactly(Kind.REFUSED, Reach.NOT_BEGUN);
    }

    @Test
    void administratorDoesNotDiscardAnItemThatWasCommitted() throws TransportException {
        ObjectNode administrator = binding().put("username", DSpaceServer.ADMIN);
        try (TransportSession session = transport(administrator).open()) {
            Staged staged = session.stage(parcel, FIRST);
            session.commit(staged);
            assertThatThrownBy(() -> session.discard(staged)).hasMessageContaining("was not removed");
        }
        assertThat(finished()).isOne();
    }

    @Test
    void sweepReportsADraftThatSomebodyCompleted() throws TransportException {
        Receipt receipt = commit(stage(FIRST));
        Optional<Receipt> found = with(binding(), session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(found).hasValue(receipt);
    }

    @Test
    void withdrawnItemIsToldFromAWrongPasswordAndFromADeletedOne() throws TransportException {
        Receipt receipt = commit(stage(FIRST));
        assertThatThrownBy(() -> state(refused(), receipt))
                .hasMessageContaining("403")
                .extracting("kind")
                .isEqualTo(Kind.UNAVAILABLE);
        curate("withdraw");
        assertThat(state(binding(), receipt)).isEqualTo("http://dspace.org/state/withdrawn");
        curate("delete");
        assertThatThrownBy(() -> state(binding(), receipt))
                .hasMessageContaining("404")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
    }

    @Test
    void illFormedAtomStatementIsReadIfNothingElseIs() throws TransportException {
        Receipt receipt = commit(stage(FIRST));
        String atom = Web.send(Web.to(URI.create(receipt.statusRef()))
                .header("Authorization", Web.basic(DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD)));
        assertThat(atom).contains("<http://");
        // With a fragment the reference leads to no receipt, and so to no RDF.
        assertThat(transport(binding())
                        .status(receipt.statusRef() + "#alone", null)
                        .state())
                .endsWith("/archived");
    }

    @Test
    void collectionThatTheServiceDocumentDoesNotListIsRefusedUnsent() {
        assertThat(failure(Configs.sword(dspace.sword(), "/collection/123456789/99")))
                .hasMessageContainingAll("does not list", DSpaceServer.DIRECT)
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
    }

    @Test
    void requestThatSpoilsDSpacesSharedChecksumDoesNotFailTheUpload() throws Exception {
        Receipt other = commit(stage(FIRST));
        try (FaultProxy proxy = new FaultProxy(dspace.port()).transparent()) {
            // Bytes before a zip are ignored by its readers, and make the upload long enough to be interrupted.
            byte[] zip = Files.readAllBytes(parcel.spooled().file());
            Files.write(Files.write(parcel.spooled().file(), new byte[2 << 20]), zip, StandardOpenOption.APPEND);
            repack(parcel.spooled().options());
            proxy.on(
                    FaultProxy.Moment.DURING,
                    "^POST",
                    FaultProxy.Effect.NONE,
                    () -> IntStream.range(0, 10)
                            .forEach(poll -> Web.send(Web.to(URI.create(other.statusRef()))
                                    .header(
                                            "Authorization",
                                            Web.basic(DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD)))));
            with(
                    Configs.sword("http://127.0.0.1:" + proxy.port() + "/server/swordv2", DSpaceServer.DIRECT),
                    session -> session.stage(parcel, SECOND));
            assertThat(proxy.requests())
                    .filteredOn(request -> request.startsWith("POST"))
                    .extracting(request -> request.contains("Content-MD5"))
                    .containsExactly(true, false);
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 1);
    }

    @Test
    void draftThatBrokenLinksLeftBehindIsRecognisedAndRemoved() throws Exception {
        Staged first = stage(FIRST);
        Staged stored = new Staged(stage(SECOND).reference().replace("/swordv2/", "/swordv2/swordv2/"), first.size());

        try (AutoCloseable unused = dspace.set(DSpaceServer.SWORD_URL, "")) {
            assertThat(inquire(stored)).isEqualTo(new Finding.Waiting());
            assertThatThrownBy(() -> commit(stored)).hasMessageContaining("swordv2-server.url");
            with(binding(), session -> session.sweep(parcel, List.of(FIRST)));
            assertThat(List.of(finished(), unfinished())).containsExactly(0, 1);
        }

        commit(stored);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void collectionIsFoundInANestedServiceDocument() throws Exception {
        try (AutoCloseable unused = dspace.set("swordv2-server.expose-communities", "true")) {
            commit(stage(FIRST));
            assertThat(failure(Configs.sword(dspace.sword(), "/collection/123456789/99")))
                    .hasMessageContainingAll("does not list", DSpaceServer.DIRECT);
        }
        assertThat(finished()).isOne();
    }

    @Test
    void checkComparesThePackagingAndSaysWhatItCouldNotTest() throws TransportException {
        CheckResult sound =
                with(binding(), session -> session.check(parcel.spooled().options()));
        assertThat(sound.warnings()).isEmpty();
        assertThat(sound.untested()).anyMatch(what -> what.contains("embargo.field.terms"));

        PackageOptions bag = new PackageOptions("bagit-1.0", ArchiveFormat.ZIP, List.of());
        assertThatThrownBy(() -> with(binding(), session -> session.check(bag)))
                .hasMessageContainingAll("does not accept the packaging bagit-1.0", "METSDSpaceSIP");
    }

    @Test
    void mediationThatIsOffAsShippedIsLastingAndNamesItsSetting() throws Exception {
        String setting = "swordv2-server.on-behalf-of.enable";
        try (AutoCloseable unused = dspace.set(setting, "")) {
            assertThat(failure(
                            binding().put("username", DSpaceServer.ADMIN).put("on-behalf-of", DSpaceServer.DEPOSITOR)))
                    .hasMessageContaining(setting)
                    .extracting("kind")
                    .isEqualTo(Kind.REFUSED);
        }
        assertThat(dspace.items(title)).isEmpty();
    }

    @Test
    void swordErrorIsQuotedAndFinal() {
        repack(new PackageOptions("urn:unheard-of", ArchiveFormat.ZIP, List.of()));
        assertThat(failure(binding()))
                .hasMessageContainingAll("415", "ErrorContent", "Unacceptable packaging type")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
    }

    @Test
    void badPackageIsAServerErrorWithItsCause() throws IOException {
        ObjectNode member = Configs.dspace(binding());
        member.withObject("/assembler/options").put("embargo-field", "local.unregistered");
        Assembler assembler = Plugins.assemblerOf(member);
        parcel = new Parcel(
                new Packager(assembler, Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(
                                Fixtures.submission(Map.of("title", title, "Embargo-end-date", "2090-01-01")),
                                "p",
                                Fixtures.NOW,
                                folder.resolve("bad")),
                () -> true);
        assertThat(failure(binding()))
                .hasMessageContainingAll(
                        "500", "problem depositing", "registry", "embargo.field.terms", "embargo.field.lift")
                .extracting("kind")
                .isEqualTo(Kind.SERVER_ERROR);
        assertThat(dspace.items(title)).isEmpty();
    }
}
