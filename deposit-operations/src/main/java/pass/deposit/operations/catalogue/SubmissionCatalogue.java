package pass.deposit.operations.catalogue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.operations.disk.IndexView;
import pass.deposit.workflow.spool.Spool;

/**
 * The last reading of every view, without its history. It is on disk, and no action relies on it. If the disk fails it
 * throws nothing: it is then empty, and tells its {@link #problem} until it is {@link #open opened} again.
 */
public final class SubmissionCatalogue implements AutoCloseable {
    private final Spool spool;
    private final Clock clock;
    private @Nullable CatalogueFiles files;
    private @Nullable CatalogueSnapshot snapshot;
    private volatile @Nullable String problem;

    public SubmissionCatalogue(Spool spool, Clock clock) {
        this.spool = spool;
        this.clock = clock;
    }

    /** Begins an empty catalogue unless there is one, and returns whether there was none. */
    synchronized boolean open() {
        if (files != null) {
            return false;
        }
        try {
            files = CatalogueFiles.in(spool.newFolder());
            problem = null;
            dropSnapshot();
        } catch (IOException e) {
            lose(e);
        }
        return true;
    }

    /** Gives the files up if they crowd the packages. */
    void leaveRoom() {
        change(open -> {
            long bytes = open.bytes();
            if (bytes > (spool.freeBytes() + bytes) / 4) {
                throw new IOException("they would take over a quarter of its free room");
            }
        });
    }

    @Nullable
    String problem() {
        return problem;
    }

    void put(SubmissionView view) {
        change(open -> {
            if (open.put(view)) {
                dropSnapshot();
            }
        });
    }

    void remove(String view) {
        change(open -> {
            if (open.remove(view)) {
                dropSnapshot();
            }
        });
    }

    /** That of the view that has this Deposit or Submission. */
    Optional<ViewReading> readingAround(String id) {
        return use(open -> open.around(id), Optional.empty());
    }

    void forEachReading(Consumer<ViewReading> action) {
        change(open ->
                open.readings().forEach((id, json) -> action.accept(CatalogueJson.read(json, ViewReading.class))));
    }

    /** Whether the Deposit is here as the search shows it. */
    boolean has(String deposit, String fingerprint) {
        return use(
                open -> open.fingerprints().get(deposit).equals(Optional.of(fingerprint))
                        && open.owners().get(deposit).isPresent(),
                false);
    }

    void noteFingerprint(String deposit, String fingerprint) {
        change(open -> open.fingerprints().put(deposit, fingerprint));
    }

    void forgetFingerprint(String deposit) {
        change(open -> open.fingerprints().remove(deposit));
    }

    void forEachFingerprinted(Consumer<String> action) {
        change(open -> open.fingerprints().forEach((deposit, fingerprint) -> action.accept(deposit)));
    }

    /** It is sorted and counted once for each change, not once for each page. The chart moves on with the hour. */
    public synchronized CatalogueSnapshot snapshot() {
        Instant now = clock.instant();
        if (snapshot == null || snapshot.madeAt().isBefore(now.truncatedTo(ChronoUnit.HOURS))) {
            dropSnapshot();
            snapshot = use(
                            open -> Optional.of(
                                    snapshotOf(open.cases().current(), now).shared()),
                            Optional.<CatalogueSnapshot>empty())
                    .orElseGet(() -> snapshotOf(nothing(), now));
        }
        return snapshot.shared();
    }

    private static CatalogueSnapshot snapshotOf(IndexReader reader, Instant now) {
        return new CatalogueSnapshot(new IndexView(reader), now, ZoneId.systemDefault());
    }

    private static IndexReader nothing() {
        return Uncheck.get(() -> new MultiReader());
    }

    private void dropSnapshot() {
        if (snapshot != null) {
            snapshot.close();
            snapshot = null;
        }
    }

    private void change(IOConsumer<CatalogueFiles> change) {
        var unused = use(
                open -> {
                    change.accept(open);
                    return true;
                },
                false);
    }

    private synchronized <T> T use(IOFunction<CatalogueFiles, T> step, T otherwise) {
        try {
            return files == null ? otherwise : step.apply(files);
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            lose(e);
            return otherwise;
        }
    }

    private void lose(Exception cause) {
        problem = "the lists cannot be kept in the spool, " + spool.folder() + " (" + Text.cause(cause)
                + "). Make room there, or set PASS_DEPOSIT_SPOOL_DIR to a larger disk";
        close();
    }

    @Override
    public synchronized void close() {
        dropSnapshot();
        if (files != null) {
            files.delete();
            files = null;
        }
    }
}
