package pass.deposit.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import pass.deposit.config.Settings;
import pass.deposit.listen.AuditTimer;
import pass.deposit.listen.NoticeTimer;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.spool.Spool;
import pass.deposit.workflow.state.Claims;

/** Ends the process in order and within a bound: take no more work, let some finish, release the rest, clean the spool. */
final class Shutdown {
    private static final Logger LOG = LoggerFactory.getLogger(Shutdown.class);
    private static final Duration FOR_RELEASING = Duration.ofSeconds(2);

    private final ConfigurableListableBeanFactory beans;
    private final Duration patience;

    private Shutdown(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
        this.patience = beans.getBean(Settings.class).delivery().shutdown();
    }

    static void install(ConfigurableListableBeanFactory beans) {
        Runtime.getRuntime().addShutdownHook(new Thread(new Shutdown(beans)::run, "shutdown"));
    }

    private void run() {
        long began = System.nanoTime();
        started(ListenerRunner.class).ifPresent(listening -> within(Duration.ofMillis(500), listening::stop));
        started(Workers.class).ifPresent(workers -> {
            if (workers.busy() > 0) {
                LOG.info("Stopping. {} Deposits under way have {} ms to finish.", workers.busy(), patience.toMillis());
            }
            if (!workers.stop(patience)) {
                LOG.info("Releasing {} Deposits, for another instance or the next start to finish", workers.busy());
            }
        });
        started(Claims.class).ifPresent(claims -> within(FOR_RELEASING, claims::close));
        started(AuditTimer.class).ifPresent(audits -> within(FOR_RELEASING, audits::release));
        started(NoticeTimer.class)
                .ifPresent(notices -> notices.awaitEnd(patience.minusNanos(System.nanoTime() - began)));
        started(Spool.class).ifPresent(Spool::close);
    }

    /** Nothing is made only to be stopped. */
    private <T> Optional<T> started(Class<T> type) {
        return Stream.of(beans.getSingletonNames())
                .map(beans::getSingleton)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** The broker or the store may be hanging, and must not keep the process from ending. */
    private static void within(Duration limit, Runnable step) {
        Thread thread = Threads.named("shutdown").newThread(step);
        thread.start();
        try {
            thread.join(limit.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
