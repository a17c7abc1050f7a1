package pass.deposit.assembler;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Setting;

/**
 * The licence that all of a repository's deposits carry. It has a text, a URI or both. Only the configuration names it,
 * since a publisher's licence is for the published version and need not cover the manuscript.
 */
public record Licence(@Nullable String text, @Nullable URI uri) {
    /** The key in a {@code protocol-binding}. */
    public static final String KEY = "licence";

    /** Reads {@code "licence": {"text": "...", "uri": "..."}}, if the binding has it. */
    public static Optional<Licence> in(Setting binding) {
        return binding.get(KEY).optional(Licence::read);
    }

    private static Licence read(Setting licence) {
        if (licence.kind() != Setting.Kind.OBJECT) {
            throw licence.mistake("expected {\"text\": \"the licence's name\", \"uri\": \"its address\"}");
        }
        licence.allow("text", "uri");
        String text = licence.get("text").optional(Setting::asText).orElse(null);
        URI uri = licence.get("uri").optional(Setting::asUrl).orElse(null);
        if (text == null && uri == null) {
            throw licence.mistake("expected \"text\", \"uri\" or both");
        }
        if (text != null && !text.codePoints().allMatch(Text::isAllowedInXml)) {
            throw licence.get("text").mistake("expected only characters that XML allows");
        }
        return new Licence(text, uri);
    }
}
