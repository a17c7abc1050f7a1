package pass.deposit.transport;

import java.net.URI;
import java.util.List;

/**
 * How a visitor with no login would ask for an item's files. The workflow asks, and so proves an embargo.
 *
 * @param openToAll an address that anyone may read. It shows that a refusal is the repository's, and not a firewall's
 * @param files every file that holds embargoed content, a kept package too. It is empty only if the repository has
 *     shown that it tells a visitor of none
 */
public record PublicView(URI openToAll, List<File> files) {
    public PublicView {
        files = List.copyOf(files);
    }

    /** A file, and the address at which a GET gives its bytes to whoever may read them. */
    public record File(String name, URI address) {}
}
