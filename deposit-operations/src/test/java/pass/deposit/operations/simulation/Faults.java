package pass.deposit.operations.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Decides where faults strike. Each history has only some kinds, so that those meet each other more often. */
final class Faults {
    private static final int[] PER_THOUSAND_REQUESTS = {10, 30, 60, 120};

    /** Most can go wrong at a write, and writes to a repository are few. */
    private static final int WEIGHT_OF_A_WRITE = 3;

    private static final int WEIGHT_OF_A_REPOSITORY = 2;

    private final Scheduler scheduler;
    private final RandomGenerator random;
    private final List<Fault> ofRequests = new ArrayList<>();
    private final List<Fault> ofSite = new ArrayList<>();
    private final int rate;
    private final long end;
    private final boolean losesMessages;
    private Consumer<Fault> site = fault -> {};
    private int left;
    private long lastsUntil;

    Faults(Scheduler scheduler, RandomGenerator random, boolean any) {
        this.scheduler = scheduler;
        this.random = random;
        int share = random.nextInt(15, 70);
        for (Fault fault : Fault.values()) {
            if (fault.target != Fault.Target.OTHER && random.nextInt(100) < share) {
                (fault.target == Fault.Target.SITE ? ofSite : ofRequests).add(fault);
            }
        }
        losesMessages = any && random.nextBoolean();
        rate = PER_THOUSAND_REQUESTS[random.nextInt(PER_THOUSAND_REQUESTS.length)];
        left = any ? random.nextInt(4, 30) : 0;
        end = random.nextInt(100_000, 240_000);
        lastsUntil = end;
    }

    /** Also sets some faults up at random times, since there may be no request while a Deposit waits. */
    void strikeSiteWith(Consumer<Fault> striker) {
        site = striker;
        for (int count = random.nextInt(8); count > 0; count--) {
            scheduler.after(random.nextLong(end), () -> take(ofSite).ifPresent(site));
        }
    }

    boolean mayStrike(Fault fault) {
        return ofSite.contains(fault) || ofRequests.contains(fault);
    }

    /** The time after which no fault begins. */
    long end() {
        return end;
    }

    /** The time by which all that the faults have set off is over. */
    long lastsUntil() {
        return lastsUntil;
    }

    /** A random time for which something goes on. */
    long duration(long least, long most) {
        long time = random.nextLong(least, most);
        lastsUntil = Math.max(lastsUntil, scheduler.now() + time);
        return time;
    }

    /** Lets something happen to the site just before a request, and returns what happens to the request itself. */
    Optional<Fault> atRequest(boolean writes, boolean toRepository) {
        int chance = rate * (writes ? WEIGHT_OF_A_WRITE : 1) * (toRepository ? WEIGHT_OF_A_REPOSITORY : 1);
        if (random.nextInt(1000) < chance) {
            take(ofSite).ifPresent(fault -> scheduler.after(0, () -> site.accept(fault)));
        }
        // A gateway matters most at a commit, which is one request in hundreds.
        if (writes && toRepository && ofRequests.contains(Fault.GATEWAY) && random.nextInt(6) == 0) {
            return take(List.of(Fault.GATEWAY));
        }
        return random.nextInt(1000) < chance
                ? take(ofRequests)
                        .map(fault -> writes || fault.target != Fault.Target.WRITE ? fault : Fault.LOST_REQUEST)
                : Optional.empty();
    }

    boolean losesMessage() {
        return losesMessages && scheduler.now() < end && random.nextInt(4) == 0;
    }

    private Optional<Fault> take(List<Fault> kinds) {
        if (kinds.isEmpty() || left == 0 || scheduler.now() >= end) {
            return Optional.empty();
        }
        left--;
        return Optional.of(kinds.get(random.nextInt(kinds.size())));
    }
}
