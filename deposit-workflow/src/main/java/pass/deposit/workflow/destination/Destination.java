package pass.deposit.workflow.destination;

import pass.deposit.assembler.Assembler;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.transport.Transport;

/**
 * One member of repositories.json.
 *
 * @param polled whether an item's state is read after delivery
 */
public record Destination(
        String key,
        Assembler assembler,
        Transport transport,
        boolean polled,
        StatusMapping mapping,
        DuplicatePolicy duplicates) {
    public Destination(String key, Assembler assembler, Transport transport, boolean polled, StatusMapping mapping) {
        this(key, assembler, transport, polled, mapping, DuplicatePolicy.WARN);
    }
}
