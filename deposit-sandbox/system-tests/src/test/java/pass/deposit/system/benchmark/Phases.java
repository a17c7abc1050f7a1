package pass.deposit.system.benchmark;

import java.net.URI;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;

/** The seconds of one delivery, before and after its package is whole in the spool. */
record Phases(double spooling, double sending) {
    static Phases of(FedoraSite site, URI submission, BooleanSupplier spooled, BooleanSupplier delivered)
            throws Exception {
        site.awaitQuiet();
        double spooling = Measure.seconds(() -> {
            Manuscript.pressSubmit(site.pass, submission);
            await("the package", spooled);
        });
        double sending = Measure.seconds(() -> await("the delivery", delivered));
        site.awaitQuiet();
        return new Phases(spooling, sending);
    }

    double total() {
        return spooling + sending;
    }

    private static void await(String what, BooleanSupplier condition) {
        Waiting.until(() -> what, Duration.ofMinutes(10), Duration.ofMillis(20), condition);
    }
}
