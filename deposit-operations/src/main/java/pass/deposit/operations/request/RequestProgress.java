package pass.deposit.operations.request;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.catalogue.CaseView;

/** A request that has been taken, with a step for each of its targets. */
public record RequestProgress(String id, ActionRequest request, List<TargetProgress> steps) {
    /** The work on one target. */
    public record TargetProgress(
            ActionRequest request,
            ActionRequest.ShownResource target,
            AtomicBoolean begun,
            CompletableFuture<RequestOutcome> outcome,
            AtomicReference<@Nullable String> firstShownBeside) {

        /** Whether the result may be shown beside the case as it is now, which it may not once the case has moved on. */
        public boolean stillFits(RequestOutcome result, CaseView row) {
            String now = RequestOutcome.standing(row);
            firstShownBeside.compareAndSet(null, requireNonNullElse(result.left(), now));
            return now.equals(firstShownBeside.get());
        }

        /** Absent until it has ended. */
        public Optional<RequestOutcome> result() {
            return outcome.isDone() ? Optional.of(outcome.join()) : Optional.empty();
        }
    }

    static RequestProgress of(ActionRequest request) {
        List<TargetProgress> steps = request.targets().stream()
                .map(target -> new TargetProgress(
                        request, target, new AtomicBoolean(), new CompletableFuture<>(), new AtomicReference<>()))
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
