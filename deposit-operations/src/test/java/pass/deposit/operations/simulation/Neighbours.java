package pass.deposit.operations.simulation;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.workflow.embargo.EmbargoChanges;

/** PASS's other programs, as docs/explain/pass.md describes them. They write whatever is there. */
record Neighbours(Site site, RandomGenerator random, History history) {
    private static final List<CopyStatus> LOADERS_WORDS =
            List.of(CopyStatus.STALLED, CopyStatus.ACCEPTED, CopyStatus.COMPLETE);

    /** The NIHMS loader knows only of packages that have arrived in a folder. */
    void loaderWrites() {
        pick(
                        Fault.LOADER_WRITES,
                        deposit -> site.targetOf(deposit).archive().isEmpty()
                                && site.arrivalsOf(deposit) > 0
                                && site.copyOf(deposit)
                                        .map(copy -> !copy.isTerminal())
                                        .orElse(!deposit.isTerminal()))
                .ifPresent(this::load);
    }

    private void load(Deposit deposit) {
        CopyStatus word = LOADERS_WORDS.get(random.nextInt(LOADERS_WORDS.size()));
        site.factsOf(deposit).loadersWord = word;
        if (deposit.copy() != null) {
            site.store.put(site.copyOf(deposit).orElseThrow().with(word));
            return;
        }
        URI publication = site.submissionOf(deposit).request().publication();
        RepositoryCopy own = site.store.put(new RepositoryCopy(
                site.store.newId("repositoryCopies"), publication, deposit.repository(), word, null, List.of()));
        site.store.put(deposit.with(DepositStatus.ACCEPTED, deposit.record()).withLinks(null, own.id()));
    }

    void clearStatus() {
        pick(Fault.STATUS_CLEARED, deposit -> deposit.status() != null)
                .ifPresent(deposit -> site.store.put(deposit.with(null, deposit.record())));
    }

    /** In pass-core the record is no part of the Deposit, so overwriting that does not erase it. */
    void eraseRecord() {
        pick(Fault.RECORD_ERASED, deposit -> !site.hasBatches() && deposit.record() != null)
                .ifPresent(deposit -> {
                    site.factsOf(deposit).recordWasErased = true;
                    site.store.put(deposit.with(null));
                });
    }

    /** The researcher's page advises that for any Deposit that has failed. */
    void submitAgain(Instant now) {
        pick(
                        Fault.SUBMITTED_AGAIN,
                        deposit -> deposit.status() == DepositStatus.FAILED
                                && site.submittedAgainAt(deposit).isEmpty())
                .ifPresent(deposit -> site.submit(
                        site.submissionOf(deposit).request().publication(),
                        List.of(deposit.repository()),
                        site.isEmbargoed(deposit),
                        true,
                        now));
    }

    void editEmbargo(Instant now) {
        List<Submission> submissions = site.submissions();
        if (!submissions.isEmpty()) {
            Submission submission = submissions.get(random.nextInt(submissions.size()));
            site.deposits().stream()
                    .filter(deposit -> deposit.submission().equals(submission.id()))
                    .forEach(deposit ->
                            site.factsOf(deposit).wasEditedAfterDelivery = EmbargoChanges.isComparable(deposit));
            Embargo embargo = site.embargoes.edit(submission, random, now);
            history.struck(Fault.EMBARGO_EDITED, "PASS", () -> submission.id() + " has " + embargo.describe());
        }
    }

    private Optional<Deposit> pick(Fault fault, Predicate<Deposit> wanted) {
        List<Deposit> deposits = site.deposits().stream().filter(wanted).toList();
        if (deposits.isEmpty()) {
            return Optional.empty();
        }
        Deposit deposit = deposits.get(random.nextInt(deposits.size()));
        history.struck(fault, "PASS", () -> deposit.id().toString());
        return Optional.of(deposit);
    }
}
