package pass.deposit.workflow.delivery;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;

/**
 * Finds the other Submissions of a paper to a repository. PASS tells a researcher whose Deposit has failed to submit
 * again, and a retry of the first would then bring the paper there twice.
 */
public final class Resubmissions {
    private final PassStore store;
    private final MetadataLimits limits;

    public Resubmissions(PassStore store, SubmissionLimits limits) {
        this.store = store;
        this.limits = limits.metadata();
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
                                && (deposit.status() != DepositStatus.REJECTED || madeAManuscript(deposit))
                                && (deposit.wasDelivered() || mayArrive(deposit)))
                        .limit(1)
                        .map(deposit -> "This repository "
                                + (deposit.wasDelivered() ? "already has" : "may already have") + " this paper, from "
                                + other.id() + ". It was sent again, since it may be a correction."))
                .toList();
    }

    /** A site's mapping may reject a package of which NIHMS has made a manuscript all the same. Its mail then gave an id. */
    private boolean madeAManuscript(Deposit deposit) {
        return deposit.statusRef() == null
                && Optional.ofNullable(deposit.copy())
                        .flatMap(id -> find(id, RepositoryCopy.class))
                        .filter(copy -> !copy.withoutAddress().externalIds().isEmpty())
                        .isPresent();
    }

    private static boolean mayArrive(Deposit deposit) {
        return deposit.status() == null
                || deposit.hasUnknownOutcome()
                || deposit.wasFailedByEarlierSoftware()
                || deposit.delivery().staged() != null;
    }

    private Stream<Submission> others(Submission submission, URI repository, boolean decisive) {
        URI publication = submission.request().publication();
        String doi = doiInMetadata(submission)
                .or(() -> decisive ? doiOf(publication) : Optional.empty())
                .orElse(null);
        return store.candidatesForPaper(publication, doi, decisive).stream()
                .filter(id -> !id.equals(submission.id()) && !id.equals(publication))
                .flatMap(id -> find(id, PassEntity.class).stream())
                .flatMap(candidate -> submissionsOfPaper(candidate, publication, doi))
                .filter(other -> !other.id().equals(submission.id())
                        && other.request().submitted()
                        && other.request().repositories().contains(repository))
                .distinct();
    }

    private Stream<Submission> submissionsOfPaper(
            PassEntity candidate, @Nullable URI publication, @Nullable String doi) {
        Predicate<Optional<String>> same =
                found -> found.filter(other -> other.equalsIgnoreCase(doi)).isPresent();
        if (candidate instanceof Publication other && same.test(MetadataReader.bareDoi(other.doi()))) {
            return store.candidatesForPaper(other.id(), null, false).stream()
                    .flatMap(id -> find(id, Submission.class).stream());
        }
        if (!(candidate instanceof Submission other)) {
            return Stream.empty();
        }
        URI theirs = other.request().publication();
        boolean isSamePaper = (theirs != null && theirs.equals(publication))
                || same.test(doiInMetadata(other))
                || same.test(doiOf(theirs));
        return isSamePaper ? Stream.of(other) : Stream.empty();
    }

    private Optional<String> doiInMetadata(Submission submission) {
        return MetadataReader.doiIn(submission.request().metadata(), limits);
    }

    private Optional<String> doiOf(@Nullable URI publication) {
        return Optional.ofNullable(publication)
                .flatMap(id -> find(id, Publication.class))
                .flatMap(found -> MetadataReader.bareDoi(found.doi()));
    }

    private List<Deposit> deposits(Submission submission) {
        return unlessUnreadable(
                () -> store.graph(submission.id()).deposits().stream()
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
