package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** moto, as Amazon's Parameter Store. It ends when its input does, so it cannot outlive this JVM. */
public final class ParameterStoreServer implements AutoCloseable {
    private static final String SERVE = """
            import sys
            from moto.server import ThreadedMotoServer
            ThreadedMotoServer("127.0.0.1", int(sys.argv[1])).start()
            print("READY", flush=True)
            sys.stdin.read()
            """;

    private final int port = Ports.free();
    private final Process process;

    /** Returns when the server is up. */
    public ParameterStoreServer(Path home) throws IOException {
        Path python = PythonPackages.installed("moto", Project.root().resolve("deposit-sandbox/moto/requirements.txt"))
                .resolve("bin/python");
        Path log = Files.createDirectories(home).resolve("output.log");
        ProcessBuilder builder = new ProcessBuilder(python.toString(), "-c", SERVE, "" + port);
        builder.environment().clear();
        builder.environment().putAll(AwsEnvironment.onLoopback(port));
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Waiting.until("\"READY\" in " + log, Waiting.START_UP, () -> isReady(log));
    }

    private boolean isReady(Path log) {
        try {
            if (!process.isAlive()) {
                throw new IllegalStateException("moto ended at its start:\n" + Files.readString(log));
            }
            return Files.readString(log).contains("READY");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String endpoint() {
        return "http://127.0.0.1:" + port;
    }

    /** Stores a SecureString in the region of {@link AwsEnvironment}. */
    public void put(String name, String value) {
        // moto learns the service and the region from the login.
        String login = "AWS4-HMAC-SHA256 Credential=" + AwsEnvironment.KEY + "/20260101/us-east-1/ssm/aws4_request";
        Web.send(
                Web.to(URI.create(endpoint() + "/"))
                        .header("X-Amz-Target", "AmazonSSM.PutParameter")
                        .header("Authorization", login),
                "POST",
                "application/x-amz-json-1.1",
                Web.JSON.writeValueAsString(
                        Map.of("Name", name, "Value", value, "Type", "SecureString", "Overwrite", true)));
    }

    /** Once it checks logins it refuses them all, since it has no users. */
    public void checkLogins(boolean checks) {
        Web.send(Web.to(URI.create(endpoint() + "/moto-api/reset-auth")), "POST", "text/plain", checks ? "0" : "inf");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
