package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.state.StateObserver;

/**
 * Fills the catalogue in the background and keeps it fresh. This process's own writes are heard of at once, and those of
 * others through the search. While nobody looks at the console, the store is left almost alone.
 */
public final class CatalogueUpdater implements StateObserver {
    private static final Logger LOG = LoggerFactory.getLogger(CatalogueUpdater.class);
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration WATCHED_FOR = Duration.ofMinutes(10);
    private static final Duration UNWATCHED_INTERVAL = Duration.ofMinutes(30);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(10);
    /** Each reader holds one Submission's metadata, in a heap that the deposits need too. */
    private static final int READERS = 2;

    private static final int BATCH = 20;
    private static final String ALERTED = " alerted";

    private final PassStore store;
    private final SubmissionCatalogue catalogue;
    private final SubmissionViews views;
    private final RereadPolicy policy;
    private final InstantSource clock;
    private final ParallelWork readers = new ParallelWork(READERS, (done, all) -> {});
    private final Set<String> written = ConcurrentHashMap.newKeySet();
    /** Each hit as the search showed it when its view was last read. */
    private final Map<String, String> fingerprints = new HashMap<>();

    private volatile List<Repository> repositories = List.of();
    private volatile Instant lastVisit = Instant.EPOCH;
    private volatile Instant lastRound = Instant.EPOCH;
    private volatile CatalogueFreshness freshness = CatalogueFreshness.UNREAD;

    public CatalogueUpdater(
            PassStore store,
            SubmissionCatalogue catalogue,
            SubmissionViews views,
            RereadPolicy policy,
            InstantSource clock) {
        this.store = store;
        this.catalogue = catalogue;
        this.views = views;
        this.policy = policy;
        this.clock = clock;
    }

