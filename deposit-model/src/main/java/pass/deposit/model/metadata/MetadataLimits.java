package pass.deposit.model.metadata;

import pass.deposit.model.content.UnusableSubmissionException;

/** Bounds on a Submission's metadata: its length in characters, and how deeply its JSON nests. */
public record MetadataLimits(int length, int depth) {
    public static final MetadataLimits DEFAULT = new MetadataLimits(1 << 20, 50);

    public UnusableSubmissionException tooLong() {
        return new UnusableSubmissionException("its metadata is longer than the limit of " + length
                + " characters. Shorten it, or raise PASS_DEPOSIT_LIMITS_METADATA_LENGTH");
    }
}
