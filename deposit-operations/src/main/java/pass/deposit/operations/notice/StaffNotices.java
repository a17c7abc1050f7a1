package pass.deposit.operations.notice;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.operations.state.Attention;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.SharedNote;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.audit.JsonNote;

/** Tells the staff of an open embargo at once, and of all else that newly needs a person in a digest. */
final class StaffNotices {
    /** This bounds the {@link Ledger}. The least grave cases beyond it are told when there is room. */
    static final int MOST_CASES = 20_000;

    private static final Logger LOG = LoggerFactory.getLogger(StaffNotices.class);
    private static final String URGENT = "The mail about an open embargo";
    private static final String DIGEST = "The digest";
    private static final Duration BETWEEN_SWEEPS = Duration.ofMinutes(1);
    private static final Duration BETWEEN_REREADINGS = Duration.ofHours(1);

    private final NoticeSettings settings;
    private final CaseReader reader;
    private final StaffMails mails;
    private final Outbox outbox;
    private final JsonNote<Ledger> note;

    /** The flagged Deposits that have been seen to need no mail at once. */
    private final Set<String> examined = new HashSet<>();

    /** The open embargoes that have been seen since the last digest began, which it may not have read. */
    private final Set<StaffCase> seenMeanwhile = new HashSet<>();

    private Instant lookedAt = Instant.EPOCH;
    private Instant examinedSince = Instant.EPOCH;
    private Instant sweptAt = Instant.EPOCH;
    private Instant lastDigest = Instant.EPOCH;

    StaffNotices(NoticeSettings settings, StaffMails mails, Outbox outbox) {
        this.settings = settings;
        this.mails = mails;
        this.outbox = outbox;
        reader = mails.reader();
        note = new JsonNote<>(reader.store(), "notices-told", Ledger.class);
    }

    /** Long work calls this between its steps, since no other instance can send while this one has the turn. */
    void tellOfOpenEmbargoesMeanwhile() {
        if (outbox.turn().isHeld() && !reader.clock().instant().isBefore(lookedAt.plus(settings.round()))) {
            tellOfOpenEmbargoes(outbox.pending().read());
        }
    }

    void tellOfOpenEmbargoes(List<PendingList.Entry> pending) {
        if (outbox.backoff().allows(URGENT)) {
            lookForOpenEmbargoes(pending);
        }
        lookedAt = reader.clock().instant();
    }

    private void lookForOpenEmbargoes(List<PendingList.Entry> pending) {
        Instant now = reader.clock().instant();
        List<PendingList.Entry> listed = on(PendingList.Topic.OPEN_EMBARGO, pending);
        List<String> flagged = newlyFlagged(now);
        List<StaffCase> open = reader.casesAmong(idsOf(listed, flagged), () -> {}).stream()
                .filter(found -> found.attention() == Attention.OPEN_EMBARGO)
                .toList();
        seenMeanwhile.addAll(open);
        if (hasNews(open)) {
            sweptAt = Instant.EPOCH;
            if (!outbox.takeTurn()) {
                return;
            }
            List<String> refusals = tell(Template.OPEN_EMBARGO, open, UnaryOperator.identity(), () -> {});
            if (hasNews(open)) {
                outbox.backoff().failed(URGENT, String.join(". ", refusals));
                return;
            }
        }
        outbox.backoff().succeeded(URGENT);
        examined.addAll(flagged);
        outbox.pending()
                .remove(listed.stream().filter(entry -> entry.isSettledAt(now)).toList());
    }

    void sendDigestIfDue(List<PendingList.Entry> pending) {
        Instant now = reader.clock().instant();
        // PASS is asked only once it seems due, and again with the turn in hand.
        if (!isDue(now) || !outbox.backoff().allows(DIGEST) || !isStillDue(now)) {
            return;
        }
        if (!outbox.takeTurn() || !isStillDue(now)) {
            return;
        }
        try {
            sendDigest(pending, now);
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            // What PASS refuses to the digest alone must not hold up the other mails.
            reader.store().ping();
            outbox.backoff().failed(DIGEST, String.valueOf(e.getMessage()));
        }
    }

    private void sendDigest(List<PendingList.Entry> pending, Instant now) {
        seenMeanwhile.clear();
        List<String> ids = idsOf(
                pending.stream()
                        .filter(entry -> entry.topic() != PendingList.Topic.SUBMITTER)
                        .toList(),
                reader.search().flagged());
        List<String> troubles = new ArrayList<>();
        try {
            ids.addAll(reader.search().unfinished());
        } catch (SearchUnavailableException e) {
            troubles.add(String.valueOf(e.getMessage()));
        }
        boolean isWhole = troubles.isEmpty();
        List<StaffCase> cases = bounded(reader.casesAmong(ids, this::tellOfOpenEmbargoesMeanwhile));
        // An open embargo has a mail of its own, also if it is first seen here.
        List<StaffCase> routine = cases.stream()
                .filter(found -> found.attention() != Attention.OPEN_EMBARGO)
                .toList();
        troubles.addAll(
                tell(Template.DIGEST, routine, ledger -> ledger.digestedAt(now), this::tellOfOpenEmbargoesMeanwhile));
        Ledger ledger = read();
        if (isWhole && outbox.turn().isHeld() && routine.stream().allMatch(ledger::isKnown)) {
            List<StaffCase> open =
                    Stream.concat(cases.stream(), seenMeanwhile.stream()).toList();
            change(told -> told.keeping(open).digestedAt(now));
            unlist(on(PendingList.Topic.DIGEST, pending), cases, now);
        }
        if (isStillDue(now) && !troubles.isEmpty()) {
            outbox.backoff().failed(DIGEST, String.join(". ", troubles));
        } else {
            for (String trouble : troubles) {
                outbox.backoff().countFailure();
                LOG.warn("The next digest makes up for what this one lacked: {}", trouble);
            }
            outbox.backoff().succeeded(DIGEST);
        }
    }

