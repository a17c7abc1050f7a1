package pass.deposit.operations.words;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import pass.deposit.model.content.Text;
import pass.deposit.workflow.delivery.ItemSearch;

/** Says what a repository's search shows of a Deposit whose outcome is unknown. */
public final class LikelyItemWords {
    private LikelyItemWords() {}

    public static Optional<String> of(ItemSearch search) {
        if (search instanceof ItemSearch.Failed failed) {
            return Optional.of("the search for its DOI failed: " + failed.reason());
        }
        if (!(search instanceof ItemSearch.Found found)) {
            return Optional.empty();
        }
        return Optional.of(
                found.items().isEmpty()
                        ? "a search for its DOI finds no likely item. It cannot see one that is in review, closed or very new"
                        : found.items().stream()
                                .map(item -> item.page() + " " + Text.quoted(item.title()))
                                .collect(
                                        joining(
                                                " or ",
                                                "its likely item is ",
                                                ". If it has this Deposit's files, run resolve with --as=delivered and that address as --item")));
    }
}
