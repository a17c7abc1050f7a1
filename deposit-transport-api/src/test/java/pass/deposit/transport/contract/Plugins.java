package pass.deposit.transport.contract;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.Fixtures;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportProvider;
import tools.jackson.databind.node.ObjectNode;

/** Makes transports and formats as the service does: by their providers, from their parts of repositories.json. */
public final class Plugins {
    private Plugins() {}

    public static TransportContext context(Duration stallTimeout, Map<String, String> properties) {
        return new TransportContext(
                Waiting.PATIENCE,
                stallTimeout,
                4 << 20,
                "test-agent",
                name -> Optional.ofNullable(properties.get(name)));
    }

    /** The transport for a {@code protocol-binding}. */
    public static Transport transport(ObjectNode binding, TransportContext context) {
        return transportOf(Configs.object("{\"transport-config\": {\"protocol-binding\": %s}}", binding), context);
    }

    /** The transport of a member of repositories.json. */
    public static Transport transportOf(ObjectNode member, TransportContext context) {
        String protocol = Configs.binding(member).path("protocol").asString();
        return provider(
                        TransportProvider.class,
                        protocol,
                        found -> found.protocol().equalsIgnoreCase(protocol))
                .create(Fixtures.setting(member.toString()).get("transport-config"), context);
    }

    /** The format of a member of repositories.json. */
    public static Assembler assemblerOf(ObjectNode member) {
        String bean = member.at("/assembler/beanName").asString("");
        String specification = member.at("/assembler/specification").asString("");
        return provider(
                        AssemblerProvider.class,
                        bean.isEmpty() ? specification : bean,
                        found -> bean.isEmpty()
                                ? found.specifications().contains(specification)
                                : found.beanName().equals(bean))
                .create(
                        Fixtures.setting(member.toString()).get("assembler"),
                        Fixtures.setting(member.toString())
                                .get("transport-config")
                                .get("protocol-binding"));
    }

    private static <T> T provider(Class<T> type, String name, Predicate<T> offersIt) {
        return ServiceLoader.load(type).stream()
                .map(ServiceLoader.Provider::get)
                .filter(offersIt)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No provider on the class path offers \"" + name
                        + "\". List yours in META-INF/services/" + type.getName()));
    }
}
