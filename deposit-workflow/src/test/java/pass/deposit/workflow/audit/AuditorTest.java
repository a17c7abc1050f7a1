package pass.deposit.workflow.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.workflow.audit.AuditedSite.HOME;
import static pass.deposit.workflow.audit.AuditedSite.TODAY;
import static pass.deposit.workflow.embargo.PublicAccess.Access.READABLE;
import static pass.deposit.workflow.embargo.PublicAccess.Access.REFUSED;
import static pass.deposit.workflow.embargo.PublicAccess.Access.UNCLEAR;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.model.record.RecordJson;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.embargo.PublicAccess;

class AuditorTest {
    private static final LocalDate RUNNING = TODAY.plusDays(100);

    private final AuditedSite site = new AuditedSite();

    private AuditResult audit(URI id, boolean isDeep, boolean isDryRun) {
        site.now = site.now.plusSeconds(1);
        Auditor.Run run = site.auditor().begin(new Auditor.Options(isDeep, isDryRun));
        AuditResult result = run.audit(site.store.read(id, Deposit.class));
        run.end();
        assertThat(site.read(id).status()).isEqualTo(DepositStatus.ACCEPTED);
        return result;
    }

    private List<String> findings(URI id) {
        audit(id, false, false);
        return site.openAlerts(id);
    }

    private List<String> deepFindings(URI id) {
        audit(id, true, false);
        return site.openAlerts(id);
    }

    private Audit recorded(URI id) {
        return site.read(id).delivery().audit();
    }

    private void close(URI id) {
        site.change(id, record -> record.alertsClosed(site.now));
    }

