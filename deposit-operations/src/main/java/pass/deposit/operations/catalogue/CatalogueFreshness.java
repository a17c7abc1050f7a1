package pass.deposit.operations.catalogue;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;

/**
 * How far the catalogue can be trusted.
 *
 * @param attentionAsOf when the last search for unfinished work began whose hits have all been read. Absent until the first has
 * @param asOf the same for the search of all Deposits
 * @param allAsOf the same for the changes that no search shows, such as a corrected award. It is never the later one
 * @param isBehind whether changes are being read that the pages do not show yet
 */
public record CatalogueFreshness(
        @Nullable Instant attentionAsOf,
        @Nullable Instant asOf,
        @Nullable Instant allAsOf,
        boolean isBehind,
        @Nullable Problem problem) {
    static final CatalogueFreshness UNREAD = new CatalogueFreshness(null, null, null, true, null);

    /** What has failed. */
    public enum Source implements WireValue {
        SEARCH,
        STORE,
        DISK
    }

    /** Why the last update failed. */
    public record Problem(Source source, String detail) {}

    /** Lists that look whole keep their problem until the search of all Deposits works too. */
    CatalogueFreshness withAttentionAsOf(Instant time) {
        return new CatalogueFreshness(time, asOf, allAsOf, isBehind, asOf == null ? null : problem);
    }

    CatalogueFreshness failed(Source source, String detail) {
        return new CatalogueFreshness(attentionAsOf, asOf, allAsOf, false, new Problem(source, detail));
    }

    CatalogueFreshness behind(boolean isSo) {
        return new CatalogueFreshness(attentionAsOf, asOf, allAsOf, isSo, problem);
    }

    boolean hasProblemWith(Source source) {
        return problem != null && problem.source == source;
    }

    public boolean isLoading() {
        return asOf == null && !hasProblem();
    }

    public boolean hasProblem() {
        return problem != null;
    }

    /** Whether an empty list means that there is nothing. */
    public boolean isComplete() {
        return asOf != null && !hasProblem();
    }

    /** The same for the list of what needs attention, which is read first. */
    public boolean knowsAllAttention() {
        return attentionAsOf != null && !hasProblem();
    }
}
