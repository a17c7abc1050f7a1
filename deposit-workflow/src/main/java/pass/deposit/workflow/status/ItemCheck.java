package pass.deposit.workflow.status;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What came of comparing the item at an address with a Deposit's paper. */
public sealed interface ItemCheck {
    record NoSuchItem(String why) implements ItemCheck {}

    /**
     * There is an item, or may be one.
     *
     * @param address the one that was given, unless the repository does not give that for the item
     * @param id the repository's own, if it has told
     */
    record Usable(URI address, @Nullable String id, List<ItemDoubt> doubts) implements ItemCheck {}
}
