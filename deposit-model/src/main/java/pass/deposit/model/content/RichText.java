package pass.deposit.model.content;

import java.util.List;

/** Text with the few styles that carry meaning in a title. A format renders the parts, or takes {@link #plain}. */
public record RichText(List<Part> parts) {
    /** A stretch of text. */
    public sealed interface Part {}

    /** Characters, with no markup and no escapes. */
    public record Plain(String text) implements Part {}

    /** Text in a style. Styles nest. */
    public record Styled(Style style, RichText content) implements Part {}

    /** The styles that are kept. */
    public enum Style {
        ITALIC,
        BOLD,
        SUBSCRIPT,
        SUPERSCRIPT
    }

    public RichText {
        parts = List.copyOf(parts);
    }

    public static RichText of(String text) {
        return new RichText(List.of(new Plain(text)));
    }

    /** For a format with no styles. No number changes: ten to the sixth is {@code 10⁶}, and never {@code 106}. */
    public String plain() {
        return PlainRendering.of(this);
    }
}
