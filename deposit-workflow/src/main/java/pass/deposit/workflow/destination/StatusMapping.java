package pass.deposit.workflow.destination;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import pass.deposit.model.DepositStatus;
import pass.deposit.settings.Setting;

/**
 * Turns a repository's own word for a state into a Deposit's status.
 *
 * @param isSitesOwn whether repositories.json has a mapping
 */
public record StatusMapping(Map<String, DepositStatus> states, boolean isSitesOwn) {
    public StatusMapping(Map<String, DepositStatus> states) {
        this(states, true);
    }

    private static final String DEFAULT = "default-mapping";

    public static StatusMapping read(Setting mapping, Map<String, DepositStatus> builtIn) {
        Map<String, DepositStatus> states = new HashMap<>(builtIn);
        mapping.asObject().forEach((state, status) -> states.put(state, status.oneOf(DepositStatus.class)));
        // NIHMS's real level is WARNING, and configurations have always said WARN.
        Optional.ofNullable(states.get("WARN")).ifPresent(status -> states.putIfAbsent("WARNING", status));
        return new StatusMapping(Map.copyOf(states), mapping.isPresent());
    }

    /** ACCEPTED or REJECTED. Anything else leaves the Deposit SUBMITTED. */
    public DepositStatus statusOf(String state) {
        DepositStatus mapped = states.getOrDefault(state, states.getOrDefault(DEFAULT, DepositStatus.SUBMITTED));
        return mapped.isTerminal() ? mapped : DepositStatus.SUBMITTED;
    }
}
