package pass.deposit.workflow.state;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import pass.deposit.model.Repository;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;

/** Finds what may need a person by PASS's own searches, so that the accepted past is not read. {@code Triage} judges each hit. */
public record AttentionSearch(PassStore store) {
    private static final Query[] DEPOSITS = {
        Query.FAILED_DEPOSITS, Query.DEPOSITS_WITHOUT_STATUS, Query.SUBMITTED_DEPOSITS
    };
    private static final Query[] SUBMISSIONS = {
        Query.FAILED_SUBMISSIONS, Query.WAITING_SUBMISSIONS, Query.SUBMISSIONS_IN_PROGRESS
    };

    /** The searches of {@link #unfinished}. */
    public static final List<Query> UNFINISHED =
            Stream.of(DEPOSITS, SUBMISSIONS).flatMap(Stream::of).toList();

    /** The Deposits with an open embargo or an open alert, whichever process found it. It needs no index. */
    public List<String> flagged() {
        return Stream.concat(store.withOpenAlerts().stream().map(URI::toString), openEmbargoes(store.repositories()))
                .toList();
    }

    public Stream<String> openEmbargoes(List<Repository> repositories) {
        return repositories.stream()
                .flatMap(repository -> store.openEmbargoes(repository.id()).stream())
                .map(URI::toString);
    }

    /** The Deposits that have no verdict, and then the Submissions that have not ended. */
    public List<String> unfinished() {
        return Stream.of(DEPOSITS, SUBMISSIONS)
                .flatMap(queries -> store.search(queries).stream())
                .toList();
    }

    /** A rejected Deposit needs a person if another repository has accepted the paper. */
    public List<String> deposits() {
        return Stream.concat(flagged().stream(), unaccepted().stream()).toList();
    }

    /** Every Deposit that is not accepted, each once. */
    public List<String> unaccepted() {
        return Stream.concat(store.search(DEPOSITS).stream(), store.rejectedDeposits().stream())
                .distinct()
                .toList();
    }
}
