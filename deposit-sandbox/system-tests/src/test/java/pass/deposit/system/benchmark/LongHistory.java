package pass.deposit.system.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.stream.Stream;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCore;
import pass.deposit.system.passcore.PassCoreSite;

/** A site on the stand-in for pass-core with many accepted Deposits, of which one has {@link #AWARD}, and a few that have failed. */
final class LongHistory implements AutoCloseable {
    static final int FEW = Integer.getInteger("history.deposits", 5_000);
    static final int MANY = 10 * FEW;
    static final int FAILED = 50;
    static final String AWARD = "R01 AB123456";

    final PassCoreSite site = new PassCoreSite();
    final URI shelf = site.folder("shelf");
    final URI first;

    /** It begins with {@link #FEW}, and with pass-core's cost of a login. */
    LongHistory() {
        site.env.put("PASS_DEPOSIT_SWEEP_MS", "3600000");
        try (Jvm service = site.listen()) {
            first = site.paper().fundedBy("Newts").submit(shelf);
            site.requestsFor(() -> site.awaitField(first, "aggregatedDepositStatus", "accepted"));
            site.pass.core.multiply(FEW);
            site.ftp.refuse("STOR", 552, "Quota exceeded");
            site.requestsFor(() -> Stream.generate(() -> site.submit(site.pmc))
                    .limit(FAILED)
                    .toList()
                    .forEach(id -> site.awaitDeposit(id, site.pmc, "failed")));
            assertThat(service.isAlive()).isTrue();
        }
        site.pass.core.setLoginCost(PassCore.LOGIN_COST);
    }

    void growTenfold() {
        site.pass.core.multiply(10);
    }

    @Override
    public void close() throws Exception {
        site.close();
    }
}
