package pass.deposit.sandbox.dspace;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServlet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.dspace.servicemanager.DSpaceKernelInit;
import org.dspace.storage.rdbms.DatabaseUtils;
import org.swordapp.server.servlets.CollectionServletDefault;
import org.swordapp.server.servlets.ContainerServletDefault;
import org.swordapp.server.servlets.MediaResourceServletDefault;
import org.swordapp.server.servlets.ServiceDocumentServletDefault;
import org.swordapp.server.servlets.StatementServletDefault;

/** Hosts DSpace in an embedded Tomcat. It reads the properties {@code dspace.dir} and {@code sandbox.port}. */
public final class DSpaceMain {
    private static final Map<String, String> SWORD_PARTS = Map.of(
            "service-document", "ServiceDocumentManager",
            "collection-list", "CollectionListManager",
            "collection-deposit", "CollectionDepositManager",
            "media-resource", "MediaResourceManager",
            "container", "ContainerManager",
            "statement", "StatementManager",
            "config", "SwordConfiguration");

    private DSpaceMain() {}

    public static void main(String[] args) throws Exception {
        Path home = Path.of(System.getProperty("dspace.dir"));
        install(home);
        DSpaceKernelInit.getKernel(null).start(home.toString());
        DatabaseUtils.updateDatabase();
        FirstContent.create();

        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(home.resolve("tomcat").toString());
        Connector connector = new Connector();
        connector.setPort(Integer.getInteger("sandbox.port"));
        connector.setProperty("address", "127.0.0.1");
        tomcat.setConnector(connector);
        addServlets(tomcat.addContext("", null));
        tomcat.start();
        System.out.println("READY");
        tomcat.getServer().await();
    }

    /** Lays out what DSpace expects in its home folder, which no Maven artifact holds. */
    private static void install(Path home) throws IOException {
        for (String folder : List.of("upload", "log", "assetstore", "solr/search/conf", "config/emails")) {
            Files.createDirectories(home.resolve(folder));
        }
        for (String name : List.of("config-definition.xml", "dspace.cfg", "wiring.xml")) {
            try (InputStream file = requireNonNull(DSpaceMain.class.getResourceAsStream("/home/" + name))) {
                Files.copy(file, home.resolve("config").resolve(name));
            }
        }
        Files.writeString(home.resolve("config/default.license"), "Sandbox licence.\n");
        for (String mail : List.of("submit_archive", "submit_reject", "submit_task")) {
            Files.writeString(home.resolve("config/emails").resolve(mail), "Never sent.\n");
        }
    }

    private static void addServlets(Context app) {
        app.setRequestCharacterEncoding("UTF-8");
        app.addParameter("authentication-method", "Basic");
        SWORD_PARTS.forEach((part, type) -> app.addParameter(part + "-impl", "org.dspace.sword2." + type + "DSpace"));
        add(app, "swordv2/servicedocument", new ServiceDocumentServletDefault());
        add(app, "swordv2/collection", new CollectionServletDefault());
        add(app, "swordv2/edit-media", new MediaResourceServletDefault());
        add(app, "swordv2/edit", new ContainerServletDefault());
        add(app, "swordv2/statement", new StatementServletDefault());
        add(app, "curator", new CuratorServlet());
        add(app, "ui/handle", new CuratorServlet());
    }

    private static void add(Context app, String path, HttpServlet servlet) {
        Tomcat.addServlet(app, path, servlet).setLoadOnStartup(1);
        app.addServletMappingDecoded("/" + path + "/*", path);
    }
}
