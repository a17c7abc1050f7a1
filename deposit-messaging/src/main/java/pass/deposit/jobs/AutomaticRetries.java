package pass.deposit.jobs;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import pass.deposit.config.Settings;
import pass.deposit.listen.Agenda;
import pass.deposit.listen.Background;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.state.StateObserver;
import pass.deposit.state.Trigger;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.workflow.Dispatch;
import pass.deposit.workflow.SubmissionProcessor;

/** Tries a Deposit again when its time comes. Failures in this process set their own timers, and need no index. */
public final class AutomaticRetries implements StateObserver, Background {
    private final PassStore store;
    private final SubmissionProcessor processor;
    private final Settings settings;
    private final Clock clock;
    private final Agenda agenda;

    public AutomaticRetries(
            PassStore store,
            SubmissionProcessor processor,
            Settings settings,
            Clock clock,
            Function<Agenda.Step, Agenda> agendas) {
        this.store = store;
        this.processor = processor;
        this.settings = settings;
        this.clock = clock;
        this.agenda = agendas.apply(this::retryIfDue);
    }

    @Override
    public void changed(PassEntity before, PassEntity after) {
        if (settings.jobs().enabled()
                && after instanceof Deposit deposit
                && deposit.status() == DepositStatus.FAILED
                && deposit.delivery().lease() == null) {
            consider(deposit);
        }
    }

    void consider(Deposit deposit) {
        dueAt(deposit).ifPresent(due -> agenda.lookAt(due, deposit.id()));
    }

    private CompletionStage<Agenda.Next> retryIfDue(URI id) {
        Stored<Deposit> stored = store.read(id, Deposit.class);
        Instant now = clock.instant();
        Optional<Instant> due = dueAt(stored.entity());
        if (due.isEmpty() || due.get().isAfter(now)) {
            return Agenda.Next.now(due);
        }
        Dispatch dispatch = processor.resend(stored, Trigger.TIMER);
        return dispatch.worked()
                .thenApply(worked -> Agenda.Next.at(
                        dueAt(dispatch.await().stream().findFirst().orElse(stored.entity()))
                                .map(next -> next.isAfter(now) ? next : whilePaused(next))));
    }

    /** A Deposit that is still due has a paused or a busy repository. Waiting as long again keeps a backlog from loading Fedora. */
    private Instant whilePaused(Instant due) {
        Instant now = clock.instant();
        Duration overdue = Collections.max(
                List.of(Duration.between(due, now), settings.retry().first()));
        return now.plus(Collections.min(List.of(overdue, settings.retry().longest())));
    }

    private static Optional<Instant> dueAt(Deposit deposit) {
        if (deposit.needsRepair()) {
            return Optional.of(Instant.EPOCH);
        }
        return deposit.wasDelivered() ? Optional.empty() : deposit.delivery().dueAt();
    }

    @Override
    public void start() {
        // It has nothing to do until a Deposit fails or the job finds one.
    }

    @Override
    public void stop() {
        agenda.stop();
    }
}
