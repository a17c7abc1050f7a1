package pass.deposit.system.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.assembler.Unpacker;
import pass.deposit.assembler.XmlView;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.FolderReceiver;
import pass.deposit.system.site.Invariants;
import pass.deposit.system.site.Site;
import tools.jackson.databind.node.ObjectNode;

/** A plug-in that was compiled against the release works in today's jar, with no rebuild of either. */
class ReleasedPluginIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    @Test
    void formatAndTransportsFromThePluginFolderDeposit(@TempDir Path scratch) throws IOException {
        Path plugins = Files.createDirectory(site.home.resolve("plugins"));
        ReleasedApi.writePlugin(plugins.resolve("example.jar"), scratch);
        FolderReceiver shelf = receiver("shelf", "submitted", "{}");
        FolderReceiver tray = receiver("tray", "accepted", """
                {"processing": {"beanName": "defaultDepositStatusProcessor"}, "mapping": {"filed": "accepted"}}""");
        site.env.put("PASS_DEPOSIT_PLUGIN_DIR", plugins.toString());
        site.useJar(ServiceJar.asBuilt());
        Jvm check = site.start("check");
        site.listen();

        URI submission = site.submit(shelf.repository(), tray.repository());
        URI unusable = Manuscript.withFigure(site.title()).with("doi", null).submit(site.pass, shelf.repository());

        for (FolderReceiver receiver : List.of(shelf, tray)) {
            site.awaitDeposit(submission, receiver.repository(), receiver.deliveredStatus());
            assertThat(receiver.folder().files())
                    .singleElement()
                    .satisfies(
                            file -> assertThat(XmlView.of(Unpacker.unpack(file).get("list.xml"))
                                            .all("//@title | //md5"))
                                    .contains(site.titleOf(submission), Site.md5("PNG " + site.titleOf(submission))));
        }
        assertThat(Invariants.broken(site, List.of(submission), shelf, tray)).isEmpty();
        assertThat(site.awaitDeposit(unusable, shelf.repository(), "failed").reason())
                .contains("A plain package needs a DOI");
        URI accepted =
                site.awaitDeposit(submission, tray.repository(), "accepted").id();
        Site.Run audit = site.run("audit", "--deep", "--uri=" + accepted);
        assertThat(audit.exit()).as(audit.all()).isZero();
        assertThat(audit.out()).contains("there is nothing to ask");
        check.awaitExit(Waiting.PATIENCE);
        assertThat(check.output())
                .containsPattern("ok +repository \"shelf\"")
                .containsPattern("ok +repository \"tray\".*the tray is ready");
    }

    private FolderReceiver receiver(String protocol, String deliveredStatus, String depositConfig) {
        DropFolder folder = new DropFolder(site.home.resolve(protocol));
        ObjectNode member = Configs.object(
                "{\"assembler\": {\"specification\": \"plain-1\"}, \"deposit-config\": %s}", depositConfig);
        member.withObject("/transport-config/protocol-binding")
                .put("protocol", protocol)
                .put("folder", folder.home().toString());
        return new FolderReceiver(site.repository(protocol, member), deliveredStatus, folder);
    }
}
