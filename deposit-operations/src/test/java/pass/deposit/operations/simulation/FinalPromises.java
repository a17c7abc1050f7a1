package pass.deposit.operations.simulation;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.Aggregate;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Staged;
import pass.deposit.operations.simulation.repository.MemoryArchive.Item;
import pass.deposit.operations.simulation.repository.MemoryFolder;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.Resolution;

/** What must come to hold once the faults have stopped, with no operator. */
final class FinalPromises {
    private final Site site;
    private final Network network;
    private final History history;
    private final StandingPromises standing;
    private final List<String> broken = new ArrayList<>();

    private FinalPromises(Network network, StandingPromises standing) {
        this.network = network;
        this.standing = standing;
        site = standing.site();
        history = standing.history();
    }

    static Optional<String> firstBroken(Network network, StandingPromises standing) {
        FinalPromises promises = new FinalPromises(network, standing);
        Site site = standing.site();
        site.deposits().forEach(promises::check);
        site.submissions().forEach(promises::check);
        return promises.broken.stream().findFirst();
    }

    private void check(Submission submission) {
        List<Deposit> deposits = site.deposits().stream()
                .filter(deposit -> deposit.submission().equals(submission.id()))
                .toList();
        if (site.store.graph(submission.id()).files().isEmpty()) {
            require(
                    submission.status() == AggregatedDepositStatus.FAILED && deposits.isEmpty(),
                    "not failed",
                    submission);
            return;
        }
        if (submission.status() == AggregatedDepositStatus.FAILED && site.embargoes.wasUnreadable(submission.id())) {
            require(
                    deposits.isEmpty() && submission.record().lastDetail().contains("is not a date"),
                    "failed for nothing",
                    submission);
            return;
        }
        List<URI> served = deposits.stream().map(Deposit::repository).sorted().toList();
        require(served.equals(submission.request().repositories()), "not one Deposit for each Repository", submission);
        Aggregate due =
                Aggregate.of(deposits, true, deposit -> site.copyOf(deposit).map(RepositoryCopy::status));
        boolean lostAVerdict =
                submission.isTerminal() && deposits.stream().anyMatch(deposit -> site.factsOf(deposit).verdictWasLost);
        require(
                submission.with(due).equals(submission)
                        || history.excuses(Limit.CLEARED_VERDICT, lostAVerdict)
                        || history.excuses(
                                Limit.INTERRUPTED_COMMAND,
                                deposits.stream()
                                        .anyMatch(deposit -> deposit.wasDelivered() && resolveWasInterrupted(deposit))),
                "aggregate is not " + due,
                submission);
    }

    private void check(Deposit deposit) {
        if (deposit.delivery().isClosed()) {
            require(site.factsOf(deposit).resolutions.contains(Resolution.CLOSED), "closed unasked", deposit);
        } else if (deposit.wasDelivered()) {
            checkDelivered(deposit);
        } else {
            require(deposit.status() == DepositStatus.FAILED, "never ended", deposit);
            require(mayStayFailed(deposit), "not delivered", deposit);
        }
    }

    private boolean mayStayFailed(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        Failure failure = record.failure();
        if (failure == null || record.lease() != null) {
            return false;
        }
        if (deposit.hasUnknownOutcome()) {
            return mayBeUnknown(deposit);
        }
        // A plain retry would send a package that has arrived, unless the record still names it.
        if (site.arrivalsOf(deposit) > site.factsOf(deposit).overrides && record.staged() == null) {
            return false;
        }
        if (failure.nextRetry() != null) {
            return waitsForAnOpenEmbargo(deposit);
        }
        return mayWaitForAPerson(deposit, failure);
    }

    private boolean mayWaitForAPerson(Deposit deposit, Failure failure) {
        DeliveryRecord record = deposit.delivery();
        Facts facts = site.factsOf(deposit);
        return (record.supersededBy() != null && site.submittedAgainAt(deposit).isPresent())
                || facts.resolutions.contains(Resolution.NOT_DELIVERED)
                || (site.embargoes.wasUnreadable(deposit.submission())
                        && record.lastDetail().contains("is not a date"))
                || history.excuses(
                        Limit.REFUSAL, network.isOwedToARefusal(record.lastDetail()) || failure.serverErrors() >= 3)
                || history.excuses(Limit.ONE_STEP, failedToRemoveAPartialFile(deposit))
                || history.excuses(
                        Limit.ERASED_RECORD,
                        facts.recordWasErased && record.lastDetail().contains(" has no "))
                || history.excuses(
                        Limit.FORCED, facts.overrides > 0 && record.lastDetail().contains("already has a file"));
    }

