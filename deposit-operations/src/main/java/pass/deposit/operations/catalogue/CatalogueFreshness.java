package pass.deposit.operations.catalogue;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far the catalogue can be trusted.
 *
 * @param asOf when the last search began whose hits have all been read. It is absent until the first has
 * @param allAsOf the same for the changes that no search shows, such as a corrected award. It is never the later of the two
 * @param isBehind whether changes are being read that the pages do not show yet
 * @param searchProblem why the last search failed, if only the search is away
 * @param storeProblem why the last reading failed
 */
public record CatalogueFreshness(
        @Nullable Instant asOf,
        @Nullable Instant allAsOf,
        boolean isBehind,
        int read,
        int toRead,
        @Nullable String searchProblem,
        @Nullable String storeProblem) {
    static final CatalogueFreshness UNREAD = new CatalogueFreshness(null, null, true, 0, 0, null, null);

    CatalogueFreshness reading(int done, int all) {
        return new CatalogueFreshness(asOf, allAsOf, true, done, all, null, null);
    }

    CatalogueFreshness failed(@Nullable String search, @Nullable String store) {
        return new CatalogueFreshness(asOf, allAsOf, false, 0, 0, search, store);
    }

    CatalogueFreshness behind(boolean isSo) {
        return new CatalogueFreshness(asOf, allAsOf, isSo, read, toRead, searchProblem, storeProblem);
    }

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
