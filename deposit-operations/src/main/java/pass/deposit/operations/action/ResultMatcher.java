package pass.deposit.operations.action;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.NihmsResult;
import pass.deposit.model.Repository;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.destination.StatusMapping;
import pass.deposit.workflow.state.Verdict;
import pass.deposit.workflow.state.Verdicts;

/** Finds the Deposit that a row is about, and applies its repository's mapping. It needs no search. */
public record ResultMatcher(PassStore store, Destinations destinations, Verdicts verdicts, Clock clock) {
    private static final Pattern PACKAGE_ID = Pattern.compile("([^_]+)_[\\d-]+_[\\d-]+_(\\w[\\w.-]*)");

    private static final Set<String> WARNINGS = Set.of("WARN", "WARNING");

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
                    Deposit after = apply(row, deposit, destination.mapping());
                    // An earlier reading of this mail may have been stopped between the Deposit and its Submission.
                    if (deposit.isTerminal()) {
                        verdicts.follow(after);
                    }
                    return after;
                });
    }

    /** A warning that names a manuscript is no rejection unless the site says so, since NIHMS has the paper. */
    private Deposit apply(NihmsResult row, Deposit deposit, StatusMapping mapping) {
        String manuscript = row.manuscriptId();
        boolean warnsOfManuscript = manuscript != null && WARNINGS.contains(row.level());
        Verdict verdict = new Verdict(
                warnsOfManuscript && !mapping.isSitesOwn() ? DepositStatus.SUBMITTED : mapping.statusOf(row.level()),
                row.level(),
                row.level() + ": " + row.text(),
                null,
                // This is how PASS's NIHMS loader writes the id.
                manuscript != null && manuscript.matches("\\d+") ? "NIHMS" + manuscript : manuscript);
        return verdicts.apply(
                deposit.id(),
                verdict,
                record -> warnsOfManuscript
                        ? record.alerted(Alert.Kind.REPOSITORY_WARNING, row.text(), clock.instant())
                        : record);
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
            return name.startsWith(packageId + ".")
                    && (deposit.delivery().phase() != DeliveryRecord.Phase.PREPARING || deposit.hasUnknownOutcome());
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
