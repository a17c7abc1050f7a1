package pass.deposit.model.record;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the attempts stand while a package has not been delivered.
 *
 * @param unswept those that may have left a partial upload or a draft behind
 * @param supersededBy a later Submission of the same paper, because of which the last retry sent nothing
 * @param duplicate where the repository may have the paper already. Before a package is staged, it is why that was held
 */
public record Attempts(
        @Nullable Lease lease,
        List<Attempt> unswept,
        @Nullable Failure failure,
        @Nullable URI supersededBy,
        @Nullable String duplicate) {
    static final Attempts NONE = new Attempts(null, List.of(), null, null, null);

    Attempts withLease(@Nullable Lease changed) {
        return new Attempts(changed, unswept, failure, supersededBy, duplicate);
    }

    Attempts withUnswept(List<Attempt> changed) {
        return new Attempts(lease, changed, failure, supersededBy, duplicate);
    }

    Attempts withFailure(@Nullable Failure changed) {
        return new Attempts(lease, unswept, changed, supersededBy, duplicate);
    }

    Attempts withSupersededBy(@Nullable URI changed) {
        return new Attempts(lease, unswept, failure, changed, duplicate);
    }

    Attempts withDuplicate(@Nullable String changed) {
        return new Attempts(lease, unswept, failure, supersededBy, changed);
    }
}
