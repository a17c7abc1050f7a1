package pass.deposit.transport.dspace;

import java.net.URI;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.ItemReader;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;

/**
 * Names a staged draft in the delivery record, as {@code <draft's address>#<item's uuid>[,embargo=<day>]}. Only this id is
 * ever committed: an item that a reviewer rejects comes back under a new one.
 */
record WorkspaceReference(
        long id, String itemUuid, @Nullable LocalDate embargoEnd) {
    private static final Pattern FORM = Pattern.compile(".*" + ItemReader.WORKSPACE + "/(\\d{1,18})#("
            + DSpaceItem.UUID_FORM + ")(?:,embargo=(\\d{4}-\\d\\d-\\d\\d))?");

    /** Nothing if another protocol staged the package, before the binding was changed. */
    static Optional<WorkspaceReference> in(Staged staged) {
        Matcher parts = FORM.matcher(staged.reference());
        return parts.matches()
                ? Optional.of(new WorkspaceReference(
                        Long.parseLong(parts.group(1)),
                        parts.group(2),
                        parts.group(3) == null ? null : LocalDate.parse(parts.group(3))))
                : Optional.empty();
    }

    /** The receipt of an item that has left this draft. An embargo is proved at a poll, which an accepted one never gets. */
    Receipt receipt(DSpaceItem item, String website) {
        boolean shown = item.json().path("inArchive").asBoolean(false);
        URI page = shown ? URI.create(website + "/items/" + itemUuid) : null;
        return new Receipt(item.address(), page, shown && embargoEnd == null, itemUuid);
    }

    String text(DSpaceApi api) {
        return api.address(ItemReader.WORKSPACE + "/" + id) + "#" + itemUuid
                + (embargoEnd == null ? "" : ",embargo=" + embargoEnd);
    }

    /** The draft, while it is one. Ids are small numbers, so after a restore or a change of server it may be another's. */
    Optional<WorkspaceItem> waiting(DSpaceApi api) throws TransportException {
        return WorkspaceItem.read(api, id).filter(draft -> draft.itemUuid().equals(itemUuid));
    }
}
