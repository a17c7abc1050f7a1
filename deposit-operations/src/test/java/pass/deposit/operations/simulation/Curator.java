package pass.deposit.operations.simulation;

import java.util.List;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.operations.simulation.repository.MemoryArchive.Item;
import pass.deposit.operations.simulation.repository.MemoryArchive.State;

/** Gives a repository's verdict on each package, at once or after a review. */
record Curator(
        Site site, Mailbox mailbox, Scheduler scheduler, RandomGenerator random, Faults faults, History history) {
    private static final int LONGEST_REVIEW = 100_000;

    void arrived(Site.Target target, String packageName) {
        Deposit deposit = site.depositOf(target, packageName);
        if (target.archive().isPresent()) {
            List<Item> items = target.archive().get().finishedItems(packageName);
            boolean ignoresEmbargoes = target.kind() == Site.Kind.ARCHIVE_THAT_IGNORES_EMBARGOES;
            items.stream()
                    .filter(item -> !item.isWithCurator)
                    .forEach(item -> take(item, ignoresEmbargoes || item.embargoEnd == null));
        } else if (random.nextBoolean()) {
            DepositStatus said = List.of(DepositStatus.SUBMITTED, DepositStatus.ACCEPTED, DepositStatus.REJECTED)
                    .get(random.nextInt(3));
            later(() -> mailbox.add(deposit, packageName, said));
        }
    }

    private void take(Item item, boolean exposes) {
        item.isWithCurator = true;
        if (random.nextBoolean()) {
            move(item, State.ARCHIVED, exposes);
        } else {
            review(item, exposes);
        }
    }

    private void review(Item item, boolean exposes) {
        later(() -> {
            State verdict = List.of(State.ARCHIVED, State.ARCHIVED, State.WITHDRAWN, State.RETURNED)
                    .get(random.nextInt(4));
            move(item, verdict, exposes);
            if (verdict == State.RETURNED && random.nextBoolean()) {
                review(item, exposes);
            }
        });
    }

    private void move(Item item, State state, boolean exposes) {
        item.state = state;
        item.isOpen = exposes && state == State.ARCHIVED;
        history.note("curator", () -> item.address + " is " + state + (item.isOpen ? ", and open" : ""));
    }

    private void later(Runnable action) {
        scheduler.after(faults.duration(0, random.nextBoolean() ? LONGEST_REVIEW : LONGEST_REVIEW / 5), action);
    }
}
