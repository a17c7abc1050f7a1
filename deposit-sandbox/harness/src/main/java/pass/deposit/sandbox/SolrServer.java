package pass.deposit.sandbox;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Solr 9, with a core for DSpace's search. */
public final class SolrServer implements AutoCloseable {
    private final int port = Ports.free();
    private final Jvm jvm;

    public SolrServer(Path home) {
        jvm = Jvm.startServer(
                home,
                Map.of(),
                List.of(
                        "-Xmx256m",
                        Sandbox.compilers("solr"),
                        "-Dsolr.solr.home=" + home.toAbsolutePath(),
                        "-Dsolr.install.dir=" + home.toAbsolutePath(),
                        "-Dsandbox.port=" + port,
                        "-cp",
                        Project.classPath("solr"),
                        "pass.deposit.sandbox.solr.SolrMain"));
    }

    public SolrServer ready() {
        jvm.awaitStart("READY");
        return this;
    }

    URI core() {
        return URI.create("http://127.0.0.1:" + port + "/solr/search");
    }

    @Override
    public void close() {
        jvm.close();
    }
}
