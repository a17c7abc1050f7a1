package pass.deposit.network;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The servers that are reached directly. No name is looked up, so an address or a range matches only an address. */
final class NoProxyList {
    private static final Pattern RANGE = Pattern.compile("\\[?([0-9a-f:.]+)]?/(\\d{1,3})");
    private static final Pattern HOST_AND_PORT = Pattern.compile(
            "(?:[a-z]+://)?([\\w.*-]+|\\[[0-9a-f:.]+]|[0-9a-f.]*:[0-9a-f.]*:[0-9a-f:.]*)(?::(\\d{1,5}))?/?");
    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");

    private final List<BiPredicate<String, Integer>> entries = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();

    /** Other programs read the same variable in their own ways, so an entry that means nothing here is no error. */
    NoProxyList(String noProxy, String jvmNonProxyHosts) {
        for (String entry : noProxy.toLowerCase(Locale.ROOT).split("[,;|\\s\"']+", -1)) {
            if (!entry.isEmpty()) {
                range(entry).or(() -> hostAndPort(entry)).ifPresentOrElse(entries::add, () -> unreadable.add(entry));
            }
        }
        for (String entry : jvmNonProxyHosts.toLowerCase(Locale.ROOT).split("\\|", -1)) {
            entries.add((host, port) -> host.matches(wildcards(entry.strip())));
        }
    }

    boolean has(String host, int port) {
        String name = host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        return entries.stream().anyMatch(entry -> entry.test(name, port));
    }

    List<String> unreadable() {
        return List.copyOf(unreadable);
    }

    static boolean isLoopback(String host) {
        return host.equalsIgnoreCase("localhost")
                || address(host).filter(InetAddress::isLoopbackAddress).isPresent();
    }

    private static Optional<BiPredicate<String, Integer>> range(String entry) {
        Matcher parts = RANGE.matcher(entry);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int bits = Integer.parseInt(parts.group(2));
        return address(parts.group(1))
                .map(InetAddress::getAddress)
                .filter(first -> bits <= first.length * 8)
                .map(first -> (host, port) -> address(host)
                        .map(InetAddress::getAddress)
                        .filter(given -> given.length == first.length
                                && prefix(given, bits).equals(prefix(first, bits)))
                        .isPresent());
    }

    private static BigInteger prefix(byte[] address, int bits) {
        return new BigInteger(1, address).shiftRight(address.length * 8 - bits);
    }

    private static Optional<BiPredicate<String, Integer>> hostAndPort(String entry) {
        Matcher parts = HOST_AND_PORT.matcher(entry);
        if (!parts.matches()) {
            return Optional.empty();
        }
        Predicate<String> named = name(parts.group(1));
        String onlyPort = parts.group(2);
        return Optional.of(
                (host, port) -> named.test(host) && (onlyPort == null || Integer.parseInt(onlyPort) == port));
    }

    /** A name stands for itself and all names under it, with or without a leading dot. */
    private static Predicate<String> name(String entry) {
        Optional<InetAddress> address = address(entry);
        if (address.isPresent()) {
            return host -> address(host).equals(address);
        }
        String domain = entry.replaceFirst("^\\*?\\.", "").replaceFirst("\\.$", "");
        // "10.*" means addresses that begin so, and not 192.168.10.1.
        String parents = domain.matches("[\\d.*]+") ? "" : "(.*\\.)?";
        return Pattern.compile(parents + wildcards(domain)).asMatchPredicate();
    }

    private static String wildcards(String entry) {
        return Stream.of(entry.split("\\*", -1)).map(Pattern::quote).collect(joining(".*"));
    }

    private static Optional<InetAddress> address(String host) {
        String bare = host.replaceAll("[\\[\\]]", "");
        if (!bare.contains(":") && !IPV4.matcher(bare).matches()) {
            return Optional.empty();
        }
        try {
            // In brackets, a faulty IPv6 address is not taken for a name and looked up.
            return Optional.of(InetAddress.getAllByName(bare.contains(":") ? "[" + bare + "]" : bare)[0]);
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }
}
