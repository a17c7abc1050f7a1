package pass.deposit.operations.notice;

import pass.deposit.workflow.state.CriticalPath;

/** What sending a mail once takes, whoever it is for. */
record Outbox(Mailer mailer, Turn turn, PendingList pending, Backoff backoff, CriticalPath critical) {
    /** Whether this instance may send now. It keeps the turn until the round ends. */
    boolean takeTurn() {
        return turn.isHeld() || (turn.take() && turn.isHeld());
    }
}
