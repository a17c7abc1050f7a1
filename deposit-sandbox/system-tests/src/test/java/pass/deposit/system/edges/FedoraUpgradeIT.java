package pass.deposit.system.edges;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.ReleaseJar;

@Tag("full")
class FedoraUpgradeIT extends UpgradeSuite {
    FedoraUpgradeIT() {
        super(new FedoraSite());
    }

    /** That release had no other store. On pass-core the last release writes version 1 too. */
    @Test
    void recordsOfTheFirstReleaseOpenWhole() {
        assertRecordsOpenWhole(ReleaseJar.RECORD_VERSION_1, 1);
    }
}
