package pass.deposit.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.request.ActionRequest;
import pass.deposit.operations.state.Action;
import pass.deposit.settings.Urls;
import pass.deposit.store.PassStore;

/** Turns ids into what addresses and forms carry, and back. An id is written without the store's base. */
public final class PageLinks {
    private final PassStore store;
    private final String base;

    public PageLinks(PassStore store) {
        this.store = store;
        base = store.base().toString();
    }

    public String shortId(String id) {
        return id.startsWith(base) ? id.substring(base.length()) : Urls.withoutLogin(id);
    }

    /** The address of the page that tells of a Submission or a Deposit, within the console. */
    public String page(String id) {
        return "/submission?id=" + encoded(shortId(id));
    }

    public String confirmation(String id, Action action) {
        return "/confirm?action=" + action.wire() + "&id=" + encoded(shortId(id));
    }

    /** What a form says of a row: its id, and the state in which it was shown. */
    public String target(CaseView row) {
        return row.token() + ":" + shortId(row.id());
    }

    ActionRequest.ShownResource parseTarget(String text) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            throw new PageException(
                    HttpStatus.BAD_REQUEST, "The form is incomplete. Go back, load the page again, and try once more.");
        }
        return new ActionRequest.ShownResource(parse(text.substring(colon + 1)), text.substring(0, colon));
    }

    /** Takes a short id, or a whole one as the log and the report give it. Nothing outside the store is ever meant. */
    URI parse(String text) {
        return store.parseId(text.strip())
                .or(() -> text.contains("://") ? Optional.empty() : store.parseId(base + text.strip()))
                .orElseThrow(() -> new PageException(
                        HttpStatus.NOT_FOUND,
                        Text.quoted(Urls.withoutLogin(text)) + " is not the id of anything in PASS."));
    }

    Optional<URI> parseWhole(String text) {
        return store.parseId(text.strip());
    }

    static String encoded(String value) {
        return URLEncoder.encode(value, UTF_8).replace("%2F", "/");
    }
}
