package pass.deposit.workflow.schedule;

import java.util.concurrent.CompletableFuture;
import pass.deposit.model.Deposit;
import pass.deposit.model.content.Text;
import pass.deposit.store.Query;
import pass.deposit.workflow.status.PollQueues;
import pass.deposit.workflow.status.PollResult;

/**
 * Has the status read of every SUBMITTED Deposit whose first reading is past, and of every one that failed after its
 * delivery. It does not wait for the repositories.
 */
public final class RefreshJob implements Runnable {
    private final SearchHits hits;
    private final PollQueues polls;
    private final JmsDepositProcessor events;
    private final IdleResources idle = new IdleResources();

    public RefreshJob(SearchHits hits, PollQueues polls, JmsDepositProcessor events) {
        this.hits = hits;
        this.polls = polls;
        this.events = events;
    }

    @Override
    public void run() {
        hits.forEachChanged(idle, id -> refresh(hits.read(id)), Query.SUBMITTED_DEPOSITS, Query.FAILED_DEPOSITS);
    }

    /** Returns whether the Deposit only waits: for a mail, for another program, or for a retry. */
    private boolean refresh(Deposit deposit) {
        if (deposit.status() == null || deposit.isTerminal() || !deposit.wasDelivered()) {
            return deposit.status() != null;
        }
        if (events.firstPollAfterNow(deposit).isPresent()) {
            return false;
        }
        CompletableFuture<PollResult> poll = polls.poll(deposit).whenComplete((result, failure) -> {
            if (failure != null) {
                hits.passOver(deposit.id().toString(), Text.cause(failure));
            }
        });
        return deposit.statusRef() == null
                && deposit.delivery().concern() == null
                && !deposit.delivery().isClosed()
                && poll.join().deposit().equals(deposit);
    }
}
