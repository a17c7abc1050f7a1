package pass.deposit.it;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import pass.deposit.assembler.Fixtures;
import pass.deposit.config.Destination;
import pass.deposit.config.RepositoriesFile;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.SftpSite;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.TransportContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Members of repositories.json for the sandbox's servers. */
final class Configs {
    private Configs() {}

    static ObjectNode ftp(int port) {
        return object("""
                {"protocol": "ftp", "server-fqdn": "127.0.0.1", "server-port": "%d", "username": "%s", "password": "%s", "default-directory": "/upload/%%s"}""", port, FtpSite.USER, FtpSite.PASSWORD);
    }

    static ObjectNode ftps(int port) {
        return ftp(port).put("server-fqdn", "localhost").put("use-tls", true);
    }

    static ObjectNode sftp(int port) {
        return ftp(port).put("protocol", "sftp").put("host-key-fingerprint", SftpSite.fingerprint());
    }

    static ObjectNode filesystem(Path folder) {
        return object("{\"protocol\": \"filesystem\"}").put("baseDir", folder.toString());
    }

    static ObjectNode sword(String base, String collection) {
        return object("""
                {"protocol": "SWORDv2", "service-doc": "%s/servicedocument", "default-collection": "%s", "username": "%s", "password": "%s"}""", base, base + collection, DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD);
    }

    /** Has the site reach DSpace through the returned proxy, which can break its connections. */
    static FaultProxy proxyToDSpace(Site site) {
        FaultProxy proxy = site.own(new FaultProxy(site.dspace.port()).transparent());
        String sword = site.dspace.sword().replace(":" + site.dspace.port(), ":" + proxy.port());
        site.config.set("jscholarship", dspace(sword(sword, DSpaceServer.DIRECT)));
        site.env.put("JSCHOLARSHIP_HACK_SWORD_STATEMENT_URI_PREFIX", site.dspace.sword());
        site.env.put("JSCHOLARSHIP_HACK_SWORD_STATEMENT_URI_REPLACEMENT", sword);
        return proxy;
    }

    static ObjectNode nihms(ObjectNode binding) {
        return object("""
                {"deposit-config": {"mapping": {"INFO": "accepted", "WARN": "rejected", "ERROR": "rejected"}},
                 "assembler": {"specification": "nihms-native-2017-07"}, "transport-config": {"protocol-binding": %s}}""", binding);
    }

    static ObjectNode dspace(ObjectNode binding) {
        return object("""
                {"deposit-config": {"processing": {"beanName": "defaultDepositStatusProcessor"},
                  "mapping": {"http://dspace.org/state/archived": "accepted", "http://dspace.org/state/withdrawn": "rejected", "default-mapping": "submitted"}},
                 "assembler": {"specification": "http://purl.org/net/sword/package/METSDSpaceSIP"}, "transport-config": {"protocol-binding": %s}}""", binding);
    }

    static ObjectNode binding(JsonNode member) {
        return (ObjectNode) member.at("/transport-config/protocol-binding");
    }

    static ObjectNode object(String template, Object... values) {
        return (ObjectNode) Web.JSON.readTree(template.formatted(values));
    }

    static TransportContext network(Duration stall, Map<String, String> properties) {
        return new TransportContext(
                Duration.ofSeconds(5), stall, 4 << 20, "test-agent", name -> Optional.ofNullable(properties.get(name)));
    }

    static Destination destination(ObjectNode member, TransportContext network) {
        return RepositoriesFile.parse(Fixtures.setting("{\"key\": " + member + "}"), network)
                .all()
                .get(0);
    }
}
