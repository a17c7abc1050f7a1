package pass.deposit.operations.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import pass.deposit.operations.state.CaseState;

/**
 * The last reading of one view.
 *
 * @param digest of all that the index holds of it
 * @param isOpen whether it may change in ways that no search shows
 * @param awaitedSince when each Deposit that has no verdict yet was delivered
 */
record ViewReading(
        String id,
        Instant readAt,
        String digest,
        List<String> cases,
        boolean hasSubmission,
        boolean isOpen,
        List<Instant> awaitedSince) {
    private static final Set<CaseState> MOVING =
            Set.of(CaseState.WAITING, CaseState.SENDING, CaseState.RETRYING, CaseState.SUBMISSION_WAITING);

    static ViewReading of(SubmissionView view) {
        CaseView own = view.submission();
        String contents = CatalogueJson.write(Arrays.asList(view.cases(), CataloguedPaper.of(view)));
        return new ViewReading(
                view.id(),
                view.readAt(),
                UUID.nameUUIDFromBytes(contents.getBytes(UTF_8)).toString(),
                view.cases().stream().map(CaseView::id).toList(),
                own != null && own.state() != CaseState.UNREADABLE,
                view.cases().stream().anyMatch(one -> one.needsAttention() || MOVING.contains(one.state())),
                view.deposits().stream()
                        .filter(one -> one.entry().status().equals("submitted"))
                        .flatMap(one -> Stream.ofNullable(one.entry().since()))
                        .toList());
    }
}
