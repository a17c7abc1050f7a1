package pass.deposit.console.page;

import java.net.URI;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.Deposit;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.CaseState;
import pass.deposit.store.PassStore;
import pass.deposit.transport.FoundItem;
import pass.deposit.workflow.delivery.ItemSearch;
import pass.deposit.workflow.delivery.LikelyItems;

/** The likely item of an unknown outcome. It has a page of its own, so that a slow repository holds up no other. */
@Controller
@ControllerAdvice(assignableTypes = SubmissionController.class)
public record LikelyItemController(PassStore store, SubmissionViews views, LikelyItems likelyItems, PageLinks links) {

    /** The links to the page and from it. */
    public record SearchLinks(LikelyItems likelyItems, PageLinks links) {
        public boolean isOffered(CaseView row) {
            URI repository = row.repository();
            return (row.state() == CaseState.UNKNOWN || row.state() == CaseState.FAILED_EARLIER)
                    && repository != null
                    && likelyItems.canSearch(repository);
        }

        public String search(CaseView row) {
            return "/likely-item?id=" + PageLinks.encoded(links.shortId(row.id()));
        }

        public String page(FoundItem item) {
            return item.page().toASCIIString();
        }

        public String confirmation(CaseView row, FoundItem item) {
            return links.confirmation(row.id(), Action.DELIVERED) + "&item="
                    + PageLinks.encoded(item.page().toString());
        }
    }

    @ModelAttribute("searchLinks")
    SearchLinks searchLinks() {
        return new SearchLinks(likelyItems, links);
    }

    @GetMapping("/likely-item")
    ModelAndView search(@RequestParam String id) {
        URI target = links.parse(id);
        CaseView row = views.readCase(target).orElseThrow(() -> SubmissionController.gone(id));
        ItemSearch search = searchLinks().isOffered(row)
                ? likelyItems.of(store.read(target, Deposit.class).entity())
                : new ItemSearch.NotOffered();
        return new ModelAndView("likely-item")
                .addObject("row", row)
                .addObject("items", search instanceof ItemSearch.Found found ? found.items() : null)
                .addObject("failure", search instanceof ItemSearch.Failed failed ? failed.reason() : null);
    }
}
