package pass.deposit.operations.catalogue;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Chooses the views to read again although the search shows no change. A search sees neither the delivery record nor a
 * Grant, so it misses a case that was closed from the command line, and a corrected award. And
 * time alone makes a Deposit overdue. So every view has its turn, within 60 intervals.
 *
 * @param interval between searches, while someone is looking
 */
public record RereadPolicy(Duration interval, Duration overdue) {
    private static final int MOST_OF_EACH_KIND = 25;
    private static final int INTERVALS_AT_REST = 5;
    private static final int INTERVALS_FOR_ALL = 50;
    private static final int FEWEST_IN_TURN = 50;
    /** A bounded number, so that a backlog of one kind neither loads the store nor hides the other kind. */
    List<String> due(Readings readings, Instant now) {
        Earliest open = new Earliest(MOST_OF_EACH_KIND);
        Earliest late = new Earliest(MOST_OF_EACH_KIND);
        AtomicInteger all = new AtomicInteger();
        readings.forEach(view -> {
            all.incrementAndGet();
            open.offer(view, view.isOpen() && !view.readAt().plus(interval).isAfter(now));
            late.offer(view, hasBecomeOverdue(view, now));
        });
        Instant rested = now.minus(interval.multipliedBy(INTERVALS_AT_REST));
        Earliest resting = new Earliest(Math.max(FEWEST_IN_TURN, all.get() / INTERVALS_FOR_ALL + 1));
        readings.forEach(view -> resting.offer(view, !view.readAt().isAfter(rested)));
        return Stream.of(open, late, resting)
                .flatMap(kind -> kind.views().stream())
                .map(ViewReading::id)
                .distinct()
                .toList();
    }

    private boolean hasBecomeOverdue(ViewReading view, Instant now) {
        return view.awaitedSince().stream()
                .map(since -> since.plus(overdue))
                .anyMatch(limit -> limit.isAfter(view.readAt()) && !limit.isAfter(now));
    }

    /** Shows every view's reading, without holding them all. */
    interface Readings {
        void forEach(Consumer<ViewReading> action);
    }

    /** Keeps the views that have gone unread the longest. */
    private record Earliest(int most, Queue<ViewReading> views) {
        Earliest(int most) {
            this(
                    most,
                    new PriorityQueue<>(
                            Comparator.comparing(ViewReading::readAt).reversed()));
        }

        void offer(ViewReading view, boolean isDue) {
            if (isDue && views.add(view) && views.size() > most) {
                views.remove();
            }
        }
    }
}
