package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;

/**
 * What a deposit receipt says of an item.
 *
 * @param completion where a draft is completed (SWORD's SE-IRI), if the receipt says so
 * @param page the item's address. DSpace gives a draft's private edit page in its place, which is dropped
 * @param provenance DSpace's latest note on the item, or empty
 */
record ItemLinks(
        @Nullable String edit,
        @Nullable String completion,
        @Nullable String atomStatement,
        @Nullable String rdfStatement,
        @Nullable URI page,
        String provenance) {
    private static final String REJECTION = "Rejected by";
    private static final Pattern EDIT_PAGE = Pattern.compile("/workspaceitems/\\d+|[?&](resume|workspaceID)=\\d+");

    ItemLinks {
        page = page == null || EDIT_PAGE.matcher(page.toString()).find() ? null : page;
    }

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
        return provenance.contains(REJECTION) || provenance.contains("Submitted by");
    }

    /** The status of a delivered item. One that is a draft again has been sent back. */
    static RemoteStatus status(String state, @Nullable ItemLinks item) {
        if (!state.equals(DSpaceAddress.DRAFT)) {
            return new RemoteStatus(state, item == null ? null : item.page, state.equals(DSpaceAddress.ARCHIVED), null);
        }
        int rejection = item == null ? -1 : item.provenance.lastIndexOf(REJECTION);
        return new RemoteStatus(
                state,
                null,
                false,
                item == null || rejection < 0
                        ? "it is among the depositor's drafts, and DSpace gives no reason"
                        : Text.brief(item.provenance.substring(rejection), 1000));
    }
}
