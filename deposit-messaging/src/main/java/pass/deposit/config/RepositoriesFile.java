package pass.deposit.config;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.model.DepositStatus;
import pass.deposit.settings.Network;
import pass.deposit.settings.Setting;
import pass.deposit.settings.SettingsReader;
import pass.deposit.settings.Variables;
import pass.deposit.transport.Binding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportProvider;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.destination.StatusMapping;

/** Loads repositories.json, and has each format and protocol read its own part. */
public final class RepositoriesFile {
    private static final Logger LOG = LoggerFactory.getLogger(RepositoriesFile.class);
    private static final List<String> STATUS_PROCESSORS = List.of(
            "org.dataconservancy.pass.deposit.messaging.status.DefaultDepositStatusProcessor",
            "defaultDepositStatusProcessor");

    private final Map<String, AssemblerProvider> bySpecification;
    private final Map<String, AssemblerProvider> byBeanName;
    private final Map<String, TransportProvider> byProtocol;
    private final TransportContext context;
    private final String nihmsSpecification;
    private final boolean nihmsVerdicts;
    private boolean toldOfSpecification;

    private RepositoriesFile(Variables variables, TransportContext context) {
        this.context = context;
        PluginLoader plugins = PluginLoader.of(variables);
        bySpecification = plugins.byName(AssemblerProvider.class, AssemblerProvider::specifications);
        byBeanName = plugins.byName(AssemblerProvider.class, format -> List.of(format.beanName()));
        byProtocol = plugins.byName(TransportProvider.class, transport -> List.of(transport.protocol()));
        nihmsSpecification =
                variables.optional("pass.deposit.nihms.specification").orElse("");
        nihmsVerdicts = variables.flag("pass.deposit.nihms.default-verdicts");
    }

    public static Destinations load(SpringVariables variables, Network network) {
        ConfigurationSource source = new ConfigurationSource(variables, network);
        return parse(
                SettingsReader.read(source.name(), source.read(), variables::expand),
                variables,
                new TransportContext(
                        network.connectTimeout(),
                        network.stallTimeout(),
                        network.replyLimit(),
                        network.userAgent(),
                        variables::optionalOrSecret));
    }

    static Destinations parse(Setting root, Variables variables, TransportContext context) {
        if (root.asObject().isEmpty()) {
            throw root.mistake("expected at least one repository");
        }
        RepositoriesFile file = new RepositoriesFile(variables, context);
        return new Destinations(root.asObject().entrySet().stream()
                .map(member -> file.destination(member.getKey(), member.getValue()))
                .toList());
    }

    private Destination destination(String key, Setting member) {
        member.required().allow("deposit-config", "assembler", "transport-config");
        Setting status = member.get("deposit-config").allow("processing", "mapping");
        boolean processed = status.get("processing")
                .allow("beanName")
                .get("beanName")
                .optional(name -> name.oneOf(STATUS_PROCESSORS))
                .isPresent();
        Setting section = member.get("assembler").required().allow("specification", "beanName", "options");
        Setting bean = section.get("beanName");
        AssemblerProvider format =
                bean.isPresent() ? choose(bean, byBeanName) : choose(section.get("specification"), bySpecification);
        Setting config = member.get("transport-config").required().allow("auth-realms", "protocol-binding");
        TransportProvider protocol =
                choose(config.get("protocol-binding").required().get("protocol"), byProtocol);
        requireFit(section, format, protocol);
        Assembler assembler = format.create(
                bean.isPresent() ? withStoresSpecification(section, format) : section, config.get("protocol-binding"));
        Transport transport = transport(config, protocol);
        return new Destination(
                key,
                assembler,
                transport,
                (processed || !transport.verdicts().isEmpty()) && transport.reportsStatus(),
                StatusMapping.read(status.get("mapping"), defaultVerdicts(status, format, transport)),
                Binding.duplicates(config.get("protocol-binding")));
    }

    /** The service that came with pass-core has no mapping. It leaves a manuscript that NIHMS took to the NIHMS loader. */
    private Map<String, DepositStatus> defaultVerdicts(Setting status, AssemblerProvider format, Transport transport) {
        return nihmsVerdicts
                        && format.beanName().equals("nihmsAssembler")
                        && !status.get("mapping").isPresent()
                ? Map.of(
                        "INFO",
                        DepositStatus.SUBMITTED,
                        "WARN",
                        DepositStatus.REJECTED,
                        "ERROR",
                        DepositStatus.REJECTED)
                : transport.verdicts();
    }

    /** The service that came with pass-core writes NIHMS's newer format whatever its configuration says. */
    private Setting withStoresSpecification(Setting section, AssemblerProvider format) {
        Setting written = section.get("specification");
        if (!format.specifications().contains(nihmsSpecification)
                || written.text().equals(nihmsSpecification)) {
            return section;
        }
        written.optional(name -> name.oneOf(format.specifications()));
        if (!toldOfSpecification) {
            toldOfSpecification = true;
            LOG.info(
                    "With this PASS, {} writes {}, whatever \"specification\" says. To have that key decide, remove \"beanName\"",
                    format.beanName(),
                    nihmsSpecification);
        }
        Map<String, Setting> members = new LinkedHashMap<>(section.members());
        members.put(
                "specification",
                new Setting(
                        written.file(),
                        written.line(),
                        written.path(),
                        Setting.Kind.TEXT,
                        nihmsSpecification,
                        Map.of(),
                        List.of()));
        return new Setting(section.file(), section.line(), section.path(), section.kind(), "", members, List.of());
    }

    private void requireFit(Setting section, AssemblerProvider format, TransportProvider protocol) {
        Optional<String> name = Optional.of(format.beanName());
        if (protocol.ownFormat().equals(name)) {
            return;
        }
        protocol.ownFormat().ifPresent(own -> {
            throw section.mistake("the protocol " + protocol.protocol() + " cannot send the packages of "
                    + format.beanName() + ". Set \"beanName\": \"" + own + "\", or choose another protocol");
        });
        for (TransportProvider other : byProtocol.values()) {
            if (other.ownFormat().equals(name)) {
                throw section.mistake(format.beanName() + " makes no package that the protocol " + protocol.protocol()
                        + " can send. Set \"protocol\": \"" + other.protocol() + "\", or choose another format");
            }
        }
    }

    private Transport transport(Setting config, TransportProvider protocol) {
        Transport transport = protocol.create(config, context);
        return Binding.maxConnections(config.get("protocol-binding"))
                .map(limit -> ConnectionLimit.around(transport, limit))
                .orElse(transport);
    }

    private static <T> T choose(Setting name, Map<String, T> offered) {
        return requireNonNull(offered.get(name.oneOf(offered.keySet())));
    }
}
