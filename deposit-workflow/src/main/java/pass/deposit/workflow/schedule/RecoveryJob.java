package pass.deposit.workflow.schedule;

import java.net.URI;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.store.Query;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.state.AgeLimit;

/** The sweep. It takes up Submissions whose message never came, leases that have run out, and retries from before a restart. */
public final class RecoveryJob implements Runnable {

    private final SearchHits hits;
    private final WorkScheduler submissions;
    private final AutomaticRetries retries;
    private final Workers workers;
    private final AgeLimit age;
    /** Only a message or a person starts these, so they need not be read again. */
    private final Set<URI> leftSubmissions = ConcurrentHashMap.newKeySet();

    private final IdleResources leftDeposits = new IdleResources();

    public RecoveryJob(
            SearchHits hits, WorkScheduler submissions, AutomaticRetries retries, Workers workers, AgeLimit age) {
        this.hits = hits;
        this.submissions = submissions;
        this.retries = retries;
        this.workers = workers;
        this.age = age;
    }

    @Override
    public void run() {
        hits.forEach(this::start, Query.WAITING_SUBMISSIONS);
        hits.forEachChanged(leftDeposits, this::recover, Query.UNFINISHED_DEPOSITS);
    }

    private void start(URI id) {
        if (leftSubmissions.contains(id)) {
            return;
        }
        Submission submission = hits.readSubmission(id);
        if (age.leaves(submission)) {
            leftSubmissions.add(id);
            hits.leave(id, age);
        } else if (submission.isClosed()) {
            leftSubmissions.add(id);
        } else {
            submissions.runAt(Instant.EPOCH, id);
        }
    }

    /** Returns whether it is left to a person. */
    private boolean recover(URI id) {
        if (workers.has(id)) {
            return false;
        }
        Deposit deposit = hits.read(id);
        if (age.leaves(deposit)) {
            hits.leave(id, age);
            return true;
        }
        retries.consider(deposit);
        return false;
    }
}
