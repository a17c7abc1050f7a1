package pass.deposit.workflow.delivery;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.Claim;

/** Searches PASS and the repositories for a paper, on behalf of each attempt's {@link DuplicateCheck}. */
public final class Duplicates {
    private static final Duration SLOW_FAILURE = Duration.ofSeconds(5);
    private static final Duration REST = Duration.ofMinutes(1);
    private static final int MOST_RECENT = 500;

    private final Resubmissions resubmissions;
    private final Platform platform;

    /** The Submissions that were last looked at here. Fedora's index may not show them yet. */
    private final Deque<Recent> recent = new ArrayDeque<>();

    /** By repository. A search that hangs would otherwise hold up every Deposit in turn. */
    private final Map<String, Rest> resting = new ConcurrentHashMap<>();

    private record Recent(URI submission, String doi) {}

    private record Rest(ItemSearch.Failed failure, Instant until) {}

    public Duplicates(Resubmissions resubmissions, Platform platform) {
        this.resubmissions = resubmissions;
        this.platform = platform;
    }

    DuplicateCheck checkOf(DepositOrder order, Claim claim) {
        return new DuplicateCheck(order, claim, this, platform);
    }

    /** A decisive search is one that decides whether a package is sent. It is always made. */
    ItemSearch inRepository(Destination destination, String doi, boolean decisive) {
        Instant begun = now();
        Rest rest = resting.get(destination.key());
        if (!decisive && rest != null && begun.isBefore(rest.until())) {
            return rest.failure();
        }
        ItemSearch result = ItemSearch.in(destination.transport(), doi);
        if (result instanceof ItemSearch.Failed failure && now().isAfter(begun.plus(SLOW_FAILURE))) {
            resting.put(destination.key(), new Rest(failure, now().plus(REST)));
        }
        return result;
    }

    Resubmissions.Found inPass(DepositOrder order, @Nullable String doi, boolean decisive) {
        List<URI> lately = doi == null ? List.of() : remember(order.submission().id(), doi);
        return resubmissions.otherDeposits(
                order.submission(), order.repository().id(), doi, lately, decisive);
    }

    /** Reads the Deposits again, with no new search. */
    List<OtherDeposit> asTheyStandNow(List<OtherDeposit> others) {
        return others.stream()
                .map(other -> resubmissions.reread(other).orElse(other))
                .toList();
    }

    /** Returns the recent Submissions with this DOI. */
    private synchronized List<URI> remember(URI submission, String doi) {
        recent.removeIf(known -> known.submission().equals(submission));
        recent.addLast(new Recent(submission, doi));
        if (recent.size() > MOST_RECENT) {
            recent.removeFirst();
        }
        return recent.stream()
                .filter(known -> known.doi().equalsIgnoreCase(doi))
                .map(Recent::submission)
                .toList();
    }

    private Instant now() {
        return platform.clock().instant();
    }
}
