package pass.deposit.operations.notice;

import java.util.List;
import pass.deposit.model.WireValue;

/** A text that a site can replace, with the placeholders that it may use. */
enum Template implements WireValue {
    OPEN_EMBARGO("count", "cases", "more", "link"),
    DIGEST("count", "cases", "more", "link"),
    /** One of the {@code cases}. It alone has no subject. */
    CASE("what", "title", "repository", "why", "advice", "command", "address", "link"),
    ACCEPTED("name", "title", "doi", "repository", "address", "embargo"),
    REJECTED("name", "title", "doi", "repository"),
    CORRECTION("name", "title", "doi", "repository", "why");

    private final String placeholders;

    Template(String... placeholders) {
        this.placeholders = String.join(" ", placeholders);
    }

    List<String> placeholders() {
        return List.of(placeholders.split(" "));
    }

    String file() {
        return wire() + ".txt";
    }
}
