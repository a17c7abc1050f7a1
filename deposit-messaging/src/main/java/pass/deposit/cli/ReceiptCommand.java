package pass.deposit.cli;

import java.net.URI;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.operations.receipt.DeliveryReceipt;
import pass.deposit.operations.receipt.NoReceiptException;
import pass.deposit.operations.receipt.ReceiptReader;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.PassStore;
import pass.deposit.store.UnreadableResourceException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "receipt", description = "Print a delivered Deposit's receipt as JSON: what went where, and when.")
final class ReceiptCommand extends Mode {
    @Option(names = "--uri", paramLabel = "URI", required = true, description = "The Deposit.")
    private String uri = "";

    @Override
    void validate() {
        if (uri.isBlank()) {
            throw misuse("--uri needs a URI, and was given an empty value");
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        PassStore store = beans.getBean(PassStore.class);
        store.ping();
        CommandOutput output = beans.getBean(CommandOutput.class);
        output.out()
                .print(read(beans.getBean(ReceiptReader.class), store.requireId(uri.strip()))
                        .toJson());
        if (output.out().checkError()) {
            throw new ConfigurationException(
                    "Standard output did not take the whole receipt. Its disk may be full, or its reader gone");
        }
        return 0;
    }

    private static DeliveryReceipt read(ReceiptReader receipts, URI id) {
        try {
            return receipts.read(id).orElseThrow(() -> new UnreadableResourceException(id, "PASS does not have it"));
        } catch (NoReceiptException e) {
            throw new ConfigurationException("--uri: " + e.getMessage());
        }
    }
}
