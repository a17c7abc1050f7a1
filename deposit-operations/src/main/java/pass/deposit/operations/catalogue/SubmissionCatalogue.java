package pass.deposit.operations.catalogue;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.state.CaseState;

/** The last reading of every view, without its history. No action relies on it. */
public final class SubmissionCatalogue {
    private final Clock clock;
    private final Map<String, Indexed> views = new HashMap<>();
    /** The id of the view that has each case. */
    private final Map<String, String> owners = new HashMap<>();

    private @Nullable CatalogueSnapshot snapshot;

    private record Indexed(SubmissionView view, List<SearchableCase> listed) {}

    public SubmissionCatalogue(Clock clock) {
        this.clock = clock;
    }

    /** Of two readings that cross, the one that began later stays. */
    synchronized void put(SubmissionView read) {
        Indexed before = views.get(read.id());
        if (before != null && before.view().readAt().isAfter(read.readAt())) {
            return;
        }
        SubmissionView view = read.compact(read.readAt());
        if (before != null && before.view().compact(read.readAt()).equals(view)) {
            views.put(view.id(), new Indexed(before.view().compact(read.readAt()), before.listed()));
            return;
        }
        remove(view.id());
        for (CaseView one : view.cases()) {
            // A Deposit that stood alone has found its Submission, or has moved to another.
            String earlier = owners.get(one.id());
            if (earlier != null) {
                remove(earlier);
            }
            owners.put(one.id(), view.id());
        }
        views.put(
                view.id(),
                new Indexed(view, view.listed().stream().map(SearchableCase::of).toList()));
        snapshot = null;
    }

    synchronized void remove(String id) {
        Indexed gone = views.remove(id);
        if (gone != null) {
            gone.view().cases().forEach(one -> owners.remove(one.id()));
            snapshot = null;
        }
    }

    /** The view that has this Deposit or Submission. */
    public synchronized Optional<SubmissionView> viewOf(String id) {
        return Optional.ofNullable(owners.get(id)).map(views::get).map(Indexed::view);
    }

    Optional<String> submissionOf(String id) {
        return viewOf(id)
                .map(SubmissionView::submission)
                .filter(one -> one.state() != CaseState.UNREADABLE)
                .map(CaseView::id);
    }

    synchronized List<SubmissionView> views() {
        return views.values().stream().map(Indexed::view).toList();
    }

    /** When the view was read that has gone unread the longest. */
    synchronized Optional<Instant> oldestReading() {
        return views.values().stream().map(indexed -> indexed.view().readAt()).min(Comparator.naturalOrder());
    }

    /** It is sorted and counted once for each change, not once for each page. The chart moves on with the hour. */
    public synchronized CatalogueSnapshot snapshot() {
        Instant now = clock.instant();
        if (snapshot == null || snapshot.madeAt().isBefore(now.truncatedTo(ChronoUnit.HOURS))) {
            snapshot = new CatalogueSnapshot(
                    views.values().stream()
                            .flatMap(indexed -> indexed.listed().stream())
                            .toList(),
                    now,
                    ZoneId.systemDefault());
        }
        return snapshot;
    }
}
