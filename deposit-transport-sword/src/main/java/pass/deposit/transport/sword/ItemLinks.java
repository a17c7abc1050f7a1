package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.transport.Receipt;

/**
 * What a deposit receipt says of an item.
 *
 * @param provenance DSpace's latest note on the item, or empty
 */
record ItemLinks(
        @Nullable String edit,
        @Nullable String atomStatement,
        @Nullable String rdfStatement,
        @Nullable URI page,
        String provenance) {
    /** RDF comes first, because DSpace 8's Atom statement is not well-formed. */
    List<String> statements() {
        return Stream.of(rdfStatement, atomStatement).filter(Objects::nonNull).toList();
    }

    /** The Atom link is what other parts of PASS expect to find in a Deposit. */
    Receipt receipt() {
        return new Receipt(atomStatement != null ? atomStatement : rdfStatement, page, false);
    }

    /** DSpace puts an item that a reviewer rejected back among the drafts, and only this note tells them apart. */
    boolean wasReviewed() {
        return provenance.contains("Rejected by") || provenance.contains("Submitted by");
    }
}
