package pass.deposit.it;

import java.nio.file.Path;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Sandbox;

/** The sandbox, started once for all integration tests. It ends with this JVM. */
final class Servers {
    private static final Path HOME = Project.root().resolve("deposit-messaging/target/sandbox");
    private static Sandbox sandbox;

    private Servers() {}

    static synchronized Sandbox sandbox() {
        if (sandbox == null) {
            sandbox = Sandbox.start(HOME);
            Sandbox.speedUpStarts();
        }
        return sandbox;
    }

    static DSpaceServer dspace() {
        return sandbox().dspace();
    }
}
