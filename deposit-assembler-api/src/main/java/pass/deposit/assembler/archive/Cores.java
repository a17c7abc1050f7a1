package pass.deposit.assembler.archive;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The threads on which all packages are deflated and digested. */
final class Cores {
    static final int COUNT = Math.min(Runtime.getRuntime().availableProcessors(), 8);

    static final Executor POOL = Executors.newFixedThreadPool(COUNT, work -> {
        Thread thread = new Thread(work, "packaging");
        thread.setDaemon(true);
        return thread;
    });

    private Cores() {}
}
