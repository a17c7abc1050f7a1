package pass.deposit.sandbox.solr;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import javax.servlet.DispatcherType;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;

/** Starts Solr with the one core {@code /solr/search}. It reads the properties {@code solr.solr.home} and {@code sandbox.port}. */
public final class SolrMain {
    private SolrMain() {}

    public static void main(String[] args) throws Exception {
        install(Path.of(System.getProperty("solr.solr.home")));
        ServletContextHandler solr = new ServletContextHandler();
        solr.setContextPath("/solr");
        solr.addEventListener(new CoreContainerProvider());
        solr.addFilter(SolrDispatchFilter.class, "/*", EnumSet.of(DispatcherType.REQUEST));
        Server server =
                new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.getInteger("sandbox.port")));
        server.setHandler(solr);
        server.start();
        System.out.println("READY");
    }

    private static void install(Path home) throws IOException {
        Path conf = Files.createDirectories(home.resolve("search/conf"));
        Files.writeString(home.resolve("solr.xml"), "<solr><metrics enabled=\"false\"/></solr>\n");
        Files.writeString(home.resolve("search/core.properties"), "name=search\n");
        for (String name : List.of("schema.xml", "solrconfig.xml")) {
            try (InputStream file = requireNonNull(SolrMain.class.getResourceAsStream("/search/" + name))) {
                Files.copy(file, conf.resolve(name));
            }
        }
    }
}
