package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Staged;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.delivery.DepositSubmissionBuilder;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Requester;

/**
 * Finds and removes the private drafts that interrupted attempts have left in a repository. A draft is certainly ours if it
 * has the mark of an attempt that a record names. It is certainly abandoned if no record names it as staged or delivered, since
 * no other draft is ever committed.
 */
public record AbandonedDrafts(
        PassStore store,
        CriticalPath critical,
        Destinations destinations,
        DepositSubmissionBuilder builder,
        Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(AbandonedDrafts.class);

    /** No upload is still on its way after this long. */
    private static final Duration SETTLED_AFTER = Duration.ofDays(1);

    /** What has come of one Deposit. */
    public sealed interface Result {
        /** The addresses of its drafts, if it had any. */
        record Drafts(List<String> addresses) implements Result {}

        /** It may have drafts left. */
        record Unanswered(String reason) implements Result {}
    }

    /** Where nothing says which item was delivered, any draft may be that item, sent back. */
    public static boolean mayHaveAny(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        boolean isItemUnknown = record.phase() == DeliveryRecord.Phase.DELIVERED
                && record.staged() == null
                && record.itemId() == null
                && deposit.statusRef() == null;
        return record.packageName() != null
                && !isItemUnknown
                && !record.mayHaveLeftDrafts().isEmpty();
    }

    /** The Deposits among these that may have drafts. One that cannot be read is among them. */
    public List<String> candidatesAmong(List<String> ids) {
        Function<List<String>, Map<URI, SubmissionGraph>> previews = store.graphPreviews(false);
        List<String> candidates = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += PassStore.LARGEST_GRAPH_PREVIEW) {
            List<String> group = ids.subList(from, Math.min(ids.size(), from + PassStore.LARGEST_GRAPH_PREVIEW));
            Map<URI, SubmissionGraph> graphs = previews.apply(group);
            group.stream().filter(id -> isCandidate(id, graphs)).forEach(candidates::add);
        }
        return candidates;
    }

    private boolean isCandidate(String text, Map<URI, SubmissionGraph> graphs) {
        try {
            URI id = store.requireId(text);
            return Optional.ofNullable(graphs.get(id))
                    .flatMap(graph -> graph.member(id))
                    .or(() -> store.find(id, PassEntity.class).map(Stored::entity))
                    .filter(entity -> entity instanceof Deposit deposit && mayHaveAny(deposit))
                    .isPresent();
        } catch (UnreadableResourceException e) {
            return true;
        }
    }

    /** It changes nothing. */
    public Result find(Deposit deposit) {
        return withDrafts(deposit, false);
    }

    /** Names the drafts in the log and in the Deposit's warnings. */
    void list(Deposit deposit) {
        if (!mayHaveAny(deposit)) {
            return;
        }
        Result result = find(deposit);
        if (result instanceof Result.Drafts drafts) {
            drafts.addresses.forEach(address -> LOG.warn(
                    "Deposit {} has left the private draft {}. To remove it, run: remove-drafts",
                    deposit.id(),
                    address));
            record(deposit, drafts.addresses, UnaryOperator.identity());
        } else if (result instanceof Result.Unanswered unanswered) {
            LOG.info("The audit could not look for drafts of {}: {}", deposit.id(), unanswered.reason);
        }
    }

    /** Returns the drafts that it has removed. */
    public Result remove(Deposit deposit, Requester operator) {
        Result result = withDrafts(deposit, true);
        if (result instanceof Result.Drafts removed && mayHaveAny(deposit)) {
            record(
                    deposit,
                    List.of(),
                    record -> removed.addresses.isEmpty()
                            ? record
                            : record.draftsRemoved(clock.instant(), operator.name()));
        }
        return result;
    }

    private Result withDrafts(Deposit deposit, boolean removes) {
        if (!mayHaveAny(deposit) || deposit.submission() == null || deposit.repository() == null) {
            return new Result.Drafts(List.of());
        }
        Repository repository =
                store.read(deposit.repository(), Repository.class).entity();
        Destination destination = destinations.find(repository).orElse(null);
        if (destination == null) {
            return new Result.Unanswered(destinations.explainMissing(repository));
        }
        if (!destination.transport().keepsDrafts()) {
            return new Result.Drafts(List.of());
        }
        try (TransportSession session = destination.transport().open()) {
            Parcel parcel = Parcel.withoutBytes(
                    requireNonNull(deposit.delivery().packageName()),
                    destination.assembler().options(),
                    builder.article(store.graph(deposit.submission())));
            List<Staged> found = session.findDrafts(parcel, deposit.delivery().mayHaveLeftDrafts());
            // Read after the drafts were, so that whatever has been staged meanwhile shows.
            List<Deposit> siblings = store.graph(deposit.submission()).deposits().stream()
                    .map(Stored::entity)
                    .toList();
            if (!found.isEmpty() && siblings.stream().anyMatch(sibling -> isUnderWay(sibling, deposit))) {
                return new Result.Unanswered("its Submission is being delivered. Try again afterwards");
            }
            List<Staged> abandoned = found.stream()
                    .filter(draft -> siblings.stream().noneMatch(sibling -> needs(sibling, draft)))
                    .toList();
            for (Staged draft : removes ? abandoned : List.<Staged>of()) {
                session.discard(draft);
            }
            return new Result.Drafts(
                    abandoned.stream().map(AbandonedDrafts::addressOf).toList());
        } catch (TransportException | UnusableSubmissionException e) {
            return new Result.Unanswered(String.valueOf(e.getMessage()));
        }
    }

    /** A staged package's reference may lack its draft's address. */
    private boolean isUnderWay(Deposit sibling, Deposit swept) {
        DeliveryRecord record = sibling.delivery();
        return record.isLeasedAt(clock.instant())
                || (!sibling.id().equals(swept.id())
                        && record.phase() == DeliveryRecord.Phase.COMMITTING
                        && !record.isClosed());
    }

    /** SWORD marks the drafts of one Submission's Deposits alike. And a delivered item that is sent back is a draft again. */
    private static boolean needs(Deposit deposit, Staged draft) {
        List<String> segments = List.of(draft.reference().split("[/#]"));
        String id = addressOf(draft).replaceAll("/draft$|/+$", "").replaceFirst(".*/", "");
        return segments.contains(String.valueOf(deposit.delivery().itemId()))
                || Stream.of(
                                Optional.ofNullable(deposit.delivery().staged()).map(Staged::reference),
                                Optional.ofNullable(deposit.statusRef()))
                        .flatMap(Optional::stream)
                        .anyMatch(reference -> (reference + "/").matches("(?s).*/" + Pattern.quote(id) + "[/#.].*"));
    }

    private static String addressOf(Staged draft) {
        return draft.reference().replaceFirst("#.*", "");
    }

    private void record(Deposit deposit, List<String> left, UnaryOperator<DeliveryRecord> more) {
        Instant settled = clock.instant().minus(SETTLED_AFTER);
        // A search can come back empty while its index is rebuilt, so one such answer does not outweigh an earlier
        // finding.
        boolean isClear = left.isEmpty() && deposit.delivery().leftDrafts(left).equals(deposit.delivery());
        List<Attempt> swept = deposit.delivery().mayHaveLeftDrafts().stream()
                .filter(attempt -> isClear && attempt.startedAt().isBefore(settled))
                .toList();
        critical.perform(
                store.read(deposit.id(), Deposit.class),
                Deposit.class,
                Change.when(
                        AbandonedDrafts::mayHaveAny,
                        current -> current.with(
                                more.apply(current.delivery().leftDrafts(left).forgetting(swept)))),
                store::recordAudit);
    }
}
