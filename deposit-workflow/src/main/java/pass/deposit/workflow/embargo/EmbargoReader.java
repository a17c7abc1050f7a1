package pass.deposit.workflow.embargo;

import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Embargo;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.store.PassStore;
import pass.deposit.store.UnreadableResourceException;

/** Reads what PASS says of an embargo. */
public final class EmbargoReader {
    private final PassStore store;
    private final MetadataLimits limits;
    private final Clock clock;

    public EmbargoReader(PassStore store, SubmissionLimits limits, Clock clock) {
        this.store = store;
        this.limits = limits.metadata();
        this.clock = clock;
    }

    public Embargo of(Submission submission) {
        return MetadataReader.embargoOf(submission.request(), limits, today());
    }

    /** Asks PASS now. */
    public Embargo read(@Nullable URI submission) {
        try {
            return submission == null
                    ? new Embargo.Unreadable("the Deposit has no Submission")
                    : of(store.read(submission, Submission.class).entity());
        } catch (UnreadableResourceException e) {
            return new Embargo.Unreadable(String.valueOf(e.getMessage()));
        }
    }

    public LocalDate today() {
        return LocalDate.now(clock.withZone(ZoneOffset.UTC));
    }
}
