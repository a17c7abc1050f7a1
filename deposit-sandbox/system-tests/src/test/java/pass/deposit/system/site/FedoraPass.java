package pass.deposit.system.site;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import pass.deposit.sandbox.Broker;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FedoraServer;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;

/** A PASS in a corner of Fedora. All corners share the broker's queues. */
record FedoraPass(FedoraServer server, Broker broker, PassClient client) implements PassUnderTest {
    static final List<String> QUEUES = List.of("submission", "deposit", "index");
    private static final AtomicInteger COUNT = new AtomicInteger();

    static FedoraPass install(FedoraServer server) {
        Broker broker = new Broker(server.brokerPort());
        QUEUES.forEach(broker::purge);
        return new FedoraPass(
                server, broker, PassClient.install(server.base().resolve("pass" + COUNT.incrementAndGet() + "/")));
    }

    @Override
    public Map<String, String> environment() {
        return Map.of(
                "PASS_FEDORA_BASEURL",
                client.base().toString(),
                "FCREPO_HOST",
                "127.0.0.1",
                "FCREPO_JMS_PORT",
                "" + server.brokerPort(),
                "PASS_ELASTICSEARCH_URL",
                "http://127.0.0.1:" + Ports.free() + "/pass");
    }

    @Override
    public URI repository(String name, String key) {
        return client.repository(name, key);
    }

    @Override
    public URI submit(String title, Map<String, byte[]> supplements, URI... repositories) {
        Manuscript manuscript = Manuscript.withFigure(title);
        supplements.forEach((name, bytes) -> manuscript.file(
                Map.of("name", name, "fileRole", "supplemental"), HttpRequest.BodyPublishers.ofByteArray(bytes)));
        return manuscript.submit(client, repositories);
    }

    @Override
    public URI submitEmbargoed(String title, String end, URI... repositories) {
        return Manuscript.withFigure(title).with("Embargo-end-date", end).submit(client, repositories);
    }

    @Override
    public void update(URI id, Map<String, ?> fields) {
        client.update(id, fields);
    }

    @Override
    public Resource read(URI id) {
        return client.read(id);
    }

    @Override
    public List<Resource> deposits(URI submission) {
        return client.deposits(submission);
    }

    @Override
    public void announce(URI submission) {
        broker.announce("submission", "Submission", submission);
    }

    @Override
    public void awaitQuiet() {
        Waiting.forValue(
                () -> broker.waiting("submission") + broker.waiting("deposit") + broker.waiting("submission"),
                waiting -> waiting == 0);
    }

    @Override
    public FaultProxy proxyToStore(Map<String, String> environment) {
        FaultProxy proxy = new FaultProxy(server.port());
        environment.put(
                "PASS_FEDORA_BASEURL",
                "http://127.0.0.1:" + proxy.port() + client.base().getPath());
        environment.put("PASS_FEDORA_ALIASES", client.base().toString());
        return proxy;
    }

    @Override
    public FaultProxy proxyToQueues(Map<String, String> environment) {
        FaultProxy proxy = new FaultProxy(server.brokerPort());
        environment.put("FCREPO_JMS_PORT", "" + proxy.port());
        return proxy;
    }

    @Override
    public void restart() {
        server.stop();
        server.startAgain();
    }
}
