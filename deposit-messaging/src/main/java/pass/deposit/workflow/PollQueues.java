package pass.deposit.workflow;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import pass.deposit.config.Destinations;
import pass.deposit.config.Settings;
import pass.deposit.model.Deposit;
import pass.deposit.state.RepositoryNames;
import pass.deposit.state.Threads;
import pass.deposit.state.Trigger;
import pass.deposit.store.PassStore;

/** Reads statuses side by side. Each repository has its own threads, and one that is paused is left alone. */
public final class PollQueues {
    /** The detail of a poll that was not made. */
    public static final String PAUSED = "its repository is paused";

    private final PassStore store;
    private final StatusPoller poller;
    private final RepositoryNames names;
    private final Destinations destinations;
    private final Pauses pauses;
    private final int threads;
    private final Map<String, Executor> lanes = new ConcurrentHashMap<>();
    private final Map<URI, CompletableFuture<StatusPoller.Result>> waiting = new ConcurrentHashMap<>();

    public PollQueues(
            PassStore store,
            StatusPoller poller,
            RepositoryNames names,
            Destinations destinations,
            Pauses pauses,
            Settings settings) {
        this.store = store;
        this.poller = poller;
        this.names = names;
        this.destinations = destinations;
        this.pauses = pauses;
        threads = settings.delivery().workers();
    }

    /** Only the id waits, once, however often it is asked for. A Deposit with no status to ask for is seen to at once. */
    public CompletableFuture<StatusPoller.Result> poll(Deposit deposit) {
        if (deposit.statusRef() == null) {
            return CompletableFuture.completedFuture(poller.poll(deposit, Trigger.TIMER));
        }
        URI id = deposit.id();
        String key =
                names.repository(deposit.repository()).map(destinations::keyOf).orElse("");
        CompletableFuture<StatusPoller.Result> result = new CompletableFuture<>();
        CompletableFuture<StatusPoller.Result> earlier = waiting.putIfAbsent(id, result);
        if (earlier != null) {
            return earlier;
        }
        Executor lane = lanes.computeIfAbsent(key, first -> Threads.pool("poll", threads));
        return result.completeAsync(
                () -> {
                    try {
                        return pollUnlessPaused(id, key, lane);
                    } finally {
                        waiting.remove(id);
                    }
                },
                lane);
    }

    private StatusPoller.Result pollUnlessPaused(URI id, String key, Executor lane) {
        // Polls have a pause of their own, so that a wrong login for statements stops no delivery.
        String polls = key + " (status)";
        if (pauses.isPaused(polls)) {
            // The others wait for the one that tries it, and go on if it has answered.
            synchronized (lane) {
                if (pauses.isPaused(polls)) {
                    return ask(id, key, polls);
                }
            }
        }
        return ask(id, key, polls);
    }

    private StatusPoller.Result ask(URI id, String key, String polls) {
        Deposit deposit = store.read(id, Deposit.class).entity();
        try (Pauses.Turn turn = pauses.ask(polls, Trigger.TIMER)) {
            if (pauses.isResting(key) || turn.refusal().isPresent()) {
                return new StatusPoller.Result(deposit, false, PAUSED);
            }
            StatusPoller.Result result = poller.poll(deposit, Trigger.TIMER);
            if (result.unreachable()) {
                turn.unavailable(result.detail());
            } else {
                turn.answered();
            }
            return result;
        }
    }
}
