package pass.deposit.system.site;

import java.net.URI;
import java.util.List;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Servers;

/**
 * A receiver behind a proxy that can break the way to it. Requests are named by regular expressions.
 *
 * @param upload the request that carries the large file
 * @param commit the request that makes the delivery final
 * @param otherSteps further moments of a delivery at which the jar is killed
 * @param gateway between the proxy and the server, or null
 */
public record Route(
        Receiver receiver, FaultProxy proxy, String upload, String commit, List<Step> otherSteps, Gateway gateway) {
    public Route(Receiver receiver, FaultProxy proxy, String upload, String commit, List<Step> otherSteps) {
        this(receiver, proxy, upload, commit, otherSteps, null);
    }

    public record Step(Moment moment, String request) {}

    /** The site's FTP server. */
    public static Route ftp(Site site) {
        FaultProxy proxy = site.own(new FaultProxy(site.ftp.port()));
        site.config.set("pmc", Configs.nihms(Configs.ftp(proxy.port())));
        return new Route(FolderReceiver.pmc(site), proxy, "^STOR", "^RNTO", List.of(new Step(Moment.BEFORE, "^RNFR")));
    }

    /** DSpace by SWORD, as the site's archive. */
    public static Route sword(Site site) {
        return sword(site, null);
    }

    public static Route swordBehindAGateway(Site site) {
        return sword(site, site.own(new Gateway(Servers.dspace().port())));
    }

    private static Route sword(Site site, Gateway gateway) {
        FaultProxy proxy =
                site.own(new FaultProxy(gateway == null ? Servers.dspace().port() : gateway.port()).transparent());
        site.sendArchiveThrough(proxy.port(), DSpaceServer.DIRECT);
        return new Route(
                DSpaceReceiver.of(site, site.archive),
                proxy,
                "^POST /server/swordv2/collection",
                "^POST /server/swordv2/edit",
                List.of(),
                gateway);
    }

    public URI repository() {
        return receiver.repository();
    }
}
