package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;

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
}
