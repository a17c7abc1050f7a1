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
     * @param hidesFiles whether the repository keeps some or all files off the list, from the depositor and the public
     *     alike. A file that is not listed is then closed, and cannot be said to be missing
     * @param openToAll an address that anyone may read, as in {@link PublicView}. Absent if the repository has no public
     * @param newerVersion the address of the version that has replaced the delivered one, if any has
     */
    record Held(
            List<HeldFile> files,
            boolean hidesFiles,
            @Nullable URI openToAll,
            @Nullable URI newerVersion) implements Holding {

        public Held {
            files = List.copyOf(files);
        }
    }

    /** The item has been withdrawn or deleted. */
    record Gone(String detail) implements Holding {}

    /** The repository keeps the package as one file, and that is no longer what was delivered. */
    record Damaged(String detail) implements Holding {}

    /** Nothing can be learnt of this item, and asking again would not help. */
    record NothingToAsk(String reason) implements Holding {}
}
