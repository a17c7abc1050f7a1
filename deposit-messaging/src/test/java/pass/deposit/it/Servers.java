package pass.deposit.it;

import java.nio.file.Path;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Sandbox;
import pass.deposit.sandbox.ServiceJar;

/** The sandbox, started once for all the integration tests in this JVM. It ends with this JVM. */
final class Servers {
    private static final Path HOME =
            Project.root().resolve("deposit-messaging/target/sandbox-" + Integer.getInteger("sandbox.number", 0));
    private static Sandbox sandbox;
    private static IllegalStateException failure;
    private static ServiceJar service;

    private Servers() {}

    static synchronized Sandbox sandbox() {
        if (failure != null) {
            throw new IllegalStateException("The sandbox did not start: "
                    + failure.getMessage().lines().findFirst().orElse(""));
        }
        try {
            sandbox = sandbox == null ? Sandbox.start(HOME) : sandbox;
        } catch (IllegalStateException e) {
            // Starting it again for each test would take long, and delete the logs that say why.
            failure = e;
            throw e;
        }
        return sandbox;
    }

    static synchronized ServiceJar service() {
        if (service == null) {
            service = ServiceJar.extracted(sandbox().home().resolve("service"));
        }
        return service;
    }

    static DSpaceServer dspace() {
        return sandbox().dspace();
    }
}
