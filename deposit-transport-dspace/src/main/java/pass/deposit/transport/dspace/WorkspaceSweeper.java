package pass.deposit.transport.dspace;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.ItemReader;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;

/** Removes the drafts of abandoned attempts from the account's workspace. */
record WorkspaceSweeper(DSpaceApi api) {
    /** A draft with thousands of authors is large, and a page must stay within the limit on a reply. */
    private static final int PAGE_SIZE = 10;

    private static final int MOST_PAGES = 10_000;
    private static final int ROUNDS = 3;

    /**
     * Returns the receipt of a marked item that someone has submitted and a reviewer has sent back. It tries more than
     * once, since a removal can lose to an upload that DSpace is still storing, and nobody sweeps after the delivery.
     */
    Optional<Receipt> sweep(List<WorkspaceMark> marks) throws TransportException {
        for (int round = 1; ; round++) {
            try {
                return removeAll(marked(marks));
            } catch (TransportException e) {
                if (round == ROUNDS || e.kind().hadNoEffect()) {
                    throw e;
                }
                ItemReader.pause(round);
            }
        }
    }

    private Optional<Receipt> removeAll(Set<Long> ids) throws TransportException {
        Optional<Receipt> submitted = Optional.empty();
        for (long id : ids) {
            WorkspaceItem draft = WorkspaceItem.read(api, id).orElse(null);
            if (draft != null && wasSubmitted(draft)) {
                submitted = Optional.of(
                        new Receipt(api.address(DSpaceItem.path(draft.itemUuid())), null, false, draft.itemUuid()));
            } else if (draft != null) {
                remove(draft);
            }
        }
        return submitted;
    }

    List<WorkspaceItem> unsubmitted(List<WorkspaceMark> marks) throws TransportException {
        List<WorkspaceItem> drafts = new ArrayList<>();
        for (long id : marked(marks)) {
            WorkspaceItem.read(api, id).filter(draft -> !wasSubmitted(draft)).ifPresent(drafts::add);
        }
        return drafts;
    }

    private static boolean wasSubmitted(WorkspaceItem draft) {
        return DSpaceItem.provenanceOf(draft.json().at("/_embedded/item")).wasSubmitted();
    }

    void remove(WorkspaceItem draft) throws TransportException {
        new ItemReader(api).removeDraft(draft.id(), draft.itemUuid(), api.patienceForValues(draft.valueCount()));
    }

    /** The list is read from its end. A draft that leaves it moves the later ones forward, so that way none is skipped. */
    private Set<Long> marked(List<WorkspaceMark> marks) throws TransportException {
        String list = ItemReader.WORKSPACE + "/search/findBySubmitter?size=" + PAGE_SIZE + "&uuid="
                + DSpaceApi.encode(api.confirmLogin()) + "&page=";
        JsonNode first = page(list + 0);
        int pages = Math.min(first.at("/page/totalPages").asInt(1), MOST_PAGES);
        Set<Long> ids = new LinkedHashSet<>();
        for (int number = pages - 1; number >= 0; number--) {
            (pages == 1 ? first : page(list + number))
                    .at("/_embedded/workspaceitems")
                    .valueStream()
                    .map(WorkspaceItem::new)
                    .filter(draft -> marks.stream().anyMatch(mark -> mark.isOn(draft)))
                    .forEach(draft -> ids.add(draft.id()));
        }
        return ids;
    }

    private JsonNode page(String path) throws TransportException {
        return api.get(path).page("the request for the account's drafts");
    }
}
