package pass.deposit.transport;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a repository itself shows of an item that it has accepted. Each detail is a clause with no full stop, and stays the
 * same while the facts do.
 */
public sealed interface Holding {

    /**
     * The item is there.
     *
     * @param files those of its newest version, with any that a curator has added, and without thumbnails and licences
     * @param mostHidden how many more files it may have, which the repository keeps off the list, from the depositor and
     *     the public alike. That many files that are not listed are closed, and cannot be said to be missing
     * @param packages the addresses of packages that the repository has kept beside the files. They must be closed under
     *     an embargo, and need not open after it
     * @param openToAll an address that anyone may read, as in {@link PublicView}. Absent if the repository has no public
     * @param newerVersion the address of the version that has replaced the delivered one, if any has
     */
    record Held(
            List<HeldFile> files,
            int mostHidden,
            List<URI> packages,
            @Nullable URI openToAll,
            @Nullable URI newerVersion)
            implements Holding {

        /** For {@link #mostHidden}, if the repository does not tell how many. */
        public static final int ANY_NUMBER = Integer.MAX_VALUE;

        public Held {
            files = List.copyOf(files);
            packages = List.copyOf(packages);
        }

        /** For a repository that keeps no packages, and hides either no file or an untold number. */
        public Held(List<HeldFile> files, boolean hidesFiles, @Nullable URI openToAll, @Nullable URI newerVersion) {
            this(files, hidesFiles ? ANY_NUMBER : 0, List.of(), openToAll, newerVersion);
        }

        public boolean hidesFiles() {
            return mostHidden > 0;
        }
    }

    /** The item is there, and the repository has no way to tell which files it has or who may read them. */
    record Unlisted(String reason) implements Holding {}

    /** The item has been withdrawn or deleted. */
    record Gone(String detail) implements Holding {}

    /** The repository keeps the package as one file, and that is no longer what was delivered. */
    record Damaged(String detail) implements Holding {}

    /** Nothing can be learnt of this item, and asking again would not help. */
    record NothingToAsk(String reason) implements Holding {}
}
