package pass.deposit.operations.catalogue;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far the catalogue can be trusted.
 *
 * @param asOf when the last search began whose hits have all been read. It is absent until the first has
 * @param isBehind whether changes are being read that the pages do not show yet
 * @param searchProblem why the last search failed, if only the search is away
 * @param storeProblem why the last reading failed
 */
public record CatalogueFreshness(
        @Nullable Instant asOf,
        boolean isBehind,
        int read,
        int toRead,
        @Nullable String searchProblem,
        @Nullable String storeProblem) {
    public boolean isLoading() {
        return asOf == null && !hasProblem();
    }

    public boolean hasProblem() {
        return searchProblem != null || storeProblem != null;
    }

    /** Whether an empty list means that there is nothing. */
    public boolean isComplete() {
        return asOf != null && !hasProblem();
    }
}
