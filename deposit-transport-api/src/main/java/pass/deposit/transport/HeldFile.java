package pass.deposit.transport;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that a repository holds. Digests are in lower-case hex.
 *
 * @param name its name now. The repository or a curator may have changed that, so only its bytes tell which file it is
 * @param md5 absent if the repository lists no MD5 of the whole file
 * @param sha256 present only if the transport has just read the bytes, so that a download would show nothing more
 * @param address where a GET gives its bytes to whoever may read them. Absent if the repository has no public
 * @param copies other addresses that give its content away, such as extracted text or the same file in an earlier
 *     version. They must be closed under an embargo, and need not open after it
 */
public record HeldFile(
        String name,
        long size,
        @Nullable String md5,
        @Nullable String sha256,
        @Nullable URI address,
        List<URI> copies) {

    public HeldFile {
        copies = List.copyOf(copies);
    }

    /** The same file, with these further {@link #copies}. */
    public HeldFile alsoAt(List<URI> more) {
        return new HeldFile(
                name,
                size,
                md5,
                sha256,
                address,
                Stream.concat(copies.stream(), more.stream()).distinct().toList());
    }

    /** The same file, with those of an earlier version's files that have its bytes among its {@link #copies}. */
    public HeldFile alsoAmong(List<HeldFile> earlier) {
        return alsoAt(earlier.stream()
                .filter(other -> other.size == size
                        && ((md5 == null || other.md5 == null) ? name.equals(other.name) : md5.equals(other.md5)))
                .flatMap(other -> Stream.concat(Stream.ofNullable(other.address), other.copies.stream()))
                .toList());
    }
}