    /** In one-step mode. The server was down, or another attempt had just removed the file. */
    private boolean failedToRemoveAPartialFile(Deposit deposit) {
        String reason = deposit.delivery().lastDetail();
        Site.Target target = site.targetOf(deposit);
        return !target.isTwoStep()
                && target.server() instanceof MemoryFolder folder
                && (reason.contains("A partial file may be left")
                        || reason.contains(" has no file ")
                        || (reason.contains("already has a file") && folder.hasPartialFileUnderAFinalName()));
    }

    private boolean mayBeUnknown(Deposit deposit) {
        Site.Target target = site.targetOf(deposit);
        boolean leavesNoTrace = target.kind() == Site.Kind.FOLDER_THAT_TAKES_AT_ONCE && site.arrivalsOf(deposit) > 0;
        boolean willNotSay = target.kind() == Site.Kind.FOLDER_THAT_SHOWS_NOTHING
                || network.isOwedToARefusal(deposit.delivery().lastDetail());
        Facts facts = site.factsOf(deposit);
        Staged staged = deposit.delivery().staged();
        return history.excuses(Limit.ERASED_RECORD, facts.recordWasErased)
                || (staged != null
                        && (history.excuses(Limit.NO_TRACE, leavesNoTrace || willNotSay)
                                || history.excuses(Limit.ONE_STEP, !target.isTwoStep())
                                || history.excuses(Limit.WITHDRAWN, facts.withdrawn.contains(staged))));
    }

    private boolean waitsForAnOpenEmbargo(Deposit deposit) {
        return site.isEmbargoed(deposit)
                && site.deposits().stream()
                        .anyMatch(other -> other.repository().equals(deposit.repository()) && other.hasOpenEmbargo());
    }

    /** It has recorded the delivery, so nothing is sent, and died before it could write the status and the copy. */
    private static boolean resolveWasInterrupted(Deposit deposit) {
        return deposit.status() == DepositStatus.FAILED
                && deposit.copy() == null
                && deposit.statusRef() == null
                && deposit.delivery().wasResolved();
    }

    private void checkDelivered(Deposit deposit) {
        if (history.excuses(Limit.INTERRUPTED_COMMAND, resolveWasInterrupted(deposit))) {
            return;
        }
        Facts facts = site.factsOf(deposit);
        require(
                deposit.status() == DepositStatus.SUBMITTED || deposit.isTerminal() || deposit.hasOpenEmbargo(),
                "delivered, but not submitted",
                deposit);
        CopyStatus copy = site.copyOf(deposit).map(RepositoryCopy::status).orElse(null);
        if (deposit.hasOpenEmbargo() && copy != null && copy.isTerminal()) {
            // The command that was to end the hold got no further than the copy, and must be run again.
            require(
                    history.excuses(Limit.INTERRUPTED_COMMAND, facts.copyWasEndedByCommand),
                    "copy is " + copy,
                    deposit);
            return;
        }
        // With the record gone, nothing shows that a stall was the service's own.
        boolean stallIsUnexplained = facts.recordWasErased && copy == CopyStatus.STALLED;
        CopyStatus due = facts.loadersWord != null ? facts.loadersWord : deposit.copyStatus();
        require(copy == due || history.excuses(Limit.ERASED_RECORD, stallIsUnexplained), "copy is " + copy, deposit);
        boolean hasMail = facts.mailsWord != null && facts.mailsWord.isTerminal();
        require(
                deposit.isTerminal()
                        || (copy != CopyStatus.COMPLETE
                                && (!hasMail || history.excuses(Limit.CLEARED_VERDICT, facts.verdictWasLost))),
                "verdict not taken",
                deposit);
        checkAlert(deposit);
        site.itemOf(deposit).ifPresent(item -> checkVerdict(deposit, item));
    }

    /** Where a message can be lost, the report compares the two embargoes itself. */
    private void checkAlert(Deposit deposit) {
        if (site.factsOf(deposit).wasEditedAfterDelivery
                && !site.hasBatches()
                && site.embargoes.editsOf(deposit.submission()) == 1
                && EmbargoChanges.isComparable(deposit)) {
            require(!deposit.delivery().alerts().isEmpty(), "changed embargo not noticed", deposit);
        }
    }

    private void checkVerdict(Deposit deposit, Item item) {
        Facts facts = site.factsOf(deposit);
        if (facts.resolutions.contains(Resolution.REJECTED) && deposit.status() == DepositStatus.REJECTED) {
            return;
        }
        if (item.isExposed()) {
            require(
                    deposit.hasOpenEmbargo() || standing.hasLostItsEmbargo(deposit),
                    "open embargo not noticed",
                    deposit);
        } else if (!deposit.hasOpenEmbargo()) {
            require(
                    deposit.status() == Service.MAPPING.statusOf(item.state.word())
                            || standing.hasLostItsEmbargo(deposit),
                    "verdict not taken",
                    deposit);
        }
    }

    private void require(boolean holds, String promise, PassEntity about) {
        if (!holds) {
            broken.add(promise + ": " + History.describe(about));
        }
    }
}
