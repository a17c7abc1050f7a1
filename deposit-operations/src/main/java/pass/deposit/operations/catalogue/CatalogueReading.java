package pass.deposit.operations.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/** Reads many views into the catalogue, one group at a time, so that the heap never holds more. It serves one update. */
final class CatalogueReading {
    /** For what no preview had. Each holds one Submission's metadata, in a heap that the deposits need too. */
    private static final ParallelWork READERS = new ParallelWork(2, (done, all) -> {});

    private final PassStore store;
    private final SubmissionCatalogue catalogue;
    private final SubmissionViews views;
    private final InstantSource clock;
    private @Nullable Function<List<String>, Map<URI, SubmissionGraph>> previews;

    /** The catalogue has lost its files, so reading on would be in vain. */
    static final class LostException extends RuntimeException {
        private static final long serialVersionUID = 1;

        LostException(String message) {
            super(message);
        }
    }

    CatalogueReading(PassStore store, SubmissionCatalogue catalogue, SubmissionViews views, InstantSource clock) {
        this.store = store;
        this.catalogue = catalogue;
        this.views = views;
        this.clock = clock;
    }

    /**
     * Searches all Deposits, and reads those that have come, changed or gone. Returns how long the search alone took.
     *
     * @param known the fingerprints of some that have just been read
     */
    Duration readChangedDeposits(Map<String, String> known, Runnable meanwhile) {
        LongStream.Builder hashes = LongStream.builder();
        AtomicReference<Instant> began = new AtomicReference<>(clock.instant());
        store.forEachPageOfDeposits(page -> {
            Instant searched = clock.instant();
            Map<String, String> changed = new LinkedHashMap<>();
            for (Hit hit : page) {
                String id = normal(hit.id());
                String fingerprint = requireNonNullElse(hit.fingerprint(), "");
                hashes.add(hashOf(id));
                if (!catalogue.has(id, fingerprint)) {
                    changed.put(id, fingerprint);
                }
            }
            read(
                    changed.keySet().stream()
                            .filter(id -> !Objects.equals(changed.get(id), known.get(id)))
                            .toList(),
                    searched,
                    meanwhile);
            changed.forEach(catalogue::noteFingerprint);
            began.updateAndGet(time -> time.plus(Duration.between(searched, clock.instant())));
        });
        Duration searching = Duration.between(began.get(), clock.instant());
        long[] found = hashes.build().sorted().toArray();
        List<String> gone = new ArrayList<>();
        catalogue.forEachFingerprinted(id -> {
            if (Arrays.binarySearch(found, hashOf(id)) < 0) {
                gone.add(id);
            }
        });
        read(gone, clock.instant(), meanwhile);
        gone.forEach(catalogue::forgetFingerprint);
        return searching;
    }

    private static long hashOf(String id) {
        return UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).getMostSignificantBits();
    }

    /** A view that was read after the given time, as for another of its Deposits, is not read again. */
    void read(List<String> ids, Instant freshAfter, Runnable afterEachGroup) {
        Predicate<String> isStale = id -> catalogue
                .readingAround(id)
                .filter(view -> view.readAt().isAfter(freshAfter))
                .isEmpty();
        for (int from = 0; from < ids.size(); from += PassStore.LARGEST_GRAPH_PREVIEW) {
            List<String> group = ids.stream()
                    .skip(from)
                    .limit(PassStore.LARGEST_GRAPH_PREVIEW)
                    .filter(isStale)
                    .toList();
            previews = previews == null ? store.graphPreviews(true) : previews;
            READERS.forEach(views.readTogether(group, previews), id -> {
                if (isStale.test(id)) {
                    readAlone(id);
                }
            });
            requireCatalogue();
            afterEachGroup.run();
        }
    }

    /** As in the report, one resource that the store cannot serve is listed as unreadable, and stops no other. */
    private void readAlone(String id) {
        try {
            views.readCase(store.requireId(id));
        } catch (UnreadableResourceException | UnusableSubmissionException | StoreUnavailableException e) {
            store.ping();
            catalogue.put(SubmissionView.unreadable(id, String.valueOf(e.getMessage()), clock.instant()));
        }
    }

    void requireCatalogue() {
        catalogue.leaveRoom();
        String problem = catalogue.problem();
        if (problem != null) {
            throw new LostException(problem);
        }
    }

    String normal(String id) {
        return store.parseId(id).map(URI::toString).orElse(id);
    }
}