    /** Sends each address what it has not heard, which is usually one mail for all, and returns the refusals. */
    private List<String> tell(
            Template template, List<StaffCase> cases, UnaryOperator<Ledger> onceSent, Runnable meanwhile) {
        Ledger ledger = read();
        Map<List<StaffCase>, List<String>> audiences = settings.staff().stream()
                .collect(Collectors.groupingBy(address -> cases.stream()
                        .filter(one -> ledger.isNewsTo(address, one))
                        .toList()));
        List<String> refusals = new ArrayList<>();
        audiences.forEach((news, addresses) -> {
            Mail mail = mails.write(template, news, meanwhile).orElse(null);
            if (mail == null || !outbox.turn().isHeld()) {
                return;
            }
            Map<String, Mailer.Refusal> refused = outbox.mailer().send(addresses, mail);
            refused.forEach((address, why) -> refusals.add(address + " did not get it: " + why.reason()));
            List<String> hearers = addresses.stream()
                    .filter(address -> !refused.containsKey(address))
                    .toList();
            if (!hearers.isEmpty()) {
                outbox.turn().record(() -> change(told -> onceSent.apply(told.heard(news, hearers, settings.staff()))));
                LOG.info("Mailed {} to the staff", Text.quoted(mail.subject()));
            }
        });
        return refusals;
    }

    /** A process that has no mail settings lists nothing, so what it has flagged is looked for now and then. */
    private List<String> newlyFlagged(Instant now) {
        if (now.isBefore(sweptAt.plus(NoticeSettings.shorter(BETWEEN_SWEEPS, settings.interval())))) {
            return List.of();
        }
        List<String> flagged = reader.search().flagged();
        sweptAt = now;
        examined.retainAll(Set.copyOf(flagged));
        if (now.isAfter(examinedSince.plus(NoticeSettings.shorter(BETWEEN_REREADINGS, settings.interval())))) {
            examined.clear();
            examinedSince = now;
        }
        return flagged.stream().filter(id -> !examined.contains(id)).toList();
    }

    private void unlist(List<PendingList.Entry> listed, List<StaffCase> cases, Instant now) {
        Ledger ledger = read();
        Set<String> unheard = cases.stream()
                .filter(one -> isNewsToAnyone(ledger, one))
                .map(StaffCase::id)
                .collect(toSet());
        outbox.pending()
                .remove(listed.stream()
                        .filter(entry -> entry.isSettledAt(now)
                                && !unheard.contains(
                                        outbox.pending().idOf(entry).toString()))
                        .toList());
    }

    private static List<StaffCase> bounded(List<StaffCase> cases) {
        if (cases.size() > MOST_CASES) {
            LOG.warn(
                    "{} cases need a person, and only the gravest {} are mailed. See report", cases.size(), MOST_CASES);
        }
        return cases.stream().limit(MOST_CASES).toList();
    }

    private boolean hasNews(List<StaffCase> cases) {
        Ledger ledger = cases.isEmpty() ? Ledger.FIRST : read();
        return cases.stream().anyMatch(one -> isNewsToAnyone(ledger, one));
    }

    private boolean isNewsToAnyone(Ledger ledger, StaffCase found) {
        return settings.staff().stream().anyMatch(address -> ledger.isNewsTo(address, found));
    }

    private boolean isDue(Instant now) {
        return !now.isBefore(lastDigest.plus(settings.interval()));
    }

    private boolean isStillDue(Instant now) {
        lastDigest = read().lastDigest();
        return isDue(now);
    }

    private static List<PendingList.Entry> on(PendingList.Topic topic, List<PendingList.Entry> pending) {
        return pending.stream().filter(entry -> entry.topic() == topic).toList();
    }

    private List<String> idsOf(List<PendingList.Entry> listed, List<String> more) {
        List<String> ids = new ArrayList<>(more);
        listed.forEach(entry -> ids.add(outbox.pending().idOf(entry).toString()));
        return ids;
    }

    private Ledger read() {
        return note.valueOf(note.read()).orElse(Ledger.FIRST);
    }

    private void change(UnaryOperator<Ledger> change) {
        outbox.critical().untilWritten(first -> {
            SharedNote read = note.read();
            return note.write(read, change.apply(note.valueOf(read).orElse(Ledger.FIRST)));
        });
    }
}
