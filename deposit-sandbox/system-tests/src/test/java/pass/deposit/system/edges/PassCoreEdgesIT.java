package pass.deposit.system.edges;

import org.junit.jupiter.api.Tag;
import pass.deposit.system.passcore.PassCoreSite;

@Tag("full")
class PassCoreEdgesIT extends EdgeSuite {
    PassCoreEdgesIT() {
        super(new PassCoreSite());
    }
}
