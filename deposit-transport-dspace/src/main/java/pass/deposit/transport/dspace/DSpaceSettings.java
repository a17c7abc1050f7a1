package pass.deposit.transport.dspace;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.DublinCore;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.dspace.DSpaceAccount;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Setting;
import pass.deposit.transport.Binding;
import pass.deposit.transport.CollectionHints;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/**
 * A {@code DSpace} binding, completed from the {@code DSPACE_*} variables.
 *
 * @param api with no slash at its end, as is the website
 * @param website absent if DSpace is to be asked for it
 * @param collections handles or uuids
 * @param fixedValues for fields that the Submission does not fill
 * @param embargoCondition the name of the access condition that opens a file on a given day
 */
record DSpaceSettings(
        String api,
        @Nullable String website,
        String user,
        Secret password,
        CollectionHints<String> collections,
        String userAgent,
        Map<String, List<String>> fixedValues,
        String embargoCondition,
        OptionalFields optionalFields) {
    static final String LIMIT_CURE = "Have the upload limit raised: spring.servlet.multipart.max-file-size and"
            + " max-request-size in DSpace (512 MB as shipped), and that of any proxy in front of it";

    private static final String ADDRESS_CURE =
            "Check api-url in repositories.json, or DSPACE_API_URL, which usually ends in /server/api";
    private static final String LOG_CURE = "Only DSpace's log names the cause";
    private static final Map<Integer, String> CURES = Map.of(
            401, "Check the username and the password in repositories.json, or DSPACE_USER and DSPACE_PASSWORD",
            403, "Check that the account in repositories.json, or DSPACE_USER, may submit to the collection",
            404, ADDRESS_CURE,
            405, ADDRESS_CURE,
            413, LIMIT_CURE,
            422, LOG_CURE,
            500, LOG_CURE);

    static DSpaceSettings read(Setting transportConfig, TransportContext context) {
        Setting binding = Binding.of(
                transportConfig,
                "api-url",
                "website-url",
                "user",
                "username",
                "password",
                "collection",
                "collection-hints",
                "user-agent",
                "fixed-values",
                "embargo-condition");
        if (!Binding.isTwoStep(binding)) {
            throw binding.get("two-step").mistake("DSpace's REST API always makes a draft first. Remove this key");
        }
        return new DSpaceSettings(
                base(Binding.orVariable(binding, "api-url", "dspace.api.url", context)),
                Binding.orVariable(binding, "website-url", "dspace.website.url", context)
                        .optional(DSpaceSettings::base)
                        .orElse(null),
                Binding.orVariable(binding, userKey(binding), "dspace.user", context)
                        .asText(),
                Binding.orVariable(binding, "password", "dspace.password", context)
                        .required()
                        .asSecret(),
                CollectionHints.read(
                        Binding.orVariable(binding, "collection", "dspace.collection.handle", context),
                        binding.get("collection-hints"),
                        DSpaceSettings::collection),
                Binding.orVariable(binding, "user-agent", "dspace.user.agent", context)
                        .optional(Binding::header)
                        .orElse(context.userAgent()),
                fixedValues(binding.get("fixed-values")),
                binding.get("embargo-condition").optional(Setting::asText).orElse("embargo"),
                OptionalFields.in(binding));
    }

    DSpaceAccount account() {
        return new DSpaceAccount(api, user, password, CURES);
    }

    /** The address of the user interface. */
    String website(DSpaceApi dspace) throws TransportException {
        return website != null
                ? website
                : dspace.statedAddress("dspaceUI")
                        .orElseThrow(
                                () -> new TransportException(
                                        Kind.REFUSED,
                                        api
                                                + " names no website. Set website-url in repositories.json, or DSPACE_WEBSITE_URL"));
    }

    /** The variable says user, and every other binding says username. */
    private static String userKey(Setting binding) {
        if (binding.get("user").isPresent() && binding.get("username").isPresent()) {
            throw binding.get("user").mistake("this means the same as \"username\". Keep one of them");
        }
        return binding.get("user").isPresent() ? "user" : "username";
    }

    private static String base(Setting setting) {
        URI url = setting.asUrl();
        if (url.getHost() == null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw setting.unexpected("a URL with no ? or #, whose host has only letters, digits, dots and hyphens");
        }
        return url.toString().replaceFirst("/+$", "");
    }

    private static String collection(Setting setting) {
        String name = setting.asText();
        if (!DSpaceItem.UUID_FORM.matcher(name).matches() && !name.matches("[\\w.-]+/[\\w./-]+")) {
            throw setting.unexpected("a collection's handle, such as 123456789/2, or its uuid");
        }
        return name;
    }

    private static Map<String, List<String>> fixedValues(Setting section) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        section.asObject().forEach((field, value) -> {
            if (!field.matches(DublinCore.FIELD_NAME)) {
                throw value.mistake("expected a field's name as the key, such as dc.subject");
            }
            List<Setting> all = value.kind() == Setting.Kind.LIST ? value.asList() : List.of(value);
            if (all.isEmpty()) {
                throw value.mistake("expected at least one value");
            }
            values.put(field, all.stream().map(Setting::asText).toList());
        });
        return values;
    }
}
