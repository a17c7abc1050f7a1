package pass.deposit.operations.catalogue;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.operations.state.CaseState;

/**
 * Chooses the views to read again although the search shows no change. A search sees neither the delivery record nor a
 * Grant, so it misses a case that was closed from the command line, and a corrected award. And
 * time alone makes a Deposit overdue. So every view has its turn, within 60 intervals.
 *
 * @param interval between searches, while someone is looking
 */
public record RereadPolicy(Duration interval, Duration overdue) {
    private static final int MOST_OF_EACH_KIND = 25;
    private static final int INTERVALS_AT_REST = 5;
    private static final int INTERVALS_FOR_ALL = 50;
    private static final int FEWEST_IN_TURN = 50;
    private static final Set<CaseState> MOVING =
            Set.of(CaseState.WAITING, CaseState.SENDING, CaseState.RETRYING, CaseState.SUBMISSION_WAITING);

    /** A bounded number, so that a backlog of one kind neither loads the store nor hides the other kind. */
    List<String> due(List<SubmissionView> views, Instant now) {
        Stream<SubmissionView> open = views.stream()
                .filter(RereadPolicy::isOpen)
                .filter(view -> !view.readAt().plus(interval).isAfter(now));
        Stream<SubmissionView> late = views.stream().filter(view -> hasBecomeOverdue(view, now));
        Instant rested = now.minus(interval.multipliedBy(INTERVALS_AT_REST));
        Stream<SubmissionView> resting =
                views.stream().filter(view -> !view.readAt().isAfter(rested));
        return Stream.of(
                        oldest(open, MOST_OF_EACH_KIND),
                        oldest(late, MOST_OF_EACH_KIND),
                        oldest(resting, Math.max(FEWEST_IN_TURN, views.size() / INTERVALS_FOR_ALL + 1)))
                .flatMap(kind -> kind)
                .map(SubmissionView::id)
                .distinct()
                .toList();
    }

    private static Stream<SubmissionView> oldest(Stream<SubmissionView> views, int most) {
        return views.sorted(Comparator.comparing(SubmissionView::readAt)).limit(most);
    }

    private static boolean isOpen(SubmissionView view) {
        return view.cases().stream().anyMatch(one -> one.needsAttention() || MOVING.contains(one.state()));
    }

    private boolean hasBecomeOverdue(SubmissionView view, Instant now) {
        return view.deposits().stream()
                .filter(one -> one.entry().status().equals("submitted"))
                .flatMap(one -> Stream.ofNullable(one.entry().since()))
                .map(since -> since.plus(overdue))
                .anyMatch(limit -> limit.isAfter(view.readAt()) && !limit.isAfter(now));
    }
}
