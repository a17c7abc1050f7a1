package pass.deposit.workflow.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.transport.HeldFile;

/**
 * A delivered file, and the held one that is it or has taken its place.
 *
 * @param held absent if the repository lists neither
 */
record FileMatch(ShippedFile shipped, @Nullable HeldFile held) {

    /** Each held file stands for one delivered file at most. Bytes count before names, since a curator may rename a file. */
    static List<FileMatch> of(List<ShippedFile> shipped, List<HeldFile> held) {
        List<HeldFile> free = new ArrayList<>(held);
        List<FileMatch> matches = new ArrayList<>(
                shipped.stream().map(file -> new FileMatch(file, null)).toList());
        List<Predicate<FileMatch>> bestFirst = List.of(
                match -> match.hasSameDigest() && match.hasSameName(),
                FileMatch::hasSameDigest,
                match -> match.hasOnlySameSize() && match.hasSameName(),
                FileMatch::hasOnlySameSize,
                FileMatch::hasSameName);
        for (Predicate<FileMatch> fits : bestFirst) {
            matches.replaceAll(match -> match.held == null ? match.takeFrom(free, fits) : match);
        }
        return matches;
    }

    private FileMatch takeFrom(List<HeldFile> free, Predicate<FileMatch> fits) {
        FileMatch match = free.stream()
                .map(file -> new FileMatch(shipped, file))
                .filter(fits)
                .findFirst()
                .orElse(this);
        free.remove(match.held);
        return match;
    }

    boolean hasSameDigest() {
        return held != null
                && held.size() == shipped.size()
                && (held.sha256() != null
                        ? held.sha256().equalsIgnoreCase(shipped.sha256())
                        : shipped.md5().equalsIgnoreCase(held.md5()));
    }

    /** The repository lists no digest. */
    boolean hasOnlySameSize() {
        return held != null && held.size() == shipped.size() && held.md5() == null && held.sha256() == null;
    }

    private boolean hasSameName() {
        return held != null && held.name().equals(shipped.name());
    }
}
