package pass.deposit.console;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.servlet.context.AnnotationConfigServletWebServerApplicationContext;
import org.springframework.context.ApplicationContext;
import pass.deposit.console.access.AccessConfig;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.request.BackgroundRequests;
import pass.deposit.operations.request.RequestRunner;

/** Starts the console in a context of its own, with no auto-configuration, so that it shares nothing with the management port. */
public final class Console {
    private static final Logger LOG = LoggerFactory.getLogger(Console.class);

    private Console() {}

    /** The service's context supplies the store and the actions. Each request gets this many threads. */
    public static void start(ApplicationContext service, ConsoleSettings settings, int threads) {
        var context = new AnnotationConfigServletWebServerApplicationContext();
        context.setParent(service);
        context.getBeanFactory().registerSingleton("consoleSettings", settings);
        context.getBeanFactory().registerSingleton("accessSettings", settings.access());
        context.registerBean(
                BackgroundRequests.class,
                () -> new BackgroundRequests(context.getBean(RequestRunner.class)::run, threads));
        context.register(ServerConfig.class, AccessConfig.class, ConsoleConfig.class);
        context.refresh();
        context.getBean(CatalogueUpdater.class).start();
        LOG.info("Serving the console at {}", settings.url());
        if (!settings.address().isLoopbackAddress()) {
            LOG.info(
                    "The console listens on {} in plain HTTP. Let people reach it only through a TLS proxy",
                    settings.address().getHostAddress());
        }
    }
}
