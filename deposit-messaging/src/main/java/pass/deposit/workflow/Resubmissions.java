package pass.deposit.workflow;

import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pass.deposit.index.DoiSearch;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.state.NextStep;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;

/**
 * Finds the other Submissions of a paper to a repository. PASS tells a researcher whose Deposit has failed to submit
 * again, and a retry of the first would then bring the paper there twice.
 */
public final class Resubmissions {
    private final PassStore store;
    private final Locations locations;
    private final DoiSearch search;
    private final MetadataLimits limits;

    public Resubmissions(PassStore store, Locations locations, DoiSearch search, MetadataLimits limits) {
        this.store = store;
        this.locations = locations;
        this.search = search;
        this.limits = limits;
    }

    /** The latest Submission of the same paper that names the repository, if it is later than this one. */
    Optional<URI> laterThan(Submission submission, URI repository) {
        Comparator<Submission> byTime =
                Comparator.comparing(Submission::submittedAt).thenComparing(Submission::id);
        return others(submission, repository, true)
                .filter(other -> byTime.compare(other, submission) > 0)
                .max(byTime)
                .map(Submission::id);
    }

    public Optional<URI> laterThan(Deposit deposit) {
        URI repository = deposit.repository();
        return deposit.submission() == null || repository == null
                ? Optional.empty()
                : find(deposit.submission(), Submission.class).flatMap(submission -> laterThan(submission, repository));
    }

    static String explain(URI later) {
        return "it was not sent, because the same paper was submitted to this repository again, as " + later;
    }

    /** A warning for each other Submission through which the repository has, or may have, this paper. */
    List<String> warnings(Submission submission, URI repository) {
        return others(submission, repository, false)
                .flatMap(other -> deposits(other).stream()
                        .filter(deposit -> repository.equals(deposit.repository())
                                && deposit.status() != DepositStatus.REJECTED
                                && (deposit.wasDelivered() || mayArrive(deposit)))
                        .limit(1)
                        .map(deposit -> "This repository "
                                + (deposit.wasDelivered() ? "already has" : "may already have") + " this paper, from "
                                + other.id() + ". It was sent again, since it may be a correction."))
                .toList();
    }

    private static boolean mayArrive(Deposit deposit) {
        return deposit.status() == null
                || NextStep.isUnknown(deposit)
                || deposit.wasFailedByEarlierSoftware()
                || deposit.delivery().staged() != null;
    }

    private Stream<Submission> others(Submission submission, URI repository, boolean decisive) {
        URI publication = submission.request().publication();
        Set<URI> ids = new LinkedHashSet<>(publication == null ? List.of() : submissionsOf(publication));
        doiOf(submission, decisive)
                .ifPresent(doi -> search.candidates(doi, decisive).stream()
                        .flatMap(hit -> locations.inFedora(hit).stream())
                        .filter(hit -> !hit.equals(publication) && !hit.equals(submission.id()))
                        .forEach(hit -> ids.addAll(submissionsWith(doi, hit))));
        return ids.stream()
                .filter(id -> !id.equals(submission.id()))
                .flatMap(id -> find(id, Submission.class).stream())
                .filter(other -> other.request().submitted()
                        && other.request().repositories().contains(repository));
    }

    private List<URI> submissionsWith(String doi, URI hit) {
        PassEntity entity = find(hit, PassEntity.class).orElse(null);
        if (entity instanceof Publication publication) {
            return bare(publication).filter(doi::equalsIgnoreCase).isPresent() ? submissionsOf(hit) : List.of();
        }
        return entity instanceof Submission other
                        && doiOf(other, false).filter(doi::equalsIgnoreCase).isPresent()
                ? List.of(hit)
                : List.of();
    }

    private Optional<String> doiOf(Submission submission, boolean askPublication) {
        return MetadataReader.doiIn(submission.request().metadata(), limits)
                .or(() -> Optional.ofNullable(
                                askPublication ? submission.request().publication() : null)
                        .flatMap(id -> find(id, Publication.class))
                        .flatMap(Resubmissions::bare));
    }

    private static Optional<String> bare(Publication publication) {
        return MetadataReader.bareDoi(publication.doi());
    }

    private List<URI> submissionsOf(URI publication) {
        return unlessUnreadable(() -> store.submissionsOf(publication), List.of());
    }

    private List<Deposit> deposits(Submission submission) {
        return unlessUnreadable(
                () -> store.family(submission.id()).deposits().stream()
                        .map(Stored::entity)
                        .toList(),
                List.of());
    }

    private <T extends PassEntity> Optional<T> find(URI id, Class<T> type) {
        return unlessUnreadable(() -> store.find(id, type).map(Stored::entity), Optional.empty());
    }

    /** Somebody else's damaged resource must not stop this Deposit. An outage does, and the work is taken up again. */
    private static <T> T unlessUnreadable(Supplier<T> reading, T otherwise) {
        try {
            return reading.get();
        } catch (UnreadableResourceException e) {
            return otherwise;
        }
    }
}
