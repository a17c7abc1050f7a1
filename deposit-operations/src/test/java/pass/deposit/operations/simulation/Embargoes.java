package pass.deposit.operations.simulation;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.contract.MemoryStore;

/** What PASS has said of each embargo and each hold at each moment, and the edits that people make to them. */
final class Embargoes {
    static final Embargo FIRST = new Embargo.Until(LocalDate.parse("2031-01-01"));
    private static final List<Embargo> CHOICES = List.of(
            new Embargo.None(),
            FIRST,
            new Embargo.Until(LocalDate.parse("2032-01-01")),
            new Embargo.Unreadable("a note"));
    private static final String EXPOSED = MemoryStore.BASE + "deposits/exposed";

    private final MemoryStore store;
    private final Map<URI, NavigableMap<Instant, Embargo>> timelines = new HashMap<>();
    private final Map<URI, Hold> holds = new HashMap<>();
    private int placed;

    private record Hold(URI repository, Instant since) {}

    Embargoes(MemoryStore store) {
        this.store = store;
    }

    /** Notes the embargo, and returns the metadata that says it. */
    String write(URI submission, Embargo embargo, Instant now) {
        timelines.computeIfAbsent(submission, first -> new TreeMap<>()).put(now, embargo);
        String end = embargo instanceof Embargo.Until until ? until.end().toString() : "2031-01-01 (ask the publisher)";
        return "{\"title\":\"A paper\""
                + (embargo instanceof Embargo.None
                        ? ""
                        : ",\"under-embargo\":\"true\",\"Embargo-end-date\":\"" + end + "\"")
                + "}";
    }

    Embargo edit(Submission submission, RandomGenerator random, Instant now) {
        List<Embargo> others =
                CHOICES.stream().filter(one -> !one.equals(of(submission.id()))).toList();
        Embargo embargo = others.get(random.nextInt(others.size()));
        Submission.Request was = submission.request();
        // Two edits in one millisecond must both stay in the timeline.
        Instant at = Collections.max(
                List.of(now, timelines.get(submission.id()).lastKey().plusNanos(1)));
        Submission.Request edited = new Submission.Request(
                true,
                was.source(),
                was.submittedDate(),
                write(submission.id(), embargo, at),
                false,
                was.publication(),
                was.repositories(),
                was.grants(),
                null,
                null,
                null);
        store.put(new Submission(
                submission.id(), edited, submission.status(), submission.submissionStatus(), submission.record()));
        return embargo;
    }

    Embargo of(URI submission) {
        return timelines.get(submission).lastEntry().getValue();
    }

    /** Each embargo that the Submission has had at some moment since then. */
    Collection<Embargo> since(URI submission, Instant time) {
        NavigableMap<Instant, Embargo> timeline = timelines.get(submission);
        return timeline.tailMap(requireNonNullElse(timeline.lowerKey(time), time))
                .values();
    }

    int editsOf(URI submission) {
        return timelines.get(submission).size() - 1;
    }

    boolean wasUnreadable(URI submission) {
        return since(submission, Instant.MIN).stream().anyMatch(Embargo.Unreadable.class::isInstance);
    }

    /** Holds a repository as an instance would that has found some other paper exposed. It returns what ends the hold. */
    Runnable placeHold(URI repository, Instant now) {
        DeliveryRecord open = DeliveryRecord.orBlank(null)
                .concerned(new Concern(Concern.Kind.OPEN_EMBARGO, "anyone can read it"), now);
        Deposit exposed = new Deposit(
                URI.create(EXPOSED + ++placed),
                null,
                repository,
                DepositStatus.SUBMITTED,
                null,
                null,
                open,
                now,
                false);
        store.noteOpenEmbargo(exposed, true);
        store.put(exposed);
        return () -> store.put(exposed.with(DepositStatus.REJECTED, open));
    }

    /** Such a Deposit is only there for its hold, and no promise is about it. */
    static boolean isOnlyAHold(Deposit deposit) {
        return deposit.submission() == null;
    }

    void written(Deposit deposit, Instant now) {
        if (deposit.hasOpenEmbargo()) {
            holds.putIfAbsent(deposit.id(), new Hold(deposit.repository(), now));
        } else {
            holds.remove(deposit.id());
        }
    }

    /** Whether a hold on the repository stands, and was placed before then. */
    boolean isHeldSince(URI repository, Instant time) {
        return holds.values().stream()
                .anyMatch(hold -> hold.repository.equals(repository) && hold.since.isBefore(time));
    }
}
