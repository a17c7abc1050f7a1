package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.operations.catalogue.CatalogueFreshness.Source;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.state.AttentionSearch;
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
    private static final int INTERVALS_AFTER_FULL_DISK = 10;
    /** The search of all Deposits grows with the years. It rests this many times as long as it took, to leave PASS to others. */
    private static final int REST_PER_SEARCH = 9;

    private final PassStore store;
    private final SubmissionCatalogue catalogue;
    private final SubmissionViews views;
    private final RereadPolicy policy;
    private final InstantSource clock;
    private final Set<String> written = ConcurrentHashMap.newKeySet();

    /** Each hit of the search for unfinished work, as that showed it when its view was last read. */
    private final Map<String, String> unfinished = new HashMap<>();

    private Instant nextFullSearch = Instant.EPOCH;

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
        // A snapshot writes what is buffered, so it is what meets a full disk.
        catalogue.snapshot().close();
        String lost = catalogue.problem();
        CatalogueFreshness known = lost == null ? freshness : CatalogueFreshness.UNREAD.failed(Source.DISK, lost);
        Instant asOf = known.attentionAsOf();
        boolean isOld = asOf == null
                || known.asOf() == null
                || asOf.plus(policy.interval().multipliedBy(2)).isBefore(now);
        return known.behind(!known.hasProblem() && (isOld || !written.isEmpty()));
    }

    /** The same for an export, which must not wait for the next search to learn that PASS is away. It throws if it is. */
    public CatalogueFreshness noteExport() {
        store.ping();
        return noteVisit();
    }

    /** PASS's repositories, as of the last search. */
    public List<Repository> repositories() {
        return repositories;
    }

    /** Does whatever is due. */
    void update() {
        CatalogueReading reading = new CatalogueReading(store, catalogue, views, clock);
        try {
            if (isRoundDue()) {
                round(reading);
            } else if (isWatched() && !freshness.hasProblemWith(Source.STORE)) {
                readOwnWrites(reading);
            }
        } catch (SearchUnavailableException e) {
            failed(Source.SEARCH, String.valueOf(e.getMessage()));
        } catch (StoreUnavailableException e) {
            failed(Source.STORE, String.valueOf(e.getMessage()));
        } catch (CatalogueReading.LostException e) {
            failed(Source.DISK, String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) { // The timer would never run this again.
            LOG.error("The console's lists could not be brought up to date", e);
            failed(Source.STORE, "something unexpected went wrong, which the service's log tells of");
        }
    }

    private boolean isWatched() {
        return lastVisit.plus(WATCHED_FOR).isAfter(clock.instant());
    }

    private boolean isRoundDue() {
        return !lastRound.plus(interval(isWatched())).isAfter(clock.instant());
    }

    /** A catalogue that did not fit the disk is not filled again in a hurry. */
    private Duration interval(boolean isWatched) {
        if (freshness.hasProblemWith(Source.DISK)) {
            return policy.interval().multipliedBy(INTERVALS_AFTER_FULL_DISK);
        }
        if (freshness.hasProblem() && (isWatched || freshness.asOf() == null)) {
            return Collections.min(List.of(policy.interval(), AFTER_FAILURE));
        }
        return isWatched ? policy.interval() : Collections.max(List.of(policy.interval(), UNWATCHED_INTERVAL));
    }

    private void failed(Source source, String detail) {
        if (!freshness.hasProblem()) {
            LOG.warn("The console's lists are not being kept up to date: {}", detail);
        }
        freshness = freshness.failed(source, detail);
    }

    private void round(CatalogueReading reading) {
        Instant began = clock.instant();
        lastRound = began;
        if (catalogue.open()) {
            freshness = CatalogueFreshness.UNREAD;
            unfinished.clear();
            nextFullSearch = Instant.EPOCH;
        }
        reading.requireCatalogue();
        readUnfinished(reading);
        Instant asOf = freshness.asOf();
        if (asOf == null || !nextFullSearch.isAfter(began)) {
            Duration searching = reading.readChangedDeposits(unfinished, () -> {
                if (isRoundDue()) {
                    readUnfinished(reading);
                } else {
                    readOwnWrites(reading);
                }
            });
            nextFullSearch = began.plus(searching.multipliedBy(1 + REST_PER_SEARCH));
            asOf = began;
        }
        reading.read(policy.due(catalogue::forEachReading, began), began, () -> readOwnWrites(reading));
        AtomicReference<Instant> oldest = new AtomicReference<>(asOf);
        catalogue.forEachReading(
                view -> oldest.accumulateAndGet(view.readAt(), BinaryOperator.minBy(Comparator.naturalOrder())));
        reading.requireCatalogue();
        freshness = new CatalogueFreshness(freshness.attentionAsOf(), asOf, oldest.get(), false, null);
    }

    /** This finds the unfinished work and the open alerts, and takes no longer as the accepted Deposits grow. */
    private void readUnfinished(CatalogueReading reading) {
        Instant began = clock.instant();
        lastRound = began;
        store.ping();
        readOwnWrites(reading);
        Map<String, String> hits = new LinkedHashMap<>();
        store.fingerprints(AttentionSearch.UNFINISHED.toArray(Query[]::new))
                .forEach(hit -> hits.put(reading.normal(hit.id()), requireNonNullElse(hit.fingerprint(), "")));
        // An alert changes no status, and so perhaps no fingerprint.
        store.withOpenAlerts().forEach(id -> hits.merge(id.toString(), " alerted", String::concat));
        repositories = store.repositories();
        if (freshness.asOf() == null) {
            Stream.concat(new AttentionSearch(store).openEmbargoes(repositories), store.rejectedDeposits().stream())
                    .forEach(id -> hits.putIfAbsent(reading.normal(id), ""));
        }
        Stream<String> changed = hits.keySet().stream()
                .filter(id -> !Objects.equals(hits.get(id), unfinished.get(id))
                        || catalogue.readingAround(id).isEmpty());
        Stream<String> ended = unfinished.keySet().stream().filter(id -> !hits.containsKey(id));
        reading.read(Stream.concat(changed, ended).toList(), clock.instant(), () -> readOwnWrites(reading));
        unfinished.clear();
        unfinished.putAll(hits);
        freshness = freshness.withAttentionAsOf(began);
    }

    /** An id leaves the set before it is read, so that a write during the reading puts it back. */
    private void readOwnWrites(CatalogueReading reading) {
        List<String> ids = List.copyOf(written);
        ids.forEach(written::remove);
        try {
            reading.read(ids, Instant.MAX, () -> {});
        } catch (RuntimeException e) {
            written.addAll(ids);
            throw e;
        }
    }
}
