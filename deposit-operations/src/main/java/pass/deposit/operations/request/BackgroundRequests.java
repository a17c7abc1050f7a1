package pass.deposit.operations.request;

import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.operations.request.RequestProgress.TargetProgress;
import pass.deposit.workflow.platform.Threads;

/** Runs requests, and remembers the latest for their pages. Each has threads of its own, so a long one holds up no other. */
public final class BackgroundRequests {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundRequests.class);
    private static final int MOST_AT_ONCE = 20;
    private static final int MOST_STEPS_KEPT = 2_000;

    private final BiFunction<ActionRequest, ActionRequest.ShownResource, RequestOutcome> runner;
    private final int threads;
    private final Map<String, RequestProgress> requests = new LinkedHashMap<>();
    private final Map<URI, TargetProgress> underWay = new HashMap<>();

    public BackgroundRequests(
            BiFunction<ActionRequest, ActionRequest.ShownResource, RequestOutcome> runner, int threads) {
        this.runner = runner;
        this.threads = threads;
    }

    /** The same request again gets the progress of the first. Nothing is returned if too many are running. */
    public synchronized Optional<RequestProgress> submit(ActionRequest request) {
        Optional<RequestProgress> earlier = requests.values().stream()
                .filter(progress -> progress.request().equals(request))
                .findFirst();
        if (earlier.isPresent()
                || requests.values().stream()
                                .filter(progress -> !progress.hasEnded())
                                .count()
                        >= MOST_AT_ONCE) {
            return earlier;
        }
        RequestProgress progress = RequestProgress.of(request);
        forgetOldest();
        requests.put(progress.id(), progress);
        ExecutorService pool = Threads.pool("console-task", threads);
        for (TargetProgress step : progress.steps()) {
            TargetProgress other = underWay.putIfAbsent(step.target().id(), step);
            if (other == null) {
                pool.execute(() -> run(step));
            } else {
                step.outcome()
                        .complete(new RequestOutcome(
                                RequestOutcome.Ending.BUSY, other.request().who()));
            }
        }
        pool.shutdown();
        return Optional.of(progress);
    }

    public synchronized Optional<RequestProgress> find(String id) {
        return Optional.ofNullable(requests.get(id));
    }

    /** The step that is waiting or running for this Deposit or Submission. */
    public synchronized Optional<TargetProgress> underWay(URI id) {
        return Optional.ofNullable(underWay.get(id));
    }

    private void run(TargetProgress step) {
        step.begun().set(true);
        RequestOutcome result;
        try {
            result = runner.apply(step.request(), step.target());
        } catch (RuntimeException | Error e) {
            LOG.error(
                    "Console: {} of {} broke off",
                    step.request().action().wire(),
                    step.target().id(),
                    e);
            result = new RequestOutcome(
                    RequestOutcome.Ending.BROKEN_OFF,
                    "something unexpected went wrong, which the service's log tells of");
        }
        synchronized (this) {
            underWay.remove(step.target().id());
            step.outcome().complete(result);
        }
    }

    private void forgetOldest() {
        int kept = requests.values().stream()
                .mapToInt(progress -> progress.steps().size())
                .sum();
        for (RequestProgress old : List.copyOf(requests.values())) {
            if (kept > MOST_STEPS_KEPT && old.hasEnded()) {
                requests.remove(old.id());
                kept -= old.steps().size();
            }
        }
    }
}
