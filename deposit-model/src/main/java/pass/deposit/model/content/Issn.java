package pass.deposit.model.content;

/** An ISSN in the form {@code 1234-567X}. */
public record Issn(String number, Type type) {
    /** The edition that the number stands for. */
    public enum Type {
        PRINT,
        ELECTRONIC,
        UNKNOWN
    }
}