    public void start() {
        var unused = Threads.timer("console-catalogue", 1)
                .scheduleWithFixedDelay(this::update, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void changed(PassEntity before, PassEntity after) {
        if (after instanceof Deposit deposit) {
            if (!isOnlyAudited(before, deposit)) {
                written.add(
                        requireNonNullElse(deposit.submission(), deposit.id()).toString());
            }
        } else if (after instanceof Submission) {
            written.add(after.id().toString());
        }
    }

    /** An audit that finds nothing changes no list. */
    private static boolean isOnlyAudited(PassEntity before, Deposit after) {
        return before instanceof Deposit was
                && !was.delivery().audit().equals(after.delivery().audit())
                && was.with(was.delivery().audited(after.delivery().audit())).equals(after);
    }

    /** Says that someone is looking, and tells them how fresh the catalogue is. */
    public CatalogueFreshness noteVisit() {
        Instant now = clock.instant();
        lastVisit = now;
        CatalogueFreshness known = freshness;
        Instant asOf = known.asOf();
        boolean isOld =
                asOf == null || asOf.plus(policy.interval().multipliedBy(2)).isBefore(now);
        return known.behind(!known.hasProblem() && (isOld || !written.isEmpty()));
    }

    /** The same for an export, which must not wait for the next search to learn that PASS is away. It throws if it is. */
    public CatalogueFreshness noteExport() {
        CatalogueFreshness known = noteVisit();
        store.ping();
        return known;
    }

    /** PASS's repositories, as of the last search. */
    public List<Repository> repositories() {
        return repositories;
    }

    /** Does whatever is due. */
    void update() {
        Instant now = clock.instant();
        boolean isWatched = lastVisit.plus(WATCHED_FOR).isAfter(now);
        try {
            if (!lastRound.plus(interval(isWatched)).isAfter(now)) {
                lastRound = now;
                round(now);
            } else if (isWatched && freshness.storeProblem() == null) {
                readOwnWrites();
            }
        } catch (SearchUnavailableException e) {
            failed(String.valueOf(e.getMessage()), null);
        } catch (StoreUnavailableException e) {
            failed(null, String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            // The timer would never run this again.
            LOG.error("The console's lists could not be brought up to date", e);
            failed(null, "something unexpected went wrong, which the service's log tells of");
        }
    }

    private Duration interval(boolean isWatched) {
        if (freshness.hasProblem() && (isWatched || freshness.asOf() == null)) {
            return Collections.min(List.of(policy.interval(), AFTER_FAILURE));
        }
        return isWatched ? policy.interval() : Collections.max(List.of(policy.interval(), UNWATCHED_INTERVAL));
    }

    private void failed(@Nullable String search, @Nullable String reading) {
        if (!freshness.hasProblem()) {
            LOG.warn("The console's lists are not being kept up to date: {}", search != null ? search : reading);
        }
        freshness = freshness.failed(search, reading);
    }

    private void round(Instant began) {
        store.ping();
        readOwnWrites();
        Map<String, String> hits = search();
        Instant searched = clock.instant();
        repositories = store.repositories();
        Set<String> toRead = new LinkedHashSet<>();
        if (freshness.asOf() == null) {
            // What may need a person is read first.
            Stream.of(
                            Query.FAILED_DEPOSITS,
                            Query.FAILED_SUBMISSIONS,
                            Query.DEPOSITS_WITHOUT_STATUS,
                            Query.SUBMITTED_DEPOSITS)
                    .forEach(query -> store.search(query).stream()
                            .map(this::normal)
                            .filter(id -> !fingerprints.containsKey(id))
                            .forEach(toRead::add));
        }
        hits.forEach((id, fingerprint) -> {
            if (!fingerprint.equals(fingerprints.get(id))
                    || catalogue.viewOf(id).isEmpty()) {
                toRead.add(id);
            }
        });
        fingerprints.keySet().stream().filter(id -> !hits.containsKey(id)).forEach(toRead::add);
        toRead.addAll(policy.due(catalogue.views(), began));
        List<String> ids = List.copyOf(toRead);
        for (int done = 0; done < ids.size(); done += BATCH) {
            freshness = freshness.reading(done, ids.size());
            List<String> batch = ids.subList(done, Math.min(done + BATCH, ids.size()));
            readAll(batch, searched);
            batch.forEach(id -> fingerprints.compute(id, (same, old) -> hits.get(id)));
            readOwnWrites();
        }
        Instant allAsOf = catalogue.oldestReading().filter(began::isAfter).orElse(began);
        freshness = new CatalogueFreshness(began, allAsOf, false, 0, 0, null, null);
    }

    private Map<String, String> search() {
        Map<String, String> hits = new LinkedHashMap<>();
        store.fingerprints(
                        Query.ALL_DEPOSITS,
                        Query.FAILED_SUBMISSIONS,
                        Query.WAITING_SUBMISSIONS,
                        Query.SUBMISSIONS_IN_PROGRESS)
                .forEach(hit -> hits.put(normal(hit.id()), requireNonNullElse(hit.fingerprint(), "")));
        // An alert changes no status, and so perhaps no fingerprint.
        store.withOpenAlerts().forEach(id -> hits.computeIfPresent(id.toString(), (same, print) -> print + ALERTED));
        return hits;
    }

    private String normal(String id) {
        return store.parseId(id).map(URI::toString).orElse(id);
    }

    /** An id leaves the set before it is read, so that a write during the reading puts it back. */
    private void readOwnWrites() {
        List<String> ids = List.copyOf(written);
        ids.forEach(written::remove);
        try {
            readAll(ids, Instant.MAX);
        } catch (RuntimeException e) {
            written.addAll(ids);
            throw e;
        }
    }

    /** A view that was read after the given time, as for another of its Deposits, is not read again. */
    private void readAll(List<String> ids, Instant freshAfter) {
        readers.forEach(ids, id -> {
            if (catalogue
                    .viewOf(id)
                    .filter(view -> view.readAt().isAfter(freshAfter))
                    .isEmpty()) {
                read(id);
            }
        });
    }

    /** As in the report, one resource that the store cannot serve is listed as unreadable, and stops no other. */
    private void read(String id) {
        try {
            views.readCase(store.requireId(id));
        } catch (UnreadableResourceException | UnusableSubmissionException | StoreUnavailableException e) {
            store.ping();
            catalogue.put(SubmissionView.unreadable(id, String.valueOf(e.getMessage()), clock.instant()));
        }
    }
}
