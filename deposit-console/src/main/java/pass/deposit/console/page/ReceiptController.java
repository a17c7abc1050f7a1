package pass.deposit.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.operations.receipt.DeliveryReceipt;
import pass.deposit.operations.receipt.NoReceiptException;
import pass.deposit.operations.receipt.ReceiptReader;

/** A delivered Deposit's receipt, as a page to print and as JSON. */
@Controller
public record ReceiptController(ReceiptReader receipts, PageLinks links) {

    @GetMapping("/receipt")
    ModelAndView page(@RequestParam String id) {
        return new ModelAndView("receipt").addObject("receipt", read(id));
    }

    @GetMapping("/receipt.json")
    ResponseEntity<byte[]> json(@RequestParam String id) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(read(id).toJson().getBytes(UTF_8));
    }

    private DeliveryReceipt read(String id) {
        try {
            return receipts.read(links.parse(id)).orElseThrow(() -> SubmissionController.gone(id));
        } catch (NoReceiptException e) {
            throw new PageException(HttpStatus.NOT_FOUND, String.valueOf(e.getMessage()));
        }
    }
}
