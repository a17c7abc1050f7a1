package pass.deposit.workflow.state;

import java.util.function.Predicate;
import pass.deposit.model.PassEntity;

/**
 * A person who asks for something to be done, going by what they were shown.
 *
 * @param saw whether a resource is still as it was shown. Each write tests it, so of two people who saw the same, one acts
 */
public record Requester(String name, Predicate<PassEntity> saw) {
    /** Someone who means it whatever the state is by then. */
    public static Requester named(String name) {
        return new Requester(name, entity -> true);
    }
}
