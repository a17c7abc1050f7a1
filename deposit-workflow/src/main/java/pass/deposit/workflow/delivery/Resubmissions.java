package pass.deposit.workflow.delivery;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.store.PaperSearch;
import pass.deposit.store.PassStore;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * Finds the other Submissions of a paper to a repository. A co-author may submit it too. And PASS tells a researcher whose
 * Deposit has failed to submit again, so that a retry of the first would bring the paper there twice.
 */
public final class Resubmissions {
    static final Comparator<Submission> BY_TIME =
            Comparator.comparing(Submission::submittedAt).thenComparing(Submission::id);

    private final PassStore store;
    private final MetadataLimits limits;

    /**
     * The other Deposits of a paper to one repository.
     *
     * @param gaps why there may be more
     */
    record Found(List<OtherDeposit> deposits, List<String> gaps) {}

    public Resubmissions(PassStore store, SubmissionLimits limits) {
        this.store = store;
        this.limits = limits.metadata();
    }

    /**
     * The latest Submission of the same paper that names the repository, if it is later than this one. One that is held as
     * a duplicate does not count, or each of the two would give way to the other.
     */
    Optional<URI> laterThan(Submission submission, URI repository) {
        Search search = new Search(submission, repository, doiOf(submission).orElse(null));
        return search.among(store.candidatesForPaper(search.publication, search.doi, true))
                .filter(other -> BY_TIME.compare(other, submission) > 0)
                .filter(other -> search.depositsOf(other).stream().noneMatch(OtherDeposit::isHeld))
                .max(BY_TIME)
                .map(Submission::id);
    }

    public Optional<URI> laterThan(Deposit deposit) {
        URI repository = deposit.repository();
        return repository == null
                ? Optional.empty()
                : find(deposit.submission(), Submission.class).flatMap(submission -> laterThan(submission, repository));
    }

    static String explain(URI later) {
        return "it was not sent, because the same paper was submitted to this repository again, as " + later;
    }

    /**
     * Only an outage of the whole store is thrown, and the work is then taken up again.
     *
     * @param alsoCheck Submissions that the store's search may not show yet
     * @param decisive whether a slow search is worth waiting for
     */
    Found otherDeposits(
            Submission submission, URI repository, @Nullable String doi, Collection<URI> alsoCheck, boolean decisive) {
        Search search = new Search(submission, repository, doi);
        try {
            PaperSearch hits = store.searchForPaper(search.publication, doi, decisive);
            Optional.ofNullable(hits.whyIncomplete()).ifPresent(search.gaps::add);
            List<OtherDeposit> deposits = search.among(Stream.concat(hits.candidates().stream(), alsoCheck.stream())
                            .distinct()
                            .toList())
                    .sorted(BY_TIME)
                    .flatMap(other -> search.depositsOf(other).stream())
                    .toList();
            return new Found(deposits, List.copyOf(search.gaps));
        } catch (StoreUnavailableException | SearchUnavailableException | UnreadableResourceException e) {
            store.ping();
            return new Found(List.of(), List.of(String.valueOf(e.getMessage())));
        }
    }

    Optional<OtherDeposit> reread(OtherDeposit known) {
        return find(known.deposit().id(), Deposit.class).map(deposit -> withCopy(known.submission(), deposit));
    }

    private OtherDeposit withCopy(Submission submission, Deposit deposit) {
        return new OtherDeposit(
                submission, deposit, find(deposit.copy(), RepositoryCopy.class).orElse(null));
    }

    /** The DOI in the metadata, or else that of the Publication. */
    Optional<String> doiOf(Submission submission) {
        return doiInMetadata(submission)
                .or(() -> doiOfPublication(submission.request().publication()));
    }

    private Optional<String> doiInMetadata(Submission submission) {
        return MetadataReader.doiIn(submission.request().metadata(), limits);
    }

    private Optional<String> doiOfPublication(@Nullable URI publication) {
        return find(publication, Publication.class).flatMap(found -> MetadataReader.bareDoi(found.doi()));
    }

    private <T extends PassEntity> Optional<T> find(@Nullable URI id, Class<T> type) {
        try {
            return id == null ? Optional.empty() : store.find(id, type).map(Stored::entity);
        } catch (UnreadableResourceException e) {
            return Optional.empty();
        }
    }

    /** Checks a search's candidates. Somebody else's damaged resource is noted as a gap, and does not end the search. */
    private final class Search {
        final List<String> gaps = new ArrayList<>();
        final @Nullable URI publication;
        final @Nullable String doi;
        private final URI own;
        private final URI repository;

        Search(Submission submission, URI repository, @Nullable String doi) {
            this.repository = repository;
            this.doi = doi;
            own = submission.id();
            publication = submission.request().publication();
        }

        Stream<Submission> among(List<URI> candidates) {
            return candidates.stream()
                    .filter(id -> !id.equals(own) && !id.equals(publication))
                    .flatMap(this::read)
                    .flatMap(this::submissionsOfPaper)
                    .filter(other -> !other.id().equals(own)
                            && other.request().submitted()
                            && other.request().repositories().contains(repository))
                    .distinct();
        }

        private Stream<Submission> submissionsOfPaper(PassEntity candidate) {
            Predicate<Optional<String>> same =
                    found -> found.filter(other -> other.equalsIgnoreCase(doi)).isPresent();
            if (candidate instanceof Publication other && same.test(MetadataReader.bareDoi(other.doi()))) {
                return store.candidatesForPaper(other.id(), null, false).stream()
                        .flatMap(this::read)
                        .filter(Submission.class::isInstance)
                        .map(Submission.class::cast);
            }
            if (!(candidate instanceof Submission other)) {
                return Stream.empty();
            }
            URI theirs = other.request().publication();
            boolean isSamePaper = (theirs != null && theirs.equals(publication))
                    || same.test(doiInMetadata(other))
                    || same.test(doiOfPublication(theirs));
            return isSamePaper ? Stream.of(other) : Stream.empty();
        }

        /** One of PASS's own test Submissions is accepted without being sent, and so has none that counts. */
        List<OtherDeposit> depositsOf(Submission other) {
            return unlessUnreadable(() -> {
                SubmissionGraph graph = store.graph(other.id());
                return graph.deposits().stream()
                        .map(Stored::entity)
                        .filter(deposit -> repository.equals(deposit.repository()) && !graph.isTest())
                        .map(deposit -> withCopy(other, deposit))
                        .toList();
            });
        }

        private Stream<PassEntity> read(URI id) {
            return unlessUnreadable(() -> store.find(id, PassEntity.class).map(Stored::entity).stream()
                            .toList())
                    .stream();
        }

        private <T> List<T> unlessUnreadable(Supplier<List<T>> reading) {
            try {
                return reading.get();
            } catch (UnreadableResourceException e) {
                gaps.add(String.valueOf(e.getMessage()));
                return List.of();
            }
        }
    }
}
