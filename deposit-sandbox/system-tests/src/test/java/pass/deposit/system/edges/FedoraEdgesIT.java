package pass.deposit.system.edges;

import org.junit.jupiter.api.Tag;
import pass.deposit.system.site.FedoraSite;

@Tag("full")
class FedoraEdgesIT extends EdgeSuite {
    FedoraEdgesIT() {
        super(new FedoraSite());
    }
}
