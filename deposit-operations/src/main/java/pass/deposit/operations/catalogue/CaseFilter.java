package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.operations.state.CaseState;

/**
 * Which cases a list shows. What is absent or empty stands for all.
 *
 * @param repositories any of these
 * @param days by {@link CaseView#date}
 */
public record CaseFilter(
        String query,
        FundingFilter funding,
        @Nullable Set<URI> repositories,
        @Nullable ListStatus status,
        boolean needingAttention,
        DayRange days,
        boolean oldestFirst) {
    public static final CaseFilter ALL =
            new CaseFilter("", FundingFilter.ANY, null, null, false, new DayRange(null, null, ZoneOffset.UTC), false);

    /** All but the query, which also puts the cases in order. */
    boolean admits(CaseView view) {
        return admitsState(view) && funding.admitsAny(view.heading().funding());
    }

    /** Whether the case could belong in the list, for all that can be read of it. */
    boolean mightAdmit(CaseView view) {
        boolean asksOfThePaper = !query.isBlank() || !funding.isAny();
        return view.state() == CaseState.UNREADABLE
                || (asksOfThePaper && !view.heading().isWhole() && admitsState(view));
    }

    private boolean admitsState(CaseView view) {
        return (repositories == null || !Collections.disjoint(repositories, view.repositories()))
                && (status == null || status == view.status())
                && (!needingAttention || view.needsAttention())
                && days.contains(view.date());
    }
}
