package pass.deposit.system.passcore;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.sandbox.PassCoreServer;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.SqsQueues;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.PassUnderTest;

/** The stand-in for pass-core, emptied, with queues of its own. */
public final class PassCorePass implements PassUnderTest {
    /** A killed process leaves polls behind, which take messages and hide them for this long. */
    static final Duration VISIBILITY = Duration.ofSeconds(2);

    public final PassCore core = PassCoreServer.shared();
    public final PassCoreClient client = core.client();
    public final SqsQueues queues = core.reset(VISIBILITY);

    @Override
    public Map<String, String> environment() {
        Map<String, String> environment = core.environment(queues.prefix());
        environment.put("PASS_DEPOSIT_SWEEP_MS", "2000");
        return environment;
    }

    @Override
    public URI repository(String name, String key) {
        return client.repository(name, key);
    }

    @Override
    public URI submit(String title, Map<String, byte[]> supplements, URI... repositories) {
        PassUi paper = PassUi.withFigure(client, title);
        supplements.forEach(paper::upload);
        return paper.submit(repositories);
    }

    @Override
    public URI submitEmbargoed(String title, String end, URI... repositories) {
        return PassUi.withFigure(client, title).with("Embargo-end-date", end).submit(repositories);
    }

    @Override
    public void update(URI id, Map<String, ?> fields) {
        client.update(id, fields);
    }

    @Override
    public Resource read(URI id) {
        Resource read = client.read(id);
        return read.type().equals("deposit")
                ? deposits(read.link("submission")).stream()
                        .filter(deposit -> deposit.id().equals(id))
                        .findFirst()
                        .orElseThrow()
                : read;
    }

    /** A Deposit is linked to its copy by a write of its own, and is not returned as delivered before that. */
    @Override
    public List<Resource> deposits(URI submission) {
        return Waiting.forValue(
                () -> withRecords(submission),
                all -> all.stream()
                        .noneMatch(deposit -> deposit.fields().containsKey(Resource.RECORD)
                                && deposit.events().contains("delivered")
                                && deposit.all("repositoryCopy").isEmpty()));
    }

    private List<Resource> withRecords(URI submission) {
        String prefix = "deposit-services:" + PassCoreClient.numberOf(submission) + ":";
        List<Resource> rows = client.search(
                "deposit",
                "submission.id==" + PassCoreClient.numberOf(submission) + ",depositStatusRef=='" + prefix + "*'");
        List<Resource> deposits =
                rows.stream().filter(row -> !row.all("submission").isEmpty()).toList();
        for (Resource deposit : deposits) {
            rows.stream()
                    .filter(row -> row.get("depositStatusRef")
                            .equals(prefix + PassCoreClient.numberOf(deposit.link("repository"))))
                    .map(companion -> Web.JSON
                            .readTree(companion.get("statusMessage"))
                            .path("record")
                            .toString())
                    .forEach(record -> deposit.fields().put(Resource.RECORD, List.of(record)));
        }
        return deposits;
    }

    @Override
    public void announce(URI submission) {
        queues.announce(submission);
    }

    /** A message is acknowledged when its work begins, so this also waits for that work. */
    @Override
    public void awaitQuiet() {
        Waiting.until(
                "the messages and their work",
                Waiting.PATIENCE,
                () -> queues.unacknowledged() == 0
                        && client.search(
                                        "submission",
                                        "submitted==true;source==pass;aggregatedDepositStatus==not-started")
                                .isEmpty()
                        && client.search("deposit", "submission.id>0;depositStatus=isnull=true")
                                .isEmpty());
    }

    @Override
    public FaultProxy proxyToStore(Map<String, String> environment) {
        FaultProxy proxy = new FaultProxy(core.port());
        environment.put("PASS_CORE_URL", "http://127.0.0.1:" + proxy.port());
        return proxy;
    }

    @Override
    public FaultProxy proxyToQueues(Map<String, String> environment) {
        FaultProxy proxy = new FaultProxy(core.sqsPort());
        environment.put("AWS_SQS_ENDPOINT_OVERRIDE", "http://127.0.0.1:" + proxy.port());
        return proxy;
    }

    @Override
    public void restart() {
        PassCoreServer.sharedServer().kill();
        PassCoreServer.sharedServer().ready();
        core.useSqs(queues.prefix(), VISIBILITY);
    }
}
