package pass.deposit.operations.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.model.record.Shipment;
import pass.deposit.operations.simulation.repository.MemoryArchive.State;
import pass.deposit.operations.simulation.repository.MemoryFolder;

/** What must hold at every moment. It is checked at each write to the store, and at each arrival of a package. */
record StandingPromises(Site site, History history, Supplier<Instant> clock) {
    private static final Duration LONGEST_TRUST = Duration.ofSeconds(5);

    void arrived(Site.Target target, String packageName) {
        Deposit deposit = site.depositOf(target, packageName);
        int further = site.arrivalsOf(deposit) - 1;
        require(
                further == 0 || history.excuses(Limit.FORCED, further <= site.factsOf(deposit).overrides),
                "sent twice",
                deposit);
    }

    /** A commit cannot be called back, so it is judged as it leaves, however long it is on its way. */
    void commitLeaves(Site.Target target, SpooledPackage parcel) {
        Deposit deposit = site.depositOf(target, parcel.name());
        LocalDate end = parcel.article().embargoEnd();
        Instant trusted = clock.get().minus(LONGEST_TRUST);
        require(
                site.embargoes.since(deposit.submission(), trusted).contains(Embargo.of(end)),
                "committed with another embargo",
                deposit);
        require(end == null || !site.embargoes.isHeldSince(target.id(), trusted), "committed past a hold", deposit);
    }

    void withdrawing(Site.Target target, SpooledPackage parcel) {
        Deposit deposit = site.depositOf(target, parcel.name());
        site.factsOf(deposit).withdrawn.add(deposit.delivery().staged());
    }

    /** The writer is null for another program. */
    void written(PassEntity before, PassEntity after, Machine writer) {
        if (after instanceof Deposit deposit) {
            Deposit was = before == null ? Deposit.blank(deposit.id(), null, null) : (Deposit) before;
            noteClaim(was, deposit, writer);
            noteEnd(was, deposit, writer);
            checkStatus(was, deposit);
            if (writer != null) {
                checkSending(was, deposit, writer);
                checkRecord(was, deposit);
                checkAudit(was, deposit);
            }
        } else if (before instanceof RepositoryCopy was && after instanceof RepositoryCopy copy && writer != null) {
            checkCopy(was, copy, writer);
        } else if (before instanceof Submission was && after instanceof Submission submission) {
            require(!was.isTerminal() || was.status() == submission.status(), "terminal status changed", after);
            boolean hasReason =
                    !DeliveryRecord.orBlank(submission.record()).lastDetail().isBlank();
            require(submission.status() != AggregatedDepositStatus.FAILED || hasReason, "no reason", after);
        }
        for (Site.Target target : site.targets) {
            if (target.isTwoStep() && target.server() instanceof MemoryFolder folder) {
                require(!folder.hasPartialFileUnderAFinalName(), "partial file under a final name", after);
            }
        }
    }

    private void noteClaim(Deposit was, Deposit deposit, Machine writer) {
        Facts facts = site.factsOf(deposit);
        boolean claims =
                !Objects.equals(was.delivery().attempt(), deposit.delivery().attempt());
        if (claims) {
            facts.claimedAt = clock.get();
        }
        boolean wasInDoubt = was.hasUnknownOutcome() || was.delivery().staged() != null;
        boolean overrules = claims
                || (deposit.delivery().staged() == null && deposit.delivery().wasResolved());
        if (writer != null && writer.role() == Machine.Role.OVERRIDE && wasInDoubt && overrules) {
            facts.overrides++;
        }
    }

    private void checkRecord(Deposit was, Deposit deposit) {
        List<HistoryEntry> lasting = was.delivery().history().stream()
                .filter(entry -> Set.of("resolved", "retry-forced", "delivered").contains(entry.event()))
                .toList();
        require(deposit.delivery().history().containsAll(lasting), "a decision was dropped", deposit);
        Shipment shipment = deposit.delivery().shipment();
        if (shipment != null) {
            site.itemOf(deposit)
                    .ifPresent(item -> require(
                            Objects.equals(item.embargoEnd, shipment.embargoEnd())
                                    || history.excuses(Limit.FORCED, site.factsOf(deposit).overrides > 0),
                            "the record has another embargo than the item",
                            deposit));
        }
    }

    private void checkAudit(Deposit was, Deposit deposit) {
        Audit audit = deposit.delivery().audit();
        boolean isPlannedAtAcceptance = !was.isTerminal()
                && deposit.status() == DepositStatus.ACCEPTED
                && audit.equals(new Audit(null, null, null, List.of(), List.of(), null, audit.again()));
        if (was.delivery().audit().equals(audit) || isPlannedAtAcceptance) {
            return;
        }
        require(
                was.status() == DepositStatus.ACCEPTED
                        && deposit.equals(was.with(deposit.record()))
                        && Objects.equals(
                                was.delivery().concern(), deposit.delivery().concern()),
                "an audit changed more than its findings",
                deposit);
        for (Alert alert : deposit.openAlerts()) {
            require(
                    !alert.kind().isFinding()
                            || !site.isAsRecorded(deposit)
                            || site.itemOf(deposit)
                                    .filter(item -> item.tampering == alert.kind())
                                    .isPresent(),
                    "an audit found what is not so",
                    deposit);
        }
    }

