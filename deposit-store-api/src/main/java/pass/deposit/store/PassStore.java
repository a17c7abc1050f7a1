package pass.deposit.store;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;

/**
 * PASS's resources. Every method may throw {@link StoreUnavailableException}, and a write that does may still have
 * happened. Every read may throw {@link UnreadableResourceException}. Every write takes what its caller read, and throws
 * {@link UpdateConflictException} if that is out of date.
 */
public interface PassStore {
    int LARGEST_PREVIEW = 50;
    int LARGEST_GRAPH_PREVIEW = 200;

    /** What messages call the store. */
    String name();

    URI base();

    /** Returns only if the store answers and accepts the login. */
    void ping();

    /** Readies the store for our writes. It is done before the first anyway, but is safest while nothing else goes on. */
    default void prepare() {}

    /** Brings a small part of what an earlier release has stored into today's form, and returns whether there may be more. */
    default boolean migrateSome() {
        return false;
    }

    /** The id that an operator, a message or a search means by this text. It makes no request. */
    URI requireId(String text);

    default Optional<URI> parseId(String text) {
        try {
            return Optional.of(requireId(text));
        } catch (UnreadableResourceException e) {
            return Optional.empty();
        }
    }

    /** The resource, unless it was never there or has been deleted. With {@code PassEntity.class}, one of any type. */
    <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type);

    default <T extends PassEntity> Stored<T> read(URI id, Class<T> type) {
        return find(id, type).orElseThrow(() -> new UnreadableResourceException(id, "it is not in " + name()));
    }

    /**
     * Some of these Deposits with their Submissions and copies, if the store can read them together for less than one by
     * one. They are for showing, and have no versions. The caller reads by itself whatever is missing.
     *
     * @param deposits at most {@link #LARGEST_PREVIEW}
     */
    default Map<URI, PassEntity> preview(List<URI> deposits) {
        return Map.of();
    }

    /**
     * Serves one long reading, on any threads. Given at most {@link #LARGEST_GRAPH_PREVIEW} hits of Submissions or Deposits, it returns
     * the graphs around some of them, if the store can read those together for less than one by one. They are for showing. The
     * caller reads by itself whatever is missing.
     *
     * @param withPeople whether Grants, Funders and Users will be asked for
     */
    default Function<List<String>, Map<URI, SubmissionGraph>> graphPreviews(boolean withPeople) {
        return group -> Map.of();
    }

    /**
     * At least every Submission that was submitted through PASS and fits the search, each once. The caller checks each.
     *
     * @throws SearchUnavailableException if only the search is away
     */
    default List<String> submissions(SubmissionSearch search) {
        Stream<String> withDeposits = search(Query.ALL_DEPOSITS).stream()
                .flatMap(id -> find(requireId(id), Deposit.class)
                        .map(found -> found.entity().submission())
                        .stream())
                .map(URI::toString);
        List<String> others =
                search(Query.WAITING_SUBMISSIONS, Query.SUBMISSIONS_IN_PROGRESS, Query.FAILED_SUBMISSIONS);
        return Stream.concat(withDeposits, others.stream()).distinct().toList();
    }

    /** When the resource was created, if the store keeps that. */
    default Optional<Instant> createdAt(URI id) {
        return Optional.empty();
    }

    SubmissionGraph graph(URI submission);

    List<Repository> repositories();

    /** The Submission whose id ends in this segment, as the name of a package does. */
    Optional<URI> submissionEndingIn(String segment);

    /**
     * The ids of all hits, each once. They may be out of date, so the caller reads each.
     *
     * @throws SearchUnavailableException if only the search is away
     */
    List<String> search(Query... queries);

    /** The same hits as {@link #search}, with what spares a caller from reading those that have not changed. */
    default List<Hit> fingerprints(Query... queries) {
        return search(queries).stream().map(id -> new Hit(id, null)).toList();
    }

    /** The {@link #fingerprints} of all Deposits, a page at a time, so that they need not be in memory together. */
    default void forEachPageOfDeposits(Consumer<List<Hit>> pages) {
        pages.accept(fingerprints(Query.ALL_DEPOSITS));
    }

    /** At least every rejected Deposit. It is no {@link Query}, since a store of an earlier release would not know a new one. */
    default List<String> rejectedDeposits() {
        return search(Query.ALL_DEPOSITS);
    }

    /**
     * Every Submission of the Publication, and any Submissions or Publications that may have the DOI. The caller checks
     * each.
     *
     * @param decisive whether a package is sent depending on the answer, so that a slow search is worth waiting for
     */
    List<URI> candidatesForPaper(@Nullable URI publication, @Nullable String doi, boolean decisive);

    /** The same candidates, from a store that may have to do without part of its search, and then says so. */
    default PaperSearch searchForPaper(@Nullable URI publication, @Nullable String doi, boolean decisive) {
        return new PaperSearch(candidatesForPaper(publication, doi, decisive), null);
    }

    /**
     * Deposits that may have this status reference, or a copy at one of these addresses. The caller checks each.
     *
     * @throws SearchUnavailableException if only the search is away, or the store has no such search
     */
    default List<URI> candidatesForItem(@Nullable String statusRef, List<URI> addresses) {
        throw new SearchUnavailableException(name() + " cannot be searched for an item");
    }

    /**
     * Starts a Submission, or finishes an interrupted start. However many callers race, each Repository gets one Deposit.
     * The store creates it now, or names it and leaves it to {@link #claim}.
     *
     * @param started the same as in the graph, if it is in progress already
     * @param repositories those that have no Deposit in the graph
     */
    Started start(SubmissionGraph read, Submission started, List<URI> repositories) throws UpdateConflictException;

    /** Changes a Submission's statuses or its history. */
    Stored<Submission> recordSubmission(Stored<Submission> before, Submission after) throws UpdateConflictException;

    /** Writes a claim, and creates the Deposit if it was only planned. It returns nothing if that has been deleted. */
    default Optional<Stored<Deposit>> claim(Stored<Deposit> before, Deposit claimed) throws UpdateConflictException {
        return Optional.of(record(before, claimed));
    }

    /** Changes a Deposit's record, status and status reference, all or none. */
    Stored<Deposit> record(Stored<Deposit> before, Deposit after) throws UpdateConflictException;

    /**
     * Records a delivery or a verdict together with the copy, and links the Deposit to that copy. A store that cannot
     * change both at once writes the copy first, so the copy may have changed although this throws.
     */
    Stored<Deposit> finish(Stored<Deposit> before, Deposit after, CopyChange copy) throws UpdateConflictException;

    /** Changes the copy alone. The Deposit is the one that links to it. */
    Stored<RepositoryCopy> recordCopy(Deposit deposit, Stored<RepositoryCopy> before, RepositoryCopy after)
            throws UpdateConflictException;

    /** The copy that {@link #finish} created for the Deposit, even if it never got as far as the link. It proves a delivery. */
    Optional<Stored<RepositoryCopy>> createdCopy(Deposit deposit);

    /** Whether the Deposit's link is to a copy that {@link #finish} created, and not to another program's. */
    boolean hasOwnCopy(Deposit deposit);

    /** The note of this name. Reading it creates nothing. */
    default SharedNote readNote(String name) {
        throw new UnreadableResourceException("The note " + name, name() + " cannot keep one");
    }

    /** Gives the note another text than it has. The first write may meet a conflict with no rival, and is then tried again. */
    default SharedNote writeNote(SharedNote before, String text) throws UpdateConflictException {
        throw new UnreadableResourceException("The note " + before.name(), name() + " cannot keep one");
    }

    /** If the Deposit was deleted and is not made again, what an operator must do first in order to have it sent. */
    Optional<String> howToUndelete(Deposit deposit);

    /** As {@link #record}, for what an audit has learnt. Nothing follows from that, so no listener need hear of it. */
    default Stored<Deposit> recordAudit(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        return record(before, after);
    }

    /**
     * The next hits of a search for accepted Deposits, in an order that never changes. The caller checks each.
     *
     * @param last an earlier hit, or empty for the first ones
     * @param most at most 500. Fewer hits mean that there are no more
     */
    default List<String> acceptedAfter(String last, int most) {
        return search(Query.ALL_DEPOSITS).stream()
                .filter(id -> id.compareTo(last) > 0)
                .sorted()
                .limit(most)
                .toList();
    }

    /** At least every accepted Deposit whose record has this {@code auditDay}. It needs no search that may lag. */
    default List<URI> auditsOn(LocalDate day) {
        return List.of();
    }

    /** The Deposits whose record has an open alert. It needs no search that may lag. The caller checks each. */
    default List<URI> withOpenAlerts() {
        return List.of();
    }

    /** Lists the Deposit among its Repository's {@link #openEmbargoes}, or takes it off. Its record is written afterwards. */
    void noteOpenEmbargo(Deposit deposit, boolean open) throws UpdateConflictException;

    /** At least every Deposit to the Repository whose record shows an open embargo. It needs no search that may lag. */
    List<URI> openEmbargoes(URI repository);
}
