package pass.deposit.operations.catalogue;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.operations.state.CaseState;

/**
 * Chooses the views to read again although the search shows no change. A search does not see the delivery record, so it
 * misses a case that was closed from the command line, and time alone makes a Deposit overdue.
 *
 * @param interval between searches, while someone is looking
 */
public record RereadPolicy(Duration interval, Duration overdue) {
    private static final int MOST_OF_EACH_KIND = 25;
    private static final Duration AT_REST = Duration.ofHours(6);
    private static final Set<CaseState> MOVING =
            Set.of(CaseState.WAITING, CaseState.SENDING, CaseState.SUBMISSION_WAITING);

    /** A bounded number, so that a backlog of one kind neither loads the store nor hides the other kind. */
    List<String> due(List<SubmissionView> views, Instant now) {
        Stream<SubmissionView> open = views.stream()
                .filter(RereadPolicy::isOpen)
                .filter(view -> !view.readAt().plus(interval).isAfter(now));
        Stream<SubmissionView> resting = views.stream()
                .filter(view -> !isOpen(view)
                        && !view.listed().stream()
                                .allMatch(
                                        one -> one.state() == CaseState.ACCEPTED || one.state() == CaseState.REJECTED))
                .filter(view -> view.readAt().plus(AT_REST).isBefore(now));
        Stream<SubmissionView> late = views.stream().filter(view -> hasBecomeOverdue(view, now));
        return Stream.of(open, late, resting)
                .flatMap(kind -> kind.sorted(Comparator.comparing(SubmissionView::readAt))
                        .limit(MOST_OF_EACH_KIND))
                .map(SubmissionView::id)
                .distinct()
                .toList();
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
