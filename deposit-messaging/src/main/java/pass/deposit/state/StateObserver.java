package pass.deposit.state;

import pass.deposit.model.PassEntity;

/** Is told of each change that this process has written. It must return quickly, and throw nothing. */
public interface StateObserver {
    /** For a resource that was just created, the two are the same. */
    void changed(PassEntity before, PassEntity after);
}
