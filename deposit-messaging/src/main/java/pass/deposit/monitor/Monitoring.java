package pass.deposit.monitor;

import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetSocketAddress;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;
import pass.deposit.config.ServerPorts;
import pass.deposit.listen.Listeners;
import pass.deposit.settings.Variables;
import pass.deposit.workflow.state.StoreGate;

/** Serves Actuator from a context of its own, so that no other mode, and no listener without it, loads a web server. */
public record Monitoring(Variables variables, DepositMetrics metrics, Listeners listeners, StoreGate store) {
    private static final Logger LOG = LoggerFactory.getLogger(Monitoring.class);

    /** These outrank the environment, so that no stray variable exposes more. */
    private static final Map<String, Object> FIXED = Map.of(
            "server.port",
            -1,
            "server.tomcat.threads.min-spare",
            1,
            "management.endpoints.web.exposure.include",
            "health,prometheus",
            "management.endpoints.web.discovery.enabled",
            false,
            "management.endpoint.health.probes.enabled",
            true,
            "management.endpoint.health.group.readiness.include",
            "listening",
            "management.health.defaults.enabled",
            false);

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration(
            excludeName = {
                "org.springframework.boot.activemq.autoconfigure.ActiveMQAutoConfiguration",
                "org.springframework.boot.jms.autoconfigure.JmsAutoConfiguration",
                "org.springframework.boot.quartz.autoconfigure.QuartzAutoConfiguration"
            })
    static class ActuatorOnly {}

    public void start(String[] properties) {
        int port = variables.port("management.server.port");
        ServerPorts.requireFree(
                variables
                        .optional("management.server.address")
                        .map(address -> new InetSocketAddress(address, port))
                        .orElseGet(() -> new InetSocketAddress(port)),
                "management.server.port");
        HealthIndicator listening =
                () -> (listeners.areConnected() && store.isOpen() ? Health.up() : Health.down()).build();
        SpringApplication actuator = new SpringApplication(ActuatorOnly.class);
        actuator.setRegisterShutdownHook(false);
        actuator.setDefaultProperties(Map.of("pass.deposit.version", variables.text("pass.deposit.version")));
        actuator.addInitializers(context -> {
            context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("fixed", FIXED));
            context.getBeanFactory().registerSingleton("listening", listening);
        });
        metrics.bindTo(actuator.run(properties).getBean(MeterRegistry.class));
        LOG.info("Serving health and metrics on port {}, under /actuator", port);
    }
}
