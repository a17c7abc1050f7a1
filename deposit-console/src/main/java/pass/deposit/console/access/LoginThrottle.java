package pass.deposit.console.access;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Slows guessing. After a few wrong passwords an address must wait, twice as long after each. Guesses from many addresses
 * are slowed together, except that an address which has logged in before is left out, so that strangers cannot shut it out.
 */
final class LoginThrottle {
    private static final int FREE_TRIES = 3;
    private static final int FREE_TRIES_OF_ALL = 30;
    private static final int MOST_ADDRESSES = 2_000;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
    private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

    private record Tries(int count, Instant last) {
        static final Tries NONE = new Tries(0, Instant.EPOCH);

        Instant nextAllowed(int free) {
            return count < free
                    ? Instant.EPOCH
                    : last.plusSeconds(Math.min(1L << Math.min(count - free, 30), LONGEST_WAIT.toSeconds()));
        }

        Tries lessOne() {
            return new Tries(Math.max(0, count - 1), last);
        }

        Tries plusOne(Instant now) {
            return new Tries(last.plus(FORGOTTEN_AFTER).isBefore(now) ? 1 : count + 1, now);
        }
    }

    private final InstantSource clock;
    private final Map<String, Tries> byAddress = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();
    private Tries ofStrangers = Tries.NONE;

    LoginThrottle(InstantSource clock) {
        this.clock = clock;
    }

    /** How long the address must still wait, if it must. Otherwise the try counts at once, so that parallel guesses gain nothing. */
    synchronized Optional<Duration> begin(String address) {
        Instant now = clock.instant();
        Tries own = byAddress.getOrDefault(address, Tries.NONE);
        boolean isStranger = !known.contains(address);
        Instant allowed = Collections.max(List.of(
                own.nextAllowed(FREE_TRIES), isStranger ? ofStrangers.nextAllowed(FREE_TRIES_OF_ALL) : Instant.EPOCH));
        if (allowed.isAfter(now)) {
            return Optional.of(Duration.between(now, allowed));
        }
        byAddress.put(address, own.plusOne(now));
        dropOldest(byAddress.keySet());
        ofStrangers = isStranger ? ofStrangers.plusOne(now) : ofStrangers;
        return Optional.empty();
    }

    synchronized void succeeded(String address) {
        byAddress.remove(address);
        if (known.add(address)) {
            ofStrangers = ofStrangers.lessOne();
        }
        dropOldest(known);
    }

    /** The latest try was right. The wrong ones before it still count. */
    synchronized void takeBackOneTry(String address) {
        byAddress.computeIfPresent(address, (same, tries) -> tries.lessOne());
        ofStrangers = known.contains(address) ? ofStrangers : ofStrangers.lessOne();
    }

    private static void dropOldest(Set<String> addresses) {
        if (addresses.size() > MOST_ADDRESSES) {
            addresses.remove(addresses.iterator().next());
        }
    }
}
