package pass.deposit.model.metadata;

import pass.deposit.model.content.UnusableSubmissionException;

/** Bounds on a Submission's metadata: its length in characters, and how deeply its JSON nests. */
public record MetadataLimits(int length, int depth) {
    public static final MetadataLimits DEFAULT = new MetadataLimits(8 << 20, 50);

    private static final String CURE = ". Shorten it, or raise PASS_DEPOSIT_LIMITS_METADATA_LENGTH";

    public UnusableSubmissionException tooLong() {
        return new UnusableSubmissionException(
                "its metadata is longer than the limit of " + length + " characters" + CURE);
    }

    /** The length is there for long lists of authors. One text of that length would take many times the memory. */
    void checkText(int characters) {
        int most = Math.max(length, DEFAULT.length) / 8;
        if (characters > most) {
            throw new UnusableSubmissionException(
                    "its metadata has a text of more than " + most + " characters" + CURE);
        }
    }

    /** A value of two characters, such as {}, takes a hundred bytes once it is read. */
    void checkValues(int count) {
        int most = Math.max(length, DEFAULT.length) / 32;
        if (count > most) {
            throw new UnusableSubmissionException("its metadata has more than " + most + " values" + CURE);
        }
    }
}
