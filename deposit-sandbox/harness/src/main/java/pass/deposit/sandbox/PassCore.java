package pass.deposit.sandbox;

import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Where a running stand-in for pass-core is, and its controls. */
public record PassCore(int port, int sqsPort, int artemisPort) {
    public static final String USER = "backend";
    public static final String PASSWORD = "sandbox-password";

    /** What the password hash of each request costs pass-core itself. */
    public static final Duration LOGIN_COST = Duration.ofMillis(85);

    /** A request that the stand-in has answered. The target has the query, decoded. */
    public record Request(String method, String target, int status, String agent) {}

    public URI base() {
        return URI.create("http://127.0.0.1:" + port + "/");
    }

    public PassCoreClient client() {
        return new PassCoreClient(base());
    }

    /** Removes all rows, forgets the requests, and sends messages to new SQS queues, which it returns. */
    public SqsQueues reset() {
        return reset(Duration.ofSeconds(30));
    }

    public SqsQueues reset(Duration visibility) {
        control("empty");
        return useSqs(UUID.randomUUID().toString().substring(0, 8) + "-", visibility);
    }

    /** Sends messages to SQS queues with this prefix, and creates them. */
    public SqsQueues useSqs(String queuePrefix, Duration visibility) {
        SqsQueues queues = new SqsQueues(sqsPort, queuePrefix);
        queues.create(visibility);
        control("broker?url=http://127.0.0.1:" + sqsPort + "&queuePrefix=" + queuePrefix);
        return queues;
    }

    public void useArtemis(String queuePrefix) {
        control("broker?url=tcp://127.0.0.1:" + artemisPort + "&queuePrefix=" + queuePrefix);
    }

    /** Makes each request cost this much processor time. It costs none at first. */
    public void setLoginCost(Duration cost) {
        control("login-cost?millis=" + cost.toMillis());
    }

    /** Copies each accepted Submission with its Deposits in the database, which sends no messages, until there are this many of it. */
    public void multiply(int times) {
        control("multiply?times=" + times);
    }

    /** The requests since the last reset, but for the sandbox's own. */
    public List<Request> requests() {
        return Stream.of(Web.JSON.readValue(Web.send(Web.to(base().resolve("sandbox/requests"))), Request[].class))
                .filter(request -> !request.agent().equals("sandbox"))
                .toList();
    }

    /** The variables with which PASS's own deposit service would be started here. */
    public Map<String, String> environment(String queuePrefix) {
        Map<String, String> environment = AwsEnvironment.onLoopback(sqsPort);
        environment.put("PASS_CORE_URL", "http://127.0.0.1:" + port);
        environment.put("PASS_CORE_USER", USER);
        environment.put("PASS_CORE_PASSWORD", PASSWORD);
        environment.put("AWS_SQS_ENDPOINT_OVERRIDE", "http://127.0.0.1:" + sqsPort);
        if (!queuePrefix.isEmpty()) {
            environment.put("PASS_DEPOSIT_QUEUE_SUBMISSION_NAME", queuePrefix + "submission");
            environment.put("PASS_DEPOSIT_QUEUE_DEPOSIT_NAME", queuePrefix + "deposit");
        }
        return environment;
    }

    private void control(String command) {
        Web.send(Web.to(base().resolve("sandbox/" + command)).POST(HttpRequest.BodyPublishers.noBody()));
    }
}
