package pass.deposit.network;

import java.util.Optional;

/**
 * How one server is reached.
 *
 * @param words the same for an operator, with the reason
 */
record ProxyChoice(Optional<ProxyServer> proxy, String words) {
    static ProxyChoice through(ProxyServer proxy) {
        return new ProxyChoice(Optional.of(proxy), "through " + proxy);
    }

    static ProxyChoice direct(String why) {
        return new ProxyChoice(Optional.empty(), "directly, since " + why);
    }
}
