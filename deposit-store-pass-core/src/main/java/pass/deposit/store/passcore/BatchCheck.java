package pass.deposit.store.passcore;

import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.StoreUnavailableException;

/**
 * Proves that pass-core undoes a whole batch for one stale version, which is what keeps a Deposit from being sent twice.
 * PASS's own programs send no batches, so a later release could break that unnoticed. It uses rows of its own.
 */
record BatchCheck(JsonApi api) {
    String run() {
        String reference = Companion.PREFIX + "check:" + UUID.randomUUID();
        Supplier<List<JsonApiRow>> ownRows =
                () -> api.search("deposit", "depositStatusRef=='" + reference + "'", "version");
        try {
            JsonApiRow stale = succeed(add(reference));
            succeed(Operation.update(stale).set("statusMessage", "first"));
            List<JsonApiRow> written =
                    api.write(List.of(add(reference), Operation.update(stale).set("statusMessage", "second")));
            if (!written.isEmpty() || ownRows.get().size() != 1) {
                throw new ConfigurationException(
                        "pass-core did not undo a batch with a stale version with 409, so a Deposit could be"
                                + " sent twice. Do not run this service with this release of pass-core");
            }
            return "a batch with a stale version gives 409, and writes nothing";
        } finally {
            ownRows.get().forEach(api::delete);
        }
    }

    private static Operation add(String reference) {
        return Operation.add("deposit", "check").set("depositStatusRef", reference);
    }

    private JsonApiRow succeed(Operation operation) {
        try {
            return api.write(List.of(operation)).stream()
                    .findFirst()
                    .orElseThrow(
                            () -> new ConfigurationException(
                                    "pass-core refused a write with the right version. Do not run this service with this release of pass-core"));
        } catch (StoreUnavailableException e) {
            throw new StoreUnavailableException(e.getMessage()
                    + (String.valueOf(e.getMessage()).endsWith("500")
                            ? ". It does that when it cannot reach its queues. See its log"
                            : ""));
        }
    }
}