    @Test
    void wholeItemIsRecordedAsSuchAndTheRecordSurvivesItsStoredForm() {
        URI id = site.accepted(RUNNING);
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id))
                .isEqualTo(new Audit(site.now, site.now, site.now, List.of(), List.of(), null, RUNNING));
        DeliveryRecord record = site.read(id).delivery();
        assertThat(RecordJson.read(RecordJson.write(record))).isEqualTo(record);
    }

    @Test
    void whatACuratorMayDoIsNoFinding() {
        URI id = site.accepted(RUNNING);
        site.holds(
                id,
                site.file(id, "paper.pdf", "a cover letter under the old name", READABLE),
                site.file(id, "figure.png", "paper.pdf", REFUSED),
                site.file(id, "renamed.png", "figure.png", REFUSED));
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id).wholeAt()).isEqualTo(site.now);
    }

    @Test
    void goneItemIsAFindingUntilItIsBack() {
        URI id = site.accepted(null);
        List<HeldFile> files = site.files(id);
        site.tells(id, new Holding.Gone("it was withdrawn"));
        assertThat(findings(id)).containsExactly("item-gone: it was withdrawn");
        assertThat(recorded(id).wholeAt()).isNull();
        site.holds(id, files.toArray(HeldFile[]::new));
        assertThat(findings(id)).isEmpty();
        assertThat(site.read(id).delivery().history())
                .extracting(HistoryEntry::event)
                .containsExactly("delivered", "item-gone", "audit-cleared");
    }

    @Test
    void closedFindingComesBackOnlyWithOtherFacts() {
        URI id = site.accepted(null);
        HeldFile paper = site.files(id).get(0);
        site.holds(id, paper);
        assertThat(findings(id)).containsExactly("files-changed: \"figure.png\" is missing");
        close(id);
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id).wholeAt()).isNull();
        assertThat(recorded(id).again()).isNull();

        site.holds(id, paper, site.file(id, "figure.png", "short", READABLE));
        assertThat(findings(id))
                .containsExactly("files-changed: \"figure.png\" has 5 bytes, and was delivered with 10");
        site.holds(id, paper, site.file(id, "figure.png", "FIGURE.PNG", READABLE));
        assertThat(findings(id)).singleElement().asString().contains("\"figure.png\" has another digest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAPER.PDF", "paper", "paper.pdf and more"})
    void damageThatOnlyADownloadShowsIsEndedOnlyByADownload(String rotten) {
        URI id = site.accepted(null);
        URI paper = site.files(id).get(0).address();
        site.bytes.put(paper, rotten);
        assertThat(findings(id)).isEmpty();
        Instant whole = site.now;
        List<String> found = deepFindings(id);
        assertThat(found).singleElement().asString().startsWith("files-changed: \"paper.pdf\"");

        site.bytes.put(paper, "paper.pdf");
        assertThat(findings(id)).isEqualTo(found);
        assertThat(recorded(id).wholeAt()).isEqualTo(whole);
        assertThat(deepFindings(id)).isEmpty();
    }

    @Test
    void downloadThatIsRefusedOrBreaksOffIsNoFinding() {
        URI id = site.accepted(null);
        site.bytes.remove(site.files(id).get(0).address());
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id).unchecked())
                .singleElement()
                .asString()
                .contains("\"paper.pdf\" could not be downloaded");
        assertThat(recorded(id).failingSince()).isNull();

        site.downloadFailure = new TransportException(TransportException.Kind.NO_REPLY, "it timed out");
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id).failingSince()).isNotNull();
        assertThat(recorded(id).downloadedAt()).isNull();
    }

    @Test
    void fileWithNoListedDigestIsWholeOnlyAfterADownload() {
        URI id = site.accepted(null);
        HeldFile figure = site.files(id).get(1);
        site.holds(
                id,
                site.files(id).get(0),
                new HeldFile("big.png", figure.size(), null, null, figure.address(), List.of()));
        assertThat(findings(id)).isEmpty();
        assertThat(recorded(id).unchecked()).singleElement().asString().contains("only by size");
        assertThat(recorded(id).wholeAt()).isNull();
        assertThat(deepFindings(id)).isEmpty();
        assertThat(recorded(id).wholeAt()).isEqualTo(site.now);
    }

    @Test
    void openedItemPlacesNoHoldAndAnUnclearAnswerDoesNotEndItsFinding() {
        URI id = site.accepted(RUNNING);
        site.show(id, READABLE);
        List<String> found = findings(id);
        assertThat(found)
                .containsExactly("opened-early: the embargo until " + RUNNING
                        + " is not in force: anyone can read \"figure.png\", \"paper.pdf\"");
        assertThat(site.read(id).hasOpenEmbargo()).isFalse();
        assertThat(site.store.openEmbargoes(site.repository)).isEmpty();

        site.access.put(site.files(id).get(0).address(), UNCLEAR);
        assertThat(findings(id)).isEqualTo(found);
        site.show(id, REFUSED);
        site.access.put(HOME, REFUSED);
        assertThat(findings(id)).as("behind a firewall").isEqualTo(found);
        site.access.put(HOME, READABLE);
        assertThat(findings(id)).isEmpty();
    }

    @Test
    void extractedTextAndAKeptPackageMustBeClosedButNeedNotOpen() {
        URI id = site.accepted(RUNNING);
        HeldFile paper = site.files(id).get(0);
        URI text = site.file(id, "paper.txt", "", READABLE).address();
        URI kept = site.file(id, "package.zip", "", READABLE).address();
        HeldFile withText = new HeldFile(paper.name(), paper.size(), paper.md5(), null, paper.address(), List.of(text));
        site.tells(id, new Holding.Held(List.of(withText, site.files(id).get(1)), 0, List.of(kept), HOME, null));
        assertThat(findings(id)).singleElement().asString().contains("\"paper.pdf\", \"the whole package\"");

        site.now = site.now.plus(Duration.ofDays(110));
        site.show(id, READABLE);
        site.access.putAll(Map.of(text, REFUSED, kept, REFUSED));
        assertThat(findings(id)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2030-03-19T09:59:00Z, READABLE, opened-early",
        "2030-03-19T10:00:00Z, READABLE, ''",
        "2030-03-19T10:00:00Z, REFUSED, ''",
        "2030-03-21T23:59:00Z, REFUSED, ''",
        "2030-03-22T00:00:00Z, REFUSED, still-closed",
        "2030-03-22T00:00:00Z, READABLE, ''",
        "2030-03-22T00:00:00Z, UNCLEAR, ''"
    })
    void embargoMayOpenWhenItsDayBeginsAnywhereAndMustTwoDaysLater(
            Instant now, PublicAccess.Access shown, String kind) {
        URI id = site.accepted(LocalDate.parse("2030-03-20"));
        site.now = now;
        site.show(id, shown);
        assertThat(String.join("", findings(id)).replaceFirst(":.*", "")).isEqualTo(kind);
    }

    @Test
    void fileThatWasNeverMeantToBeClosedIsAFindingUnlessAFirewallRefusesEverything() {
        URI id = site.accepted(null);
        site.access.putAll(Map.of(site.files(id).get(0).address(), REFUSED, HOME, REFUSED));
        assertThat(findings(id)).isEmpty();
        site.access.put(HOME, READABLE);
        assertThat(findings(id))
                .containsExactly(
                        "still-closed: it has no embargo, and a visitor with no login is refused \"paper.pdf\"");
    }

    @Test
    void hiddenFilesAreClosedAndNotMissingUnlessTheyAreTooFew() {
        URI id = site.accepted(RUNNING);
        site.tells(id, new Holding.Held(List.of(), 2, List.of(), HOME, null));
        assertThat(findings(id)).isEmpty();
        assertThat(recorded(id).wholeAt()).isNull();
        site.now = site.now.plus(Duration.ofDays(110));
        site.tells(id, new Holding.Held(List.of(), 1, List.of(), HOME, null));
        assertThat(findings(id))
                .map(one -> one.replaceFirst(":.*", ""))
                .containsExactly("files-changed", "still-closed");
    }

    @Test
    void deliveredEmbargoCountsUntilAPersonAcceptsThatPassHasAnother() {
        URI id = site.accepted(RUNNING);
        site.setEmbargo(site.read(id).submission(), null);
        site.show(id, READABLE);
        assertThat(findings(id)).singleElement().asString().startsWith("opened-early");
        site.change(
                id,
                record ->
                        record.withoutAlert(Alert.Kind.OPENED_EARLY).alerted(Alert.Kind.EMBARGO_CHANGED, "", site.now));
        close(id);
        assertThat(findings(id)).isEmpty();
        site.show(id, REFUSED);
        assertThat(findings(id)).isEmpty();
    }

    @Test
    void olderDepositIsCheckedAsFarAsItCanBe() {
        URI id = site.accepted(RUNNING, null);
        assertThat(findings(id)).isEmpty();
        assertThat(recorded(id).unchecked()).singleElement().asString().contains("no digests are on record");
        assertThat(recorded(id).wholeAt()).isNull();
        assertThat(recorded(id).again()).isEqualTo(RUNNING);

        HeldFile paper = site.files(id).get(0);
        site.holds(id, paper, site.file(id, "letter.txt", "added", READABLE));
        assertThat(findings(id)).isEmpty();
        site.holds(
                id,
                site.file(id, "other.pdf", "renamed", REFUSED),
                site.files(id).get(1));
        assertThat(findings(id)).isEmpty();
        assertThat(recorded(id).unchecked()).anyMatch(what -> what.contains("do not tell which were delivered"));
        site.holds(
                id, site.file(id, "paper.pdf", "paper.pdf", READABLE), site.file(id, "letter.txt", "added", REFUSED));
        assertThat(findings(id)).singleElement().asString().endsWith("anyone can read \"paper.pdf\"");
        site.holds(id);
        assertThat(findings(id)).containsExactly("files-changed: the item has no file");
    }

    @Test
    void olderDepositWithAnUnreadableEmbargoStillHasItsBytesChecked() {
        URI id = site.accepted(RUNNING, null);
        site.setEmbargo(site.read(id).submission(), "soon");
        site.bytes.put(site.files(id).get(0).address(), "PAPER.PDF");
        assertThat(deepFindings(id)).singleElement().asString().startsWith("files-changed");
        assertThat(recorded(id).unchecked()).anyMatch(what -> what.contains("the embargo in PASS cannot be read"));
    }

    @ParameterizedTest
    @EnumSource(TransportException.Kind.class)
    void failureOfTheRepositoryNeitherRaisesNorEndsAFinding(TransportException.Kind kind) {
        URI id = site.accepted(null);
        site.tells(id, new Holding.Gone("it was deleted"));
        List<String> found = findings(id);
        URI other = site.accepted(null);
        site.failure = new TransportException(kind, "it is down");
        assertThat(findings(id)).isEqualTo(found);
        assertThat(audit(other, false, false)).isInstanceOf(AuditResult.Unanswered.class);
        assertThat(site.openAlerts(other)).isEmpty();
        assertThat(recorded(other).at()).isNull();
        assertThat(recorded(other).again()).isEqualTo(TODAY.plusDays(1));
    }

    @Test
    void dryRunAndARepositoryThatTellsNothingWriteNothing() {
        URI id = site.accepted(null);
        site.tells(id, new Holding.Gone("it was deleted"));
        URI toPlugIn = site.store
                .put(new Deposit(
                        site.store.newId("deposits"),
                        null,
                        site.newRepository("plug-in"),
                        DepositStatus.ACCEPTED,
                        null,
                        null,
                        null,
                        null,
                        false))
                .id();
        site.store.beforeWrite = () -> {
            throw new AssertionError("written");
        };
        assertThat(audit(id, true, true).deposit().openAlerts()).hasSize(1);
        assertThat(audit(toPlugIn, true, false))
                .isEqualTo(new AuditResult.NotAsked(site.read(toPlugIn), AuditResult.Cause.TELLS_NOTHING));
    }

    @Test
    void slowAuditDoesNotUndoALaterOne() {
        URI id = site.accepted(null);
        site.whenAsked = () -> {
            site.whenAsked = () -> {};
            site.tells(id, new Holding.Gone("it was deleted"));
            findings(id);
        };
        assertThat(findings(id)).containsExactly("item-gone: it was deleted");
    }
}
