package pass.deposit.workflow.status;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import pass.deposit.model.Deposit;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Trigger;

/** Reads statuses side by side. Each repository has its own threads, and one that is paused is left alone. */
public final class PollQueues {
    private final PassStore store;
    private final StatusPoller poller;
    private final RepositoryNames names;

    private final CircuitBreakers breakers;
    private final Platform platform;
    private final int threads;
    private final Map<String, Lane> lanes = new ConcurrentHashMap<>();
    private final Map<URI, CompletableFuture<PollResult>> waiting = new ConcurrentHashMap<>();

    private record Lane(Executor pool, Lock trial) {}

    public PollQueues(
            PassStore store,
            StatusPoller poller,
            RepositoryNames names,
            CircuitBreakers breakers,
            Platform platform,
            int threads) {
        this.store = store;
        this.poller = poller;
        this.names = names;
        this.breakers = breakers;
        this.platform = platform;
        this.threads = threads;
    }

    /** Only the id waits, once, however often it is asked for. A Deposit with no status to ask for is seen to at once. */
    public CompletableFuture<PollResult> poll(Deposit deposit) {
        if (deposit.statusRef() == null) {
            return CompletableFuture.completedFuture(poller.poll(deposit, Trigger.TIMER));
        }
        URI id = deposit.id();
        String key = names.repository(deposit.repository()).map(poller::keyOf).orElse("");
        CompletableFuture<PollResult> result = new CompletableFuture<>();
        CompletableFuture<PollResult> earlier = waiting.putIfAbsent(id, result);
        if (earlier != null) {
            return earlier;
        }
        Lane lane = lanes.computeIfAbsent(key, first -> new Lane(platform.pool("poll", threads), platform.newLock()));
        return result.completeAsync(
                () -> {
                    try {
                        return pollUnlessPaused(id, key, lane);
                    } finally {
                        waiting.remove(id);
                    }
                },
                lane.pool());
    }

    private PollResult pollUnlessPaused(URI id, String key, Lane lane) {
        // Polls have a pause of their own, so that a wrong login for statements stops no delivery.
        String polls = key + " (status)";
        if (breakers.isPaused(polls)) {
            // The others wait for the one that tries it, and go on if it has answered.
            lane.trial().lock();
            try {
                if (breakers.isPaused(polls)) {
                    return ask(id, key, polls);
                }
            } finally {
                lane.trial().unlock();
            }
        }
        return ask(id, key, polls);
    }

    private PollResult ask(URI id, String key, String polls) {
        Deposit deposit = store.read(id, Deposit.class).entity();
        try (CircuitBreakers.Permit permit = breakers.ask(polls, Trigger.TIMER)) {
            if (breakers.isResting(key) || permit.refusal().isPresent()) {
                return new PollResult.NotAsked(deposit, PollResult.NotAsked.Cause.PAUSED);
            }
            PollResult result = poller.poll(deposit, Trigger.TIMER);
            result.outage().ifPresentOrElse(permit::unavailable, permit::answered);
            return result;
        }
    }
}
