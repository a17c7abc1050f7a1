package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.Provenance;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;

/**
 * What a deposit receipt says of an item.
 *
 * @param completion where a draft is completed (SWORD's SE-IRI), if the receipt says so
 * @param page the item's address. DSpace gives a draft's private edit page in its place, which is dropped
 */
record ItemLinks(
        @Nullable String edit,
        @Nullable String completion,
        @Nullable String atomStatement,
        @Nullable String rdfStatement,
        @Nullable URI page,
        Provenance provenance) {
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
        String id = Optional.ofNullable(edit)
                .flatMap(DSpaceAddress::of)
                .map(DSpaceAddress::uuid)
                .flatMap(DSpaceItem::uuidIn)
                .orElse(null);
        return new Receipt(atomStatement != null ? atomStatement : rdfStatement, page, false, id);
    }

    /** The status of a delivered item. One that is a draft again has been sent back. */
    static RemoteStatus status(String state, @Nullable ItemLinks item) {
        if (!state.equals(DSpaceAddress.DRAFT)) {
            return new RemoteStatus(state, item == null ? null : item.page, state.equals(DSpaceAddress.ARCHIVED), null);
        }
        String reason = Optional.ofNullable(item)
                .flatMap(links -> links.provenance.rejection())
                .map("rejected in review, reason: "::concat)
                .orElse("it is among the depositor's drafts, and DSpace gives no reason");
        return new RemoteStatus(state, null, false, reason);
    }
}