    private void noteEnd(Deposit was, Deposit deposit, Machine writer) {
        Facts facts = site.factsOf(deposit);
        if (was.isTerminal() && deposit.status() == null) {
            facts.verdictWasLost |= facts.loadersWord != null
                    || deposit.delivery().isClosed()
                    || (facts.recordWasErased
                            && site.copyOf(deposit)
                                    .filter(RepositoryCopy::isTerminal)
                                    .isEmpty());
        }
        if (deposit.isTerminal()
                && (facts.ended == null || writer == null || (facts.verdictWasLost && !was.isTerminal()))) {
            facts.ended = deposit.status();
        }
    }

    private void checkStatus(Deposit was, Deposit deposit) {
        Facts facts = site.factsOf(deposit);
        boolean isAsItEnded = facts.ended == null || deposit.status() == null || deposit.status() == facts.ended;
        require(
                isAsItEnded || history.excuses(Limit.CLEARED_VERDICT, facts.verdictWasLost && !was.isTerminal()),
                "terminal status changed",
                deposit);
        require(
                !deposit.wasDelivered()
                        || site.arrivalsOf(deposit) > 0
                        || history.excuses(Limit.ONE_STEP, wasRemovedInMidUpload(deposit)),
                "delivered, but never arrived",
                deposit);
        String detail = deposit.delivery().lastDetail();
        if (deposit.status() == DepositStatus.FAILED && was.status() != DepositStatus.FAILED) {
            require(!detail.isBlank(), "no reason", deposit);
        }
        require(!detail.contains("an unexpected error"), "unexpected error", deposit);
        if (deposit.status() == DepositStatus.ACCEPTED) {
            boolean isProved = site.itemOf(deposit)
                    .map(item -> item.embargoEnd == null || (item.state == State.ARCHIVED && !item.isOpen))
                    .orElse(true);
            require(isProved || hasLostItsEmbargo(deposit), "accepted with an open embargo", deposit);
        }
    }

    /** PASS no longer has the embargo that the item was given, and the record cannot say either. */
    boolean hasLostItsEmbargo(Deposit deposit) {
        Facts facts = site.factsOf(deposit);
        return site.embargoes.editsOf(deposit.submission()) > 0
                && (history.excuses(Limit.ERASED_RECORD, facts.recordWasErased)
                        || history.excuses(Limit.FORCED, facts.overrides > 0));
    }

    /** The limit of one-step mode: a successor has removed the file, and its first holder's upload was confirmed. */
    private boolean wasRemovedInMidUpload(Deposit deposit) {
        Site.Target target = site.targetOf(deposit);
        return !target.isTwoStep()
                && target.server() instanceof MemoryFolder folder
                && folder.hasConfirmedARemovedFile(Site.packagePrefix(deposit.submission()));
    }

    /** What stood in the way of a package before its attempt began must have stopped it. */
    private void checkSending(Deposit was, Deposit deposit, Machine writer) {
        if (deposit.delivery().phase() != DeliveryRecord.Phase.COMMITTING
                || was.delivery().staged() != null) {
            return;
        }
        Instant claimedAt = site.factsOf(deposit).claimedAt;
        if (deposit.status() == DepositStatus.FAILED && writer.role() != Machine.Role.OVERRIDE) {
            require(
                    site.submittedAgainAt(deposit).filter(claimedAt::isAfter).isEmpty(),
                    "retried although submitted again",
                    deposit);
        }
        if (deposit.delivery().shipment().embargoEnd() != null) {
            require(!site.embargoes.isHeldSince(deposit.repository(), claimedAt), "sent past an open embargo", deposit);
        }
    }

    private void checkCopy(RepositoryCopy was, RepositoryCopy copy, Machine writer) {
        if (was.status() == copy.status()) {
            return;
        }
        require(!was.isTerminal(), "terminal status changed", copy);
        for (Deposit deposit : site.deposits()) {
            if (copy.id().equals(deposit.copy())) {
                Facts facts = site.factsOf(deposit);
                require(facts.loadersWord != was.status(), "the loader's status was overwritten", copy);
                facts.copyWasEndedByCommand = copy.isTerminal() && writer.role() != Machine.Role.LISTENER;
            }
        }
    }

    private void require(boolean holds, String promise, PassEntity about) {
        if (!holds) {
            history.violated(promise + ": " + History.describe(about));
        }
    }
}
