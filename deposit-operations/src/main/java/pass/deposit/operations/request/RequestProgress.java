package pass.deposit.operations.request;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** A request that has been taken, with a step for each of its targets. */
public record RequestProgress(String id, ActionRequest request, List<TargetProgress> steps) {
    /** The work on one target. */
    public record TargetProgress(
            ActionRequest request,
            ActionRequest.ShownResource target,
            AtomicBoolean begun,
            CompletableFuture<RequestOutcome> outcome) {
        /** Absent until it has ended. */
        public Optional<RequestOutcome> result() {
            return outcome.isDone() ? Optional.of(outcome.join()) : Optional.empty();
        }
    }

    static RequestProgress of(ActionRequest request) {
        List<TargetProgress> steps = request.targets().stream()
                .map(target -> new TargetProgress(request, target, new AtomicBoolean(), new CompletableFuture<>()))
                .toList();
        return new RequestProgress(UUID.randomUUID().toString(), request, steps);
    }

    boolean hasEnded() {
        return steps.stream().allMatch(step -> step.outcome.isDone());
    }

    /** Returns when all has ended, or after this time. */
    public void await(Duration limit) {
        CompletableFuture.allOf(steps.stream().map(TargetProgress::outcome).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
