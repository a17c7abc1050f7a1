package pass.deposit.listen;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import pass.deposit.model.Deposit;
import pass.deposit.state.Trigger;
import pass.deposit.workflow.Dispatch;
import pass.deposit.workflow.SubmissionProcessor;

/** What an event about a Submission leads to. It is done with when every Deposit has a status. */
public final class JmsSubmissionProcessor implements Agenda.Step {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final SubmissionProcessor processor;
    private final Clock clock;

    public JmsSubmissionProcessor(SubmissionProcessor processor, Clock clock) {
        this.processor = processor;
        this.clock = clock;
    }

    /** A Deposit that someone else holds is watched until they finish, or until their lease runs out and it can be taken. */
    @Override
    public CompletionStage<Agenda.Next> apply(URI submission) {
        Dispatch dispatch = processor.process(submission, Trigger.MESSAGE);
        CompletableFuture<Agenda.Next> next =
                dispatch.worked().thenApply(worked -> new Agenda.Next(nextLook(dispatch.await()), dispatch.full()));
        // That watch does not wait for this Submission's upload to a slower repository.
        return nextLook(dispatch.idle())
                .map(time -> next.completeOnTimeout(
                        Agenda.Next.at(Optional.of(time)),
                        Duration.between(clock.instant(), time).toMillis(),
                        TimeUnit.MILLISECONDS))
                .orElse(next);
    }

    private Optional<Instant> nextLook(List<Deposit> deposits) {
        return deposits.stream()
                .filter(deposit ->
                        deposit.status() == null && !deposit.delivery().isClosed())
                .map(this::nextLook)
                .min(Comparator.naturalOrder());
    }

    private Instant nextLook(Deposit held) {
        Instant now = clock.instant();
        Instant soonest = now.plusMillis(250);
        return Collections.max(List.of(
                soonest, Collections.min(List.of(held.delivery().dueAt().orElse(now), now.plus(LONGEST_WAIT)))));
    }
}
