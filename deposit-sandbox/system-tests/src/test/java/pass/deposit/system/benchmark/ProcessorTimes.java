package pass.deposit.system.benchmark;

import java.time.Duration;
import pass.deposit.sandbox.Jvm;

/** Where the processors' time goes, in milliseconds. The servers are this JVM's other children, and the tests include the FTP server. */
record ProcessorTimes(long service, long servers, long tests, long allCores) {
    static final ProcessorTimes NONE = new ProcessorTimes(0, 0, 0, 0);

    static ProcessorTimes now(Jvm service) {
        long own = millis(ProcessHandle.of(service.pid()).orElseThrow());
        return new ProcessorTimes(
                own,
                ProcessHandle.current()
                                .descendants()
                                .mapToLong(ProcessorTimes::millis)
                                .sum()
                        - own,
                millis(ProcessHandle.current()),
                System.nanoTime() / 1_000_000 * Runtime.getRuntime().availableProcessors());
    }

    private static long millis(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
    }

    ProcessorTimes plusBetween(ProcessorTimes before, ProcessorTimes after) {
        return new ProcessorTimes(
                service + after.service - before.service,
                servers + after.servers - before.servers,
                tests + after.tests - before.tests,
                allCores + after.allCores - before.allCores);
    }

    /** Adds up the processor time of some work. */
    static final class Meter {
        private final Jvm service;
        private ProcessorTimes sum = NONE;

        Meter(Jvm service) {
            this.service = service;
        }

        /** Returns the seconds that passed. */
        double seconds(Measure.Work work) throws Exception {
            ProcessorTimes before = now(service);
            double seconds = Measure.seconds(work);
            sum = sum.plusBetween(before, now(service));
            return seconds;
        }

        void printEach(String what, int count) {
            Measure.row(
                    "%s, processor time for each | %d ms in the service | %d in the servers, %d in the tests | of %d on all cores",
                    what, sum.service / count, sum.servers / count, sum.tests / count, sum.allCores / count);
        }
    }
}
