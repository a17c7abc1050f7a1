package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Diagnosis;
import pass.deposit.operations.state.StateToken;

/**
 * One Deposit, or a Submission itself: what the report says of it, and what a page adds.
 *
 * @param reported why, as the repository or the service told it, if that adds to what the state says
 * @param token see {@link StateToken}
 * @param externalIds the repository's own names for the item, such as a NIHMS id
 * @param lastEvent when something last happened to it
 */
public record CaseView(
        ManuscriptHeading heading,
        ReportEntry entry,
        Diagnosis diagnosis,
        @Nullable String reported,
        String token,
        @Nullable URI repository,
        List<String> externalIds,
        @Nullable Instant deliveredAt,
        @Nullable Instant lastEvent) {

    /** For what is no Deposit. */
    CaseView(
            ManuscriptHeading heading,
            ReportEntry entry,
            Diagnosis diagnosis,
            @Nullable String reported,
            String token) {
        this(heading, entry, diagnosis, reported, token, null, List.of(), null, null);
    }

    public String id() {
        return entry.id();
    }

    public CaseState state() {
        return diagnosis.state();
    }

    public boolean needsAttention() {
        return diagnosis.needsAttention();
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
