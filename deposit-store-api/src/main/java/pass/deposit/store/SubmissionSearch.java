package pass.deposit.store;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which Submissions a report is about. A store uses what it can of this, so the caller checks each hit.
 *
 * @param from the first moment of submission. A Submission with no {@code submittedDate} is always a hit
 * @param before the moment after the last
 */
public record SubmissionSearch(
        @Nullable ByAward award,
        @Nullable Instant from,
        @Nullable Instant before) {
    public static final SubmissionSearch ALL = new SubmissionSearch(null, null, null);

    /**
     * Selects the Submissions of some Grants.
     *
     * @param fragments every wanted {@code awardNumber} contains one of these. If there are none, any number may be wanted.
     *     They hold no quote, backslash or wildcard
     * @param isWanted judges an {@code awardNumber} as PASS has it
     */
    public record ByAward(List<String> fragments, Predicate<String> isWanted) {}

    public boolean isInPeriod(Instant submitted) {
        return (from == null || !submitted.isBefore(from)) && (before == null || submitted.isBefore(before));
    }
}
