package pass.deposit.operations.catalogue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.IOUtils;
import pass.deposit.operations.disk.DiskIndex;
import pass.deposit.operations.disk.DiskMap;

/**
 * The catalogue's folder in the spool.
 *
 * @param readings the {@link ViewReading} of each view
 * @param owners the id of the view that has each case
 * @param fingerprints each Deposit as the search showed it when its view was last read
 */
record CatalogueFiles(Path folder, DiskIndex cases, DiskMap readings, DiskMap owners, DiskMap fingerprints) {
    static CatalogueFiles in(Path folder) throws IOException {
        return new CatalogueFiles(
                folder,
                new DiskIndex(folder.resolve("cases")),
                new DiskMap(folder.resolve("readings")),
                new DiskMap(folder.resolve("owners")),
                new DiskMap(folder.resolve("fingerprints")));
    }

    /** Returns whether any list has changed. Of two readings that cross, the one that began later stays. */
    boolean put(SubmissionView view) throws IOException {
        ViewReading before = reading(view.id()).orElse(null);
        if (before != null && before.readAt().isAfter(view.readAt())) {
            return false;
        }
        ViewReading reading = ViewReading.of(view);
        boolean changes = before == null || !before.digest().equals(reading.digest());
        if (changes) {
            remove(view.id());
            for (String id : reading.cases()) {
                // A Deposit that stood alone has found its Submission, or has moved to another.
                Optional<String> earlier = owners.get(id);
                if (earlier.isPresent()) {
                    remove(earlier.get());
                }
                owners.put(id, view.id());
            }
            cases.replace(new Term(CaseDocuments.VIEW, view.id()), CaseDocuments.of(view));
        }
        readings.put(view.id(), CatalogueJson.write(reading));
        return changes;
    }

    /** Returns whether there was such a view. */
    boolean remove(String view) throws IOException {
        ViewReading gone = reading(view).orElse(null);
        if (gone == null) {
            return false;
        }
        for (String id : gone.cases()) {
            owners.remove(id);
        }
        readings.remove(view);
        cases.delete(new Term(CaseDocuments.VIEW, view));
        return true;
    }

    Optional<ViewReading> around(String id) throws IOException {
        Optional<String> owner = owners.get(id);
        return owner.isPresent() ? reading(owner.get()) : Optional.empty();
    }

    private Optional<ViewReading> reading(String view) throws IOException {
        return readings.get(view).map(json -> CatalogueJson.read(json, ViewReading.class));
    }

    /** A file that a merge removes meanwhile counts as empty. */
    long bytes() {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .flatMap(index -> Stream.ofNullable(index.listFiles()).flatMap(Stream::of))
                .mapToLong(File::length)
                .sum();
    }

    /** It does what it can. The spool is cleared at the next start. */
    void delete() {
        IOUtils.closeWhileHandlingException(
                cases, readings, owners, fingerprints, () -> PathUtils.deleteDirectory(folder));
    }
}
