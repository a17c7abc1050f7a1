package pass.deposit.workflow.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Lease;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.RecordJson;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Requester;

/** Which drafts are given up. The repository here has a draft of every attempt that it is asked about. */
class AbandonedDraftsTest {
    private final AuditedSite site = new AuditedSite();
    private final TransportSession session = mock();
    private final Transport transport = mock();
    private final Set<Integer> inRepository = new TreeSet<>(Set.of(1, 2));
    private final AbandonedDrafts drafts = new AbandonedDrafts(
            site.store,
            new CriticalPath(site.store, new SystemPlatform(site.clock)),
            new Destinations(List.of(new Destination("archive", mock(), transport, true, null))),
            mock(),
            site.clock);

    @BeforeEach
    void holdDrafts() throws TransportException {
        when(transport.keepsDrafts()).thenReturn(true);
        when(transport.open()).thenReturn(session);
        when(session.findDrafts(any(), any()))
                .thenAnswer(call -> call.<List<Attempt>>getArgument(1).stream()
                        .map(Attempt::number)
                        .filter(inRepository::contains)
                        .map(AbandonedDraftsTest::draft)
                        .toList());
    }

    private static Staged draft(int attempt) {
        return new Staged("http://archive.test/records/item-" + attempt + "/draft#publish", 0);
    }

    private DeliveryRecord attempted(DeliveryRecord before) {
        return before.claimed(new Lease("gone", site.now), site.now).named("paper");
    }

    private DeliveryRecord secondStaged() {
        return attempted(attempted(DeliveryRecord.orBlank(null))).committing(draft(2), List.of());
    }

    private AbandonedDrafts.Result found(URI id) {
        return drafts.find(site.read(id));
    }

    private static AbandonedDrafts.Result only(int... attempts) {
        return new AbandonedDrafts.Result.Drafts(IntStream.of(attempts)
                .mapToObj(number -> "http://archive.test/records/item-" + number + "/draft")
                .toList());
    }

    @Test
    void stagedDraftIsNeverAbandonedAndNothingIsWhileAttemptsGoOn() {
        assertThat(found(site.accepted(null, secondStaged()))).isEqualTo(only());
        assertThat(found(site.accepted(null, secondStaged().closed(site.now)))).isEqualTo(only(1));
        assertThat(found(site.accepted(null, secondStaged().unstaged().closed(site.now))))
                .isEqualTo(only(1, 2));
        assertThat(found(site.accepted(
                        null,
                        RecordJson.read(
                                RecordJson.write(attempted(secondStaged()).delivered(site.now, ""))))))
                .isEqualTo(only(1));
    }

    @Test
    void itemThatWasCompletedByHandAndSentBackIsKept() {
        DeliveryRecord byHand = secondStaged().unstaged().delivered(site.now, "");
        assertThat(found(site.accepted(null, byHand.knownAs("item-1")))).isEqualTo(only(2));
        URI id = site.accepted(null, byHand);
        site.store.put(site.read(id).withLinks("http://archive.test/statement/item-2.atom", null));
        assertThat(found(id)).isEqualTo(only(1));
    }

    @Test
    void draftThatAnotherDepositOfThePaperHasStagedOrMayBeStagingIsKept() throws TransportException {
        URI id = site.accepted(null, secondStaged().delivered(site.now, ""));
        Deposit sibling =
                Deposit.blank(site.store.newId("deposits"), site.read(id).submission(), site.newRepository("other"));
        DeliveryRecord staged = attempted(sibling.delivery()).committing(draft(1), List.of());
        site.store.put(sibling.with(staged));
        assertThat(drafts.remove(site.read(id), Requester.named("kit")))
                .isInstanceOf(AbandonedDrafts.Result.Unanswered.class);
        site.store.put(sibling.with(staged.closed(site.now)));
        assertThat(drafts.remove(site.read(id), Requester.named("kit"))).isEqualTo(only());
        site.store.put(sibling.with(sibling.delivery().claimed(new Lease("busy", site.now.plusSeconds(30)), site.now)));
        assertThat(drafts.remove(site.read(id), Requester.named("kit")))
                .isInstanceOf(AbandonedDrafts.Result.Unanswered.class);
        verify(session, never()).discard(any());
    }

    @Test
    void attemptIsForgottenOnlyWhenADayHasPassedAndTheRepositoryHasSaidThatNothingIsLeft() throws TransportException {
        URI id = site.accepted(null, secondStaged().delivered(site.now, ""));
        inRepository.clear();
        drafts.list(site.read(id));
        site.now = site.now.plus(Duration.ofDays(2));
        when(transport.open())
                .thenThrow(new TransportException(TransportException.Kind.UNAVAILABLE, "down"))
                .thenReturn(session);
        drafts.list(site.read(id));
        assertThat(AbandonedDrafts.mayHaveAny(site.read(id))).isTrue();
        drafts.list(site.read(id));
        assertThat(AbandonedDrafts.mayHaveAny(site.read(id))).isFalse();
    }

    @Test
    void noDraftIsGivenUpWhileAnyMayBeTheDeliveredItem() {
        DeliveryRecord unstaged = secondStaged().unstaged();
        URI id = site.accepted(null, unstaged.delivered(site.now, ""));
        site.store.put(site.read(id).withLinks(null, null));
        assertThat(found(id)).isEqualTo(only());

        DeliveryRecord unknown = attempted(DeliveryRecord.orBlank(null))
                .failed(Failure.lasting(Outcome.UNKNOWN, site.now), site.now, "restored");
        assertThat(found(site.accepted(null, unknown.closed(site.now)))).isEqualTo(only());
    }

    @Test
    void reopenedDepositStillAsksAboutEveryEarlierAttempt() {
        URI id = site.accepted(
                null, attempted(attempted(DeliveryRecord.orBlank(null))).closed(site.now));
        inRepository.clear();
        site.now = site.now.plus(Duration.ofDays(2));

        drafts.list(site.read(id));

        assertThat(site.read(id).delivery().reopened().unswept())
                .extracting(Attempt::number)
                .containsExactly(1, 2);
    }

    @Test
    void listedDraftOutlastsOneEmptySearch() {
        URI id = site.accepted(null, secondStaged().delivered(site.now, ""));
        site.now = site.now.plus(Duration.ofDays(2));
        drafts.list(site.read(id));
        inRepository.clear();
        drafts.list(site.read(id));
        inRepository.add(1);

        assertThat(found(id)).isEqualTo(only(1));
    }

    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"FAILED", "SUBMITTED", "REJECTED"})
    void jobAlsoListsThoseOfAClosedDepositWhenItsRoundEnds(DepositStatus status) {
        URI id = site.accepted(null, secondStaged().closed(site.now));
        site.store.put(site.read(id).with(status, site.read(id).record()));
        AuditJob job =
                new AuditJob(site.auditor(), drafts, AuditedSite.PERIOD, () -> false, new SystemPlatform(site.clock));
        IntStream.range(0, 3).forEach(run -> job.run());
        assertThat(site.read(id).delivery().warnings())
                .singleElement()
                .asString()
                .contains("item-1", "remove-drafts");
    }
}
