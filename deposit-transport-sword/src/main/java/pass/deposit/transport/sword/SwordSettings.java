package pass.deposit.transport.sword;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Setting;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Binding;
import pass.deposit.transport.CollectionHints;
import pass.deposit.transport.TransportContext;

/**
 * A {@code SWORDv2} binding.
 *
 * @param depositor the binding's own login, whose URL is the service document's
 * @param rewrite is applied to the links in a receipt, other than the item's own address
 */
record SwordSettings(
        BasicLogin depositor,
        CollectionHints<URI> collections,
        @Nullable String onBehalfOf,
        String userAgent,
        boolean askForReceipt,
        boolean twoStep,
        List<BasicLogin> realms,
        UnaryOperator<String> rewrite,
        OptionalFields optionalFields) {

    private static final String REWRITE = "jscholarship.hack.sword.statement.uri-";

    static SwordSettings read(Setting transportConfig, TransportContext context) {
        Setting binding = Binding.of(
                transportConfig,
                "username",
                "password",
                "service-doc",
                "default-collection",
                "on-behalf-of",
                "deposit-receipt",
                "user-agent",
                "collection-hints");
        return new SwordSettings(
                login(binding, "service-doc"),
                CollectionHints.read(
                        binding.get("default-collection"), binding.get("collection-hints"), Setting::asUrl),
                binding.get("on-behalf-of").optional(Binding::header).orElse(null),
                binding.get("user-agent").optional(Binding::header).orElse(context.userAgent()),
                binding.get("deposit-receipt").asBoolean(true),
                Binding.isTwoStep(binding),
                transportConfig.get("auth-realms").asList().stream()
                        .map(SwordSettings::realm)
                        .toList(),
                rewrite(context),
                OptionalFields.in(binding));
    }

    URI defaultCollection() {
        return collections.usual();
    }

    /** A link that the server gave, as it must be asked for from here. */
    String ownLink(String link) {
        return repair(rewrite.apply(link));
    }

    /** A link that may have been stored when DSpace gave it with {@code swordv2} twice. */
    String repair(String link) {
        return DSpaceAddress.repair(link, defaultCollection());
    }

    /** The login for depositing at this address: the binding's at its own origins, else a realm's. */
    Optional<BasicLogin> loginToDeposit(URI address) {
        boolean own = Stream.concat(Stream.of(depositor.url()), collections.all().stream())
                .anyMatch(url -> Urls.sameOrigin(url, address));
        return own ? Optional.of(depositor) : realm(address);
    }

    /** The login for reading a status at this address: the longest realm's, else the binding's at its own origins. */
    Optional<BasicLogin> loginToPoll(URI address) {
        return realm(address).or(() -> loginToDeposit(address));
    }

    private Optional<BasicLogin> realm(URI address) {
        return realms.stream()
                .filter(realm -> Urls.isUnder(address, realm.url()))
                .max(Comparator.comparing(realm -> Urls.folder(realm.url()).length()));
    }

    private static BasicLogin realm(Setting realm) {
        if (realm.allow("mech", "url", "username", "password", "realm-name")
                .get("mech")
                .isPresent()) {
            realm.get("mech").oneOf(List.of("basic"));
        }
        return login(realm, "url");
    }

    private static BasicLogin login(Setting section, String urlKey) {
        URI url = section.get(urlKey).asUrl();
        if (url.getHost() == null) {
            throw section.get(urlKey)
                    .unexpected(
                            "a URL whose host has only letters, digits, dots and hyphens, and whose port is a number");
        }
        return new BasicLogin(
                url, section.get("username").asText(), section.get("password").asSecret());
    }

    private static UnaryOperator<String> rewrite(TransportContext context) {
        Optional<String> prefix = context.properties().apply(REWRITE + "prefix");
        Optional<String> replacement = context.properties().apply(REWRITE + "replacement");
        if (prefix.isPresent() != replacement.isPresent()) {
            throw new ConfigurationException(
                    REWRITE + "prefix and " + REWRITE + "replacement go together: set both or neither");
        }
        return link -> prefix.filter(link::startsWith)
                .map(start -> replacement.orElseThrow() + link.substring(start.length()))
                .orElse(link);
    }
}
