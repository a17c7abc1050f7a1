package pass.deposit.operations.notice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Notice;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;

/** Sends researchers the mails that their records say they are owed, and records each as soon as it has gone. */
record SubmitterNotices(PassStore store, SubmitterMails mails, Outbox outbox, Clock clock) {
    /** So that a long queue does not hold up the digest. */
    private static final int MOST_IN_A_ROUND = 50;

    private static final Logger LOG = LoggerFactory.getLogger(SubmitterNotices.class);

    /** Runs {@code meanwhile} before each mail. */
    void tell(List<PendingList.Entry> pending, Runnable meanwhile) {
        List<PendingList.Entry> due = pending.stream()
                .filter(entry -> entry.topic() == PendingList.Topic.SUBMITTER
                        && outbox.backoff().allows(nameOf(entry)))
                .limit(MOST_IN_A_ROUND)
                .toList();
        List<PendingList.Entry> done = new ArrayList<>();
        for (PendingList.Entry entry : due) {
            meanwhile.run();
            if (!outbox.takeTurn()) {
                break;
            }
            if (attempt(entry)) {
                outbox.backoff().succeeded(nameOf(entry));
                done.add(entry);
            }
        }
        outbox.pending().remove(done);
    }

    /** One resource that cannot be used must not hold up the others. An outage of PASS or of the mail server does. */
    private boolean attempt(PendingList.Entry entry) {
        try {
            return settle(entry);
        } catch (MailServerException e) {
            throw e;
        } catch (RuntimeException e) {
            store.ping();
            outbox.backoff().failed(nameOf(entry), requireNonNullElse(e.getMessage(), e.toString()));
            return false;
        }
    }

    /** Returns whether nothing is left to do for the entry. */
    private boolean settle(PendingList.Entry entry) {
        PassEntity subject = store.find(outbox.pending().idOf(entry), PassEntity.class)
                .map(Stored::entity)
                .orElse(null);
        List<Notice> notices = subject == null ? List.of() : recordOf(subject).notices();
        for (Notice notice : notices) {
            if (notice.isOwed() && !send(requireNonNull(subject), notice, nameOf(entry))) {
                return false;
            }
        }
        // Otherwise the write that the entry announces may be still to come.
        return notices.stream().anyMatch(notice -> !notice.since().isBefore(entry.at()))
                || entry.isSettledAt(clock.instant());
    }

    private boolean send(PassEntity subject, Notice notice, String name) {
        SubmitterMails.Letter letter = mails.write(subject, notice.kind()).orElse(null);
        if (letter == null) {
            // It may have become true again since it was read.
            record(
                    subject.id(),
                    record -> record.notices().contains(notice)
                            ? record.withNotice(notice.givenUp(clock.instant()))
                            : record);
            return true;
        }
        if (!outbox.turn().isHeld()) {
            return false;
        }
        Mailer.Refusal refusal = letter.address() == null
                ? new Mailer.Refusal("PASS has no address for them", true)
                : outbox.mailer().send(List.of(letter.address()), letter.mail()).get(letter.address());
        if (refusal == null) {
            record(subject.id(), record -> record.withNotice(notice.sent(clock.instant())));
            LOG.info(
                    "Mailed the submitter of {}: {}",
                    subject.id(),
                    notice.kind().wire());
        } else if (refusal.isBadAddress()) {
            record(
                    subject.id(),
                    record -> record.withNotice(notice.givenUp(clock.instant()))
                            .warned(
                                    "The submitter could not be mailed, since their address is missing or was refused."));
            outbox.backoff().countFailure();
            LOG.warn("The submitter of {} cannot be mailed: {}", subject.id(), withoutAddress(refusal, letter));
        } else {
            outbox.backoff().failed(name, withoutAddress(refusal, letter));
            return false;
        }
        return true;
    }

    /** No state changes, so no observer is told. */
    private void record(URI id, UnaryOperator<DeliveryRecord> change) {
        outbox.turn()
                .record(() -> outbox.critical()
                        .locked(
                                id,
                                () -> outbox.critical().untilWritten(first -> {
                                    Stored<PassEntity> read = store.read(id, PassEntity.class);
                                    DeliveryRecord changed = change.apply(recordOf(read.entity()));
                                    if (read.entity() instanceof Deposit deposit) {
                                        return store.recordAudit(
                                                new Stored<>(deposit, read.version()), deposit.with(changed));
                                    }
                                    Submission submission = Selector.submission(read.entity());
                                    return store.recordSubmission(
                                            new Stored<>(submission, read.version()), submission.with(changed));
                                })));
    }

    /** A server's refusal quotes the address, which is not for the log. */
    private static String withoutAddress(Mailer.Refusal refusal, SubmitterMails.Letter letter) {
        return letter.address() == null ? refusal.reason() : refusal.reason().replace(letter.address(), "...");
    }

    private static DeliveryRecord recordOf(PassEntity entity) {
        return entity instanceof Deposit deposit
                ? deposit.delivery()
                : DeliveryRecord.orBlank(Selector.submission(entity).record());
    }

    private String nameOf(PendingList.Entry entry) {
        return "The mail to the submitter of " + outbox.pending().idOf(entry);
    }
}
