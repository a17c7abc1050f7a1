package pass.deposit.console.page;

import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.Deposit;
import pass.deposit.operations.words.PageText;
import pass.deposit.store.PassStore;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.status.ItemChecker;

/** Leads to a Deposit's item in its repository, for an item whose address PASS does not have. */
@Controller
public record ItemController(PassStore store, ItemChecker items, PageLinks links) {

    @GetMapping("/item")
    ModelAndView item(@RequestParam String id) {
        Deposit deposit = store.find(links.parse(id), Deposit.class)
                .orElseThrow(() -> SubmissionController.gone(id))
                .entity();
        ItemLookup answer;
        try {
            answer = items.lookUpOwn(deposit);
        } catch (TransportException e) {
            throw new PageException(
                    HttpStatus.FAILED_DEPENDENCY,
                    "The repository did not say where the item is: " + PageText.of(e.getMessage()));
        }
        if (answer instanceof ItemLookup.Found found) {
            return Redirects.to(found.pages().get(0).toASCIIString());
        }
        throw new PageException(
                HttpStatus.NOT_FOUND,
                answer instanceof ItemLookup.Missing
                        ? "The repository no longer has the item. If the paper is there as another item, go back and correct the address."
                        : "The repository does not say where the item is. Look for its title there.");
    }
}
