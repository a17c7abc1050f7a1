package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Diagnosis;
import pass.deposit.operations.state.StateToken;

/**
 * One Deposit, or a Submission itself: what the report says of it, and what a page adds.
 *
 * @param reported why, as the repository or the service told it, if that adds to what the state says
 * @param token see {@link StateToken}
 * @param externalIds the repository's own names for the item, such as a NIHMS id
 * @param repositories a Deposit's one, or those to which a Submission has none
 */
public record CaseView(
        ManuscriptHeading heading,
        ReportEntry entry,
        Diagnosis diagnosis,
        @Nullable String reported,
        String token,
        List<URI> repositories,
        List<String> externalIds,
        @Nullable Instant deliveredAt,
        @Nullable LastTry lastTry) {

    /** For what is no Deposit. */
    CaseView(
            ManuscriptHeading heading,
            ReportEntry entry,
            Diagnosis diagnosis,
            @Nullable String reported,
            String token,
            List<URI> repositories) {
        this(heading, entry, diagnosis, reported, token, repositories, List.of(), null, null);
    }

    /** The index has the words, which for thousands of authors are too long to be loaded with each row. */
    CaseView withoutWords() {
        return new CaseView(
                new ManuscriptHeading(heading.id(), heading.paper(), ""),
                entry,
                diagnosis,
                reported,
                token,
                repositories,
                externalIds,
                deliveredAt,
                lastTry);
    }

    /** A Deposit's repository. */
    public @Nullable URI repository() {
        return entry.isDeposit() && !repositories.isEmpty() ? repositories.get(0) : null;
    }

    public @Nullable ListStatus status() {
        return ListStatus.of(state(), entry.status());
    }

    /** When the paper was submitted, which nothing that happens later changes. The case's own date stands in for none. */
    public @Nullable Instant date() {
        Instant submitted = heading.submittedAt();
        return submitted != null ? submitted : entry.since();
    }

    /** Whether it has failed, and the service has not given up. */
    public boolean isRetrying() {
        return diagnosis.recorded() == CaseState.RETRYING;
    }

    /** Whether it was held, or sent all the same, as a possible duplicate. */
    public boolean mayBeDuplicate() {
        return diagnosis.recorded().attention() == Attention.POSSIBLE_DUPLICATE;
    }

    public String id() {
        return entry.id();
    }

    public CaseState state() {
        return diagnosis.state();
    }

    public boolean needsAttention() {
        return diagnosis.needsAPerson();
    }

    public boolean isRetriable() {
        return diagnosis.isRetriable();
    }

    /** The DOI, the awards, and the repository's names for the item. */
    public Stream<String> identifiers() {
        return Stream.of(Stream.ofNullable(heading.doi()), heading.awards().stream(), externalIds.stream())
                .flatMap(Function.identity());
    }
}
