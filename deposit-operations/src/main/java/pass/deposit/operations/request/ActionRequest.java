package pass.deposit.operations.request;

import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.StateToken;
import pass.deposit.workflow.status.ItemDoubt;

/**
 * What a person has asked for.
 *
 * @param formId differs for each page that was shown, so the same one twice is a double click
 * @param item the item's address in the repository, if they gave it
 * @param despite the doubts about that address which they were shown, and have said yes to
 */
public record ActionRequest(
        String formId,
        String who,
        Action action,
        List<ShownResource> targets,
        @Nullable URI item,
        @Nullable String note,
        Set<ItemDoubt.Kind> despite) {
    /** A Deposit or a Submission, and its {@link StateToken} when it was shown. */
    public record ShownResource(URI id, String token) {}
}
