package pass.deposit.system.passcore;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.system.faults.ChaosSuite;
import pass.deposit.system.site.Rig;

/** Random faults on pass-core, FTP and SWORD, while messages get lost and the NIHMS loader writes. */
@Tag("full")
class PassCoreChaosIT extends ChaosSuite {
    private final PassCoreSite site = (PassCoreSite) rig.site;

    PassCoreChaosIT() {
        super(Rig.ftpAndSwordBehindAGateway(new PassCoreSite()));
        site.env.put("PASS_DEPOSIT_SWEEP_MS", "10000");
    }

    @Override
    protected List<String> writesToPass() {
        return PassCoreSite.WRITES;
    }

    @Override
    protected void letANeighbourWrite(URI submission) {
        int choice = random.nextInt(10);
        if (choice == 0) {
            // Meanwhile every write gets 500 and stands, the service's own too.
            URI unannounced = site.paper().draft(site.pmc);
            site.pass.queues.delete();
            PassUi.pressSubmit(site.client, unannounced);
            site.pass.queues.create(PassCorePass.VISIBILITY);
            rig.submitted.add(unannounced);
            count("losses of the queues with their messages");
        } else if (choice < 4) {
            site.pass
                    .deposit(submission, site.pmc)
                    .filter(deposit -> !deposit.all("repositoryCopy").isEmpty())
                    .ifPresent(this::letTheLoaderWrite);
        }
    }

    private void letTheLoaderWrite(Resource deposit) {
        URI copy = deposit.link("repositoryCopy");
        // The loader never takes "complete" back.
        if (!"complete".equals(saidOfCopies.get(copy))) {
            saidOfCopies.put(copy, pick("stalled", "accepted", "complete"));
            site.client.update(copy, Map.of("copyStatus", saidOfCopies.get(copy)));
            count("writes by the loader");
        }
    }
}
