package pass.deposit.workflow.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static pass.deposit.workflow.audit.AuditedSite.PERIOD;
import static pass.deposit.workflow.audit.AuditedSite.TODAY;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.embargo.EmbargoProof;
import pass.deposit.workflow.embargo.PublicAccess;

class AuditJobTest {
    private static final Duration STEP = Duration.ofHours(1);

    private final AuditedSite site = new AuditedSite();
    private final List<URI> deposits = new ArrayList<>();

    private void accept(int count) {
        Stream.generate(() -> site.accepted(null)).limit(count).forEach(deposits::add);
    }

    /** Each run is a new instance's, so nothing can be remembered but in PASS. */
    private void pass(Duration time) {
        for (Instant end = site.now.plus(time); site.now.isBefore(end); site.now = site.now.plus(STEP)) {
            site.job(() -> false).run();
        }
    }

    private List<Instant> auditsOf(URI deposit) {
        return site.asked.stream()
                .filter(one -> one.getKey().equals(deposit.toString()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<String> allAlerts() {
        return deposits.stream().flatMap(id -> site.openAlerts(id).stream()).toList();
    }

    @Test
    void eachDepositIsExaminedOnceInEachPeriodInSmallPortions() {
        accept(60);
        pass(PERIOD.multipliedBy(2).plusDays(1));
        assertThat(deposits).allSatisfy(id -> {
            List<Instant> audits = auditsOf(id);
            assertThat(audits).hasSize(3);
            assertThat(Duration.between(audits.get(0), audits.get(1))).isBetween(PERIOD.minus(STEP), PERIOD);
        });
        assertThat(site.asked.stream()
                        .collect(Collectors.groupingBy(Map.Entry::getValue, Collectors.counting()))
                        .values())
                .allMatch(count -> count <= AuditJob.PORTION);
    }

    @Test
    void embargoIsLookedAtOnItsDayAndOnceMoreIfItHasNotOpened() {
        pass(Duration.ofDays(1));
        LocalDate end = TODAY.plusDays(10);
        Instant noon = end.atTime(12, 0).toInstant(ZoneOffset.UTC);
        URI opens = site.accepted(end);
        Stream.generate(() -> site.accepted(end)).limit(30).forEach(deposits::add);
        pass(Duration.ofDays(8));
        site.show(opens, PublicAccess.Access.READABLE);
        pass(Duration.ofDays(2));
        assertThat(auditsOf(opens))
                .singleElement()
                .satisfies(at -> assertThat(at).isBetween(noon, noon.plus(STEP)));
        assertThat(deposits).allSatisfy(id -> assertThat(auditsOf(id)).hasSize(1));
        assertThat(allAlerts()).isEmpty();

        pass(Duration.ofDays(2));
        assertThat(allAlerts()).hasSize(30).allMatch(alert -> alert.startsWith("still-closed"));
        deposits.forEach(id -> site.show(id, PublicAccess.Access.READABLE));
        pass(Duration.ofDays(2));
        assertThat(allAlerts()).isEmpty();
        assertThat(auditsOf(opens)).hasSize(1);
    }

    @Test
    void daysThatPassedWhileNoInstanceRanAreMadeUpFor() {
        pass(Duration.ofDays(1));
        URI id = site.accepted(TODAY.plusDays(3));
        site.now = site.now.plus(Duration.ofDays(10));
        pass(Duration.ofDays(1));
        assertThat(site.openAlerts(id)).singleElement().asString().startsWith("still-closed");
    }

    @Test
    void secondInstanceLeavesAPortionToTheFirst() {
        accept(40);
        site.whenAsked = site.job(() -> false);
        pass(Duration.ofDays(1));
        assertThat(deposits).allSatisfy(id -> assertThat(auditsOf(id)).hasSize(1));
    }

    @Test
    void portionOfAnInstanceThatDiedIsTakenOverWhereItStopped() {
        accept(10);
        site.whenAsked = () -> {
            if (site.asked.size() == 4) {
                site.store.beforeWrite = () -> {
                    throw new AssertionError("killed");
                };
            }
        };
        assertThatThrownBy(() -> pass(Duration.ofDays(1))).hasMessage("killed");
        site.store.beforeWrite = () -> {};
        site.job(() -> false).run();
        assertThat(site.asked).as("while the lease lasts").hasSize(4);
        pass(Duration.ofDays(1));
        assertThat(site.asked).hasSize(11);
        assertThat(deposits).allMatch(id -> site.read(id).delivery().audit().wholeAt() != null);
    }

    @Test
    void roundGivesWayToADeliveryAndGoesOnAfterIt() {
        accept(10);
        AuditJob job = site.job(() -> site.asked.size() >= 3);
        IntStream.range(0, 5).forEach(run -> job.run());
        assertThat(site.asked).hasSize(3);
        pass(STEP);
        assertThat(deposits).allSatisfy(id -> assertThat(auditsOf(id)).hasSize(1));
    }

    @Test
    void repositoryThatStaysDownIsReportedOnceAndItsItemsAreAskedAboutAgain() {
        accept(60);
        site.failure = new TransportException(TransportException.Kind.UNAVAILABLE, "it is down");
        site.whenAsked = () -> site.now = site.now.plusSeconds(10);
        pass(Duration.ofDays(6));
        assertThat(allAlerts()).isEmpty();
        assertThat(site.asked).hasSizeLessThan(60 + 15);
        pass(Duration.ofDays(12));
        assertThat(allAlerts())
                .singleElement()
                .asString()
                .startsWith("repository-unaudited")
                .endsWith("it is down");

        deposits.forEach(id -> site.change(id, record -> record.alertsClosed(site.now)));
        pass(Duration.ofDays(20));
        assertThat(allAlerts()).isEmpty();
        site.failure = null;
        pass(Duration.ofDays(31));
        assertThat(deposits)
                .map(id -> site.read(id).delivery())
                .allMatch(record -> record.alerts().isEmpty() && record.audit().wholeAt() != null);
    }

    @Test
    void itemsThatFailQuicklyKeepNoOtherFromItsAudit() {
        accept(20);
        site.whenAsked = () -> site.failure = site.asked.size() > 10
                ? null
                : new TransportException(TransportException.Kind.REFUSED, "this item is private");
        pass(STEP.multipliedBy(2));
        assertThat(deposits)
                .filteredOn(id -> site.read(id).delivery().audit().wholeAt() != null)
                .hasSize(10);
    }

    @Test
    void roundRestsWhileARepositoryIsDown() {
        accept(60);
        site.failure = new TransportException(TransportException.Kind.UNAVAILABLE, "it is down");
        IntStream.range(0, 5).forEach(run -> site.job(() -> false).run());
        assertThat(site.asked).hasSize(AuditJob.PORTION);

        site.failure = null;
        site.now = site.now.plus(STEP);
        IntStream.range(0, 2).forEach(run -> site.job(() -> false).run());
        assertThat(site.asked).hasSize(60);
    }

    @Test
    void instanceThatStopsLeavesTheRestOfItsPortionToAnother() {
        accept(10);
        AuditJob stopping = site.job(() -> false);
        site.whenAsked = stopping::stop;
        IntStream.range(0, 3).forEach(run -> stopping.run());
        assertThat(site.asked).hasSize(1);
        site.job(() -> false).run();
        assertThat(deposits).allSatisfy(id -> assertThat(auditsOf(id)).hasSize(1));
    }

    @Test
    void neitherADamagedScheduleNorAPlugInsErrorStopsTheRound() throws UpdateConflictException {
        accept(3);
        site.store.writeNote(site.store.readNote("audit"), "{\"day\": null}");
        site.whenAsked = () -> {
            if (site.asked.size() == 1) {
                throw new IllegalStateException("a plug-in's mistake");
            }
        };
        pass(Duration.ofDays(1));
        assertThat(deposits).allSatisfy(id -> assertThat(auditsOf(id)).hasSize(1));
    }

    @Test
    void instanceThatEndsWhileARepositoryHangsGivesItsLeaseBack() {
        accept(10);
        AuditJob ending = site.job(() -> false);
        ending.run();
        site.whenAsked = () -> {
            if (site.asked.size() == 4) {
                ending.stop();
                ending.release();
                site.job(() -> false).run();
                assertThat(site.asked)
                        .as("the item that hangs, and all after it")
                        .hasSize(11);
            }
        };
        ending.run();
        pass(Duration.ofDays(1));

        assertThat(site.asked).hasSize(11);
    }

    @Test
    void earlierReleasesDepositIsLookedAtOnItsEmbargosDayAndIsStillClosedTwoDaysLater() {
        LocalDate end = TODAY.plusDays(10);
        URI id = site.accepted(end, DeliveryRecord.orBlank(null).delivered(site.now, ""));

        assertLookedAtOnItsDayAndFoundStillClosed(id, end);
    }

    @Test
    void earlierReleasesDepositThatIsAcceptedBetweenTwoRoundsIsNotMissed() {
        LocalDate end = TODAY.plusDays(10);
        URI id = site.accepted(end, DeliveryRecord.orBlank(null).delivered(site.now, ""));
        passInReview(id, Duration.ofDays(2));
        site.accept(id, record -> new EmbargoProof(EmbargoProof.Result.CLOSED, "closed").recordIn(record, site.now));

        assertLookedAtOnItsDayAndFoundStillClosed(id, end);
    }

    @Test
    void itemWhoseEmbargoEndedDuringItsReviewIsLookedAtWithinADay() {
        URI id = site.accepted(TODAY.plusDays(1));
        passInReview(id, Duration.ofDays(5));
        site.accept(id, UnaryOperator.identity());
        pass(Duration.ofDays(1));

        assertThat(site.openAlerts(id)).singleElement().asString().startsWith("still-closed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 22, 23})
    void auditThatIsPlannedAtAnyHourComesWithinADay(int hours) {
        pass(Duration.ofHours(24 + hours));
        URI id = site.accepted(null);
        site.change(id, record -> record.audited(Audit.plannedAfter(site.now)));
        pass(Duration.ofDays(1).plus(STEP));

        assertThat(auditsOf(id)).hasSize(1);
    }

    @Test
    void depositWithNoDigestsCostsOneReadingBesideItsOwn() {
        URI id = olderDepositWithCopy();
        pass(STEP.multipliedBy(2));

        assertThat(auditsOf(id)).hasSize(1);
        verify(site.store).find(any(), eq(Submission.class));
        verify(site.store, never()).find(any(), eq(RepositoryCopy.class));
    }

    @Test
    void whatThePortionsPreviewHasIsNotReadAgain() {
        URI id = olderDepositWithCopy();
        site.tells(id, new Holding.NothingToAsk("its reference names no item"));
        Deposit deposit = site.read(id);
        doReturn(Map.of(
                        deposit.copy(), site.store.get(deposit.copy(), RepositoryCopy.class),
                        deposit.submission(), site.store.get(deposit.submission(), Submission.class)))
                .when(site.store)
                .preview(List.of(id));
        clearInvocations(site.store);
        pass(STEP.multipliedBy(2));

        assertThat(auditsOf(id)).as("again, with the copy's address").hasSize(2);
        assertThat(site.read(id).delivery().auditDay()).contains(TODAY.plusDays(10));
        verify(site.store, never()).find(any(), eq(Submission.class));
        verify(site.store, never()).find(any(), eq(RepositoryCopy.class));
    }

    private URI olderDepositWithCopy() {
        URI id = site.accepted(TODAY.plusDays(10), null);
        site.inReview(id);
        site.accept(id, UnaryOperator.identity());
        clearInvocations(site.store);
        return id;
    }

    private void passInReview(URI id, Duration time) {
        site.inReview(id);
        pass(time);
        assertThat(auditsOf(id)).isEmpty();
    }

    private void assertLookedAtOnItsDayAndFoundStillClosed(URI id, LocalDate end) {
        Instant opening = end.atStartOfDay(ZoneOffset.UTC).toInstant();
        pass(Duration.between(site.now, opening.plus(Duration.ofDays(2))));
        assertThat(auditsOf(id))
                .last()
                .satisfies(at -> assertThat(at).isBetween(opening, opening.plus(Duration.ofDays(1))));
        assertThat(site.openAlerts(id)).isEmpty();

        pass(Duration.ofDays(1));
        assertThat(site.openAlerts(id))
                .singleElement()
                .asString()
                .startsWith("still-closed: the embargo ended on " + end);
    }
}
