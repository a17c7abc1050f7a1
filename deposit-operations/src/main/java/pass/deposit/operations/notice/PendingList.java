package pass.deposit.operations.notice;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pass.deposit.store.PassStore;
import pass.deposit.store.SharedNote;
import pass.deposit.workflow.audit.JsonNote;
import pass.deposit.workflow.state.CriticalPath;

/**
 * Says where to look for what may need a mail, since no search finds it among the accepted Deposits. A resource is listed
 * before the write that gives the cause, so a crash leaves an entry too many and never one too few.
 */
public final class PendingList {
    /** By then the write that an entry announces has happened, or never will. */
    private static final Duration SETTLING = Duration.ofMinutes(15);

    private final JsonNote<Entries> note;
    private final CriticalPath critical;

    /** Which mail it may need. */
    enum Topic {
        OPEN_EMBARGO,
        DIGEST,
        SUBMITTER
    }

    record Entry(Topic topic, String key, Instant at) {
        boolean isSettledAt(Instant now) {
            return at.plus(SETTLING).isBefore(now);
        }
    }

    record Entries(List<Entry> entries) {}

    public PendingList(PassStore store, CriticalPath critical) {
        this.critical = critical;
        note = new JsonNote<>(store, "notices-pending", Entries.class);
    }

    List<Entry> read() {
        return entriesIn(note.read());
    }

    URI idOf(Entry entry) {
        return note.idOf(entry.key());
    }

    void add(Topic topic, URI id, Instant now) {
        String key = note.keyOf(id);
        change(entries -> Stream.concat(
                entries.filter(entry -> entry.topic() != topic || !entry.key().equals(key)),
                Stream.of(new Entry(topic, key, now))));
    }

    /** A resource that has been listed again meanwhile stays. */
    void remove(Collection<Entry> done) {
        if (!done.isEmpty()) {
            Set<Entry> gone = Set.copyOf(done);
            change(entries -> entries.filter(entry -> !gone.contains(entry)));
        }
    }

    private void change(UnaryOperator<Stream<Entry>> change) {
        critical.locked(
                note.idOf(note.name()),
                () -> critical.untilWritten(first -> {
                    SharedNote read = note.read();
                    return note.write(
                            read,
                            new Entries(change.apply(entriesIn(read).stream()).toList()));
                }));
    }

    private List<Entry> entriesIn(SharedNote read) {
        return note.valueOf(read).map(Entries::entries).orElse(List.of());
    }
}
