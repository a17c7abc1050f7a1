package pass.deposit.system.site;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.Resource;

/** A site whose every connection runs through a proxy that can break it. */
public final class Rig implements AutoCloseable {
    public final Site site;
    public final FaultProxy store;
    public final FaultProxy queues;
    public final List<Route> routes;
    public final List<URI> submitted = new CopyOnWriteArrayList<>();

    public Rig(Site site, Route... routes) {
        this.site = site;
        this.routes = List.of(routes);
        store = site.own(site.store.proxyToStore(site.env));
        queues = site.own(site.store.proxyToQueues(site.env));
    }

    public static Rig ftpAndSword(Site site) {
        return new Rig(site, Route.ftp(site), Route.sword(site));
    }

    public static Rig ftpAndSwordBehindAGateway(Site site) {
        return new Rig(site, Route.ftp(site), Route.swordBehindAGateway(site));
    }

    public Route first() {
        return routes.get(0);
    }

    /** Large enough, and incompressible enough, to be interrupted in the middle. */
    public URI submit(URI... repositories) {
        byte[] video = new byte[600_000];
        new Random(submitted.size()).nextBytes(video);
        URI submission = site.store.submit(site.title(), Map.of("video.mp4", video), repositories);
        submitted.add(submission);
        return submission;
    }

    public URI submitToAll() {
        return submit(routes.stream().map(Route::repository).toArray(URI[]::new));
    }

    public Receiver receiverOf(URI repository) {
        return routes.stream()
                .map(Route::receiver)
                .filter(receiver -> receiver.repository().equals(repository))
                .findFirst()
                .orElseThrow();
    }

    public Resource awaitDelivered(URI submission, URI repository) {
        return site.awaitDeposit(submission, repository, receiverOf(repository).deliveredStatus());
    }

    public void calm() {
        routes.stream().flatMap(route -> Stream.ofNullable(route.gateway())).forEach(gateway -> {
            gateway.restore();
            gateway.passOnLate();
        });
        Stream.concat(Stream.of(store, queues), routes.stream().map(Route::proxy))
                .forEach(proxy -> {
                    proxy.disarm();
                    proxy.setOutage(Effect.NONE);
                });
    }

    public List<String> brokenInvariants() {
        return brokenInvariants(Map.of());
    }

    /** The argument has the statuses that another program gave to copies, which must have stayed. */
    public List<String> brokenInvariants(Map<URI, String> saidOfCopies) {
        site.awaitQuiet();
        return Invariants.broken(
                site,
                submitted,
                saidOfCopies,
                routes.stream().map(Route::receiver).toList());
    }

    /** Partial uploads and drafts that nobody has removed. */
    public List<String> leftovers() {
        return routes.stream()
                .flatMap(route -> route.receiver().leftovers().stream())
                .toList();
    }

    @Override
    public void close() throws Exception {
        site.close();
    }
}
