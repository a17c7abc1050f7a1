package pass.deposit.operations.action;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.Deposit;
import pass.deposit.model.NihmsResult;
import pass.deposit.model.Repository;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.Verdict;
import pass.deposit.workflow.state.Verdicts;

/** Finds the Deposit that a row is about, and applies its repository's mapping. It needs no search. */
public final class ResultMatcher {
    private static final Pattern PACKAGE_ID = Pattern.compile("([^_]+)_[\\d-]+_[\\d-]+_(\\w[\\w.-]*)");

    private final PassStore store;
    private final Destinations destinations;
    private final Verdicts verdicts;

    public ResultMatcher(PassStore store, Destinations destinations, Verdicts verdicts) {
        this.store = store;
        this.destinations = destinations;
        this.verdicts = verdicts;
    }

    /** Returns the Deposit afterwards, or nothing if the row matches none. */
    public Optional<Deposit> apply(NihmsResult row) {
        Matcher id = PACKAGE_ID.matcher(requireNonNullElse(row.packageId(), ""));
        if (!id.matches()) {
            return Optional.empty();
        }
        return deposits(id.group(2)).stream()
                .filter(deposit -> isAbout(deposit, id.group(), id.group(1)))
                .findFirst()
                .map(deposit -> {
                    Destination destination = destination(deposit)
                            .orElseThrow(() -> new UnreadableResourceException(
                                    deposit.id(),
                                    "repositories.json has no member for its Repository, so there is no mapping"));
                    Deposit after = verdicts.apply(
                            deposit.id(),
                            new Verdict(
                                    destination.mapping().statusOf(row.level()),
                                    row.level(),
                                    row.level() + ": " + row.text(),
                                    null,
                                    row.manuscriptId()));
                    // An earlier reading of this mail may have been stopped between the Deposit and its Submission.
                    if (deposit.isTerminal()) {
                        verdicts.follow(after);
                    }
                    return after;
                });
    }

    /** The package's name ends in the Submission's id, from which its address follows. */
    private List<Deposit> deposits(String submission) {
        return store.submissionEndingIn(submission)
                .map(id ->
                        store.graph(id).deposits().stream().map(Stored::entity).toList())
                .orElse(List.of());
    }

    private boolean isAbout(Deposit deposit, String packageId, String format) {
        String name = deposit.delivery().packageName();
        if (name != null) {
            return name.startsWith(packageId + ".") && (deposit.delivery().phase() != DeliveryRecord.Phase.PREPARING || deposit.hasUnknownOutcome());
        }
        // Earlier software kept no name, but made only one Deposit of a Submission in that format.
        return (deposit.wasDelivered() || deposit.hasUnknownOutcome())
                && destination(deposit)
                        .filter(found -> family(found.assembler().options().specification())
                                .equals(family(format)))
                        .isPresent();
    }

    private static String family(String format) {
        return format.replaceFirst("[\\d-]+$", "");
    }

    private Optional<Destination> destination(Deposit deposit) {
        return Optional.ofNullable(deposit.repository())
                .flatMap(
                        id -> destinations.find(store.read(id, Repository.class).entity()));
    }
}
