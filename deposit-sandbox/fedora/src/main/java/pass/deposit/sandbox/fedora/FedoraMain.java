package pass.deposit.sandbox.fedora;

import java.nio.file.Path;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.AccessLogValve;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.apache.tomcat.util.descriptor.web.SecurityCollection;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;

/** Fedora behind Basic authentication. Arguments: the unpacked web application, the port, and PASS or STOCK. */
public final class FedoraMain {
    private static final String ADMIN = "fedoraAdmin";
    private static final List<String> PASS_FILTERS = List.of(
            "compact.CompactionFilter",
            "deserialize.DeserializationFilter",
            "request.UriProtocolFilter",
            "request.JsonMergePatchFilter");

    private FedoraMain() {}

    public static void main(String[] args) throws Exception {
        Path home = Path.of("").toAbsolutePath();
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(home.resolve("tomcat").toString());
        tomcat.setPort(Integer.parseInt(args[1]));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.setAddDefaultWebXmlToWebapp(false);
        Context app = tomcat.addWebapp("/fcrepo", args[0]);
        Tomcat.addServlet(app, "default", "org.apache.catalina.servlets.DefaultServlet");
        app.addServletMappingDecoded("/", "default");
        app.getJarScanner().setJarScanFilter((type, name) -> false);
        if (args[2].equals("PASS")) {
            PASS_FILTERS.forEach(name -> addFilter(app, name));
        }
        requireLogin(tomcat, app);
        tomcat.getHost().getPipeline().addValve(requestLog(home));
        tomcat.start();
        if (!app.getState().isAvailable()) {
            Runtime.getRuntime().halt(1);
        }
        System.out.println("READY");
        tomcat.getServer().await();
    }

    private static void addFilter(Context app, String name) {
        FilterDef filter = new FilterDef();
        filter.setFilterName(name);
        filter.setFilterClass("org.dataconservancy.fcrepo.jsonld." + name);
        filter.setAsyncSupported("true");
        app.addFilterDef(filter);
        FilterMap everywhere = new FilterMap();
        everywhere.setFilterName(name);
        everywhere.addURLPattern("/*");
        app.addFilterMap(everywhere);
    }

    private static void requireLogin(Tomcat tomcat, Context app) {
        tomcat.addUser(ADMIN, "moo");
        tomcat.addRole(ADMIN, ADMIN);
        SecurityCollection api = new SecurityCollection();
        api.addPattern("/rest/*");
        SecurityConstraint constraint = new SecurityConstraint();
        constraint.addCollection(api);
        constraint.addAuthRole(ADMIN);
        app.addConstraint(constraint);
        app.addSecurityRole(ADMIN);
        app.setLoginConfig(new LoginConfig("BASIC", "fcrepo", null, null));
    }

    private static AccessLogValve requestLog(Path home) {
        AccessLogValve log = new AccessLogValve();
        log.setDirectory(home.toString());
        log.setPrefix("requests.log");
        log.setRotatable(false);
        log.setBuffered(false);
        log.setPattern("%m %U %s %{User-Agent}i");
        return log;
    }
}
