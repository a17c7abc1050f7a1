package pass.deposit.sandbox;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The demo's PASS on Fedora, with its broker and its index. NIHMS takes FTP, and DSpace SWORD. */
final class FedoraDemoPass implements DemoPass {
    private static final String SWORD_KEY = "JScholarship";

    private final Path configuration;
    private final DSpaceServer dspace;
    private final FedoraServer fedora;
    private final IndexServer index;
    private final FtpSite ftp;
    private final PassClient pass;
    private @Nullable Indexer indexer;

    FedoraDemoPass(Path home, DSpaceServer dspace) {
        System.out.println("Starting Fedora with its broker, OpenSearch, DSpace and an FTP server...");
        this.dspace = dspace;
        configuration = home.resolve("repositories.json");
        fedora = new FedoraServer(home.resolve("fedora"), FedoraServer.Build.PASS);
        index = new IndexServer(home.resolve("index"), IndexServer.Kind.OPENSEARCH);
        ftp = new FtpSite(home.resolve("ftp"));
        pass = new PassClient(fedora.base());
    }

    @Override
    public void ready() {
        PassClient.install(fedora.ready().base());
        try {
            indexer = new Indexer(fedora, pass, index.ready().create("pass"));
        } catch (JMSException e) {
            throw new IllegalStateException("The indexer could not reach Fedora's broker", e);
        }
    }

    @Override
    public Map<String, String> environment() {
        return Map.of(
                "FCREPO_HOST",
                "127.0.0.1",
                "FCREPO_PORT",
                "" + fedora.port(),
                "FCREPO_JMS_PORT",
                "" + fedora.brokerPort(),
                "ES_HOST",
                "127.0.0.1",
                "ES_PORT",
                "" + index.port(),
                "PASS_DEPOSIT_REPOSITORY_CONFIGURATION",
                configuration.toString());
    }

    @Override
    public List<String> listen() {
        return List.of("listen");
    }

    @Override
    public void configure(Map<String, ObjectNode> members) {
        ObjectNode all = Web.JSON.createObjectNode();
        all.set("pmc", Configs.nihms(Configs.ftp(ftp.port())));
        all.set(SWORD_KEY, Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.DIRECT)));
        all.setAll(members);
        // The demo sends one paper to the same DSpace in both ways, on purpose.
        List.of(SWORD_KEY, DSpaceRestDemo.KEY)
                .forEach(key -> Configs.binding(all.get(key)).put("duplicates", "off"));
        Web.JSON.writerWithDefaultPrettyPrinter().writeValue(configuration, all);
    }

    @Override
    public List<String> swordKeys() {
        return List.of(SWORD_KEY);
    }

    @Override
    public DropFolder nihms() {
        return ftp.folder();
    }

    @Override
    public URI repository(String name, String key) {
        return pass.repository(name, key);
    }

    @Override
    public URI submit(String title, List<String> leftOut, List<URI> repositories) {
        Manuscript manuscript = Manuscript.withFigure(title);
        leftOut.forEach(key -> manuscript.with(key, null));
        return manuscript.submit(pass, repositories.toArray(URI[]::new));
    }

    @Override
    public Resource read(URI id) {
        return pass.read(id);
    }

    @Override
    public List<Resource> deposits(URI submission) {
        return pass.deposits(submission);
    }

    @Override
    public void awaitSearch() {
        Waiting.until(
                "the index to catch up", Waiting.PATIENCE, () -> new Broker(fedora.brokerPort()).waiting("index") == 0);
    }

    @Override
    public void close() throws IOException {
        try (fedora;
                index;
                ftp) {
            if (indexer != null) {
                indexer.close();
            }
        } catch (JMSException e) {
            throw new IOException(e);
        }
    }
}
