package pass.deposit.transport.invenio;

import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Licence;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Setting;
import pass.deposit.transport.Binding;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/**
 * An {@code invenioRdm} binding.
 *
 * @param account absent if neither the address nor the token is set. Today's PASS ships a repositories.json that lists
 *     InvenioRDM for every site, and those that have none must still be able to start
 * @param community its slug or id
 */
record InvenioSettings(
        @Nullable Account account,
        @Nullable String community,
        @Nullable Licence licence,
        boolean twoStep) {
    static final String ADDRESS = "INVENIORDM_API_BASE_URL (or api-base-url in repositories.json)";
    static final String TOKEN = "INVENIORDM_API_TOKEN (or api-token in repositories.json)";

    /** The API's address, with no slash at its end, and a personal access token. */
    record Account(String api, Secret token) {}

    static InvenioSettings read(Setting transportConfig, TransportContext context) {
        Setting binding = Binding.of(transportConfig, "api-base-url", "api-token", "community");
        Setting address = Binding.orVariable(binding, "api-base-url", "inveniordm.api.base.url", context);
        Setting token = Binding.orVariable(binding, "api-token", "inveniordm.api.token", context);
        return new InvenioSettings(
                address.isPresent() || token.isPresent() ? new Account(api(address), token(token)) : null,
                binding.get("community").optional(InvenioSettings::community).orElse(null),
                Licence.in(binding).orElse(null),
                Binding.isTwoStep(binding));
    }

    Account requireAccount() throws TransportException {
        if (account == null) {
            throw new TransportException(Kind.REFUSED, "no InvenioRDM is set up. Set " + ADDRESS + " and " + TOKEN);
        }
        return account;
    }

    private static String api(Setting address) {
        // It is not quoted, since InvenioRDM's own examples put the token in the query.
        if (address.asText().matches(".*[?#].*")) {
            throw address.mistake("expected the API's address alone, such as https://rdm.example.edu/api");
        }
        return address.asUrl().toString().replaceFirst("/+$", "");
    }

    /** A token that was read from a file ends with a line break, and one copied from a header begins with its scheme. */
    private static Secret token(Setting token) {
        Setting bare = new Setting(
                token.file(),
                token.line(),
                token.path(),
                token.kind(),
                token.text().strip(),
                token.members(),
                token.elements());
        return new Secret(Binding.header(bare).replaceFirst("(?i)^Bearer +", ""));
    }

    private static String community(Setting community) {
        if (!community.asText().matches("[\\w-]+")) {
            throw community.unexpected("a community's id, or its slug as in /communities/<slug>");
        }
        return community.asText();
    }
}
