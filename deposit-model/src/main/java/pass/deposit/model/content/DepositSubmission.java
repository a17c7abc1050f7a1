package pass.deposit.model.content;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that goes into a Submission's packages.
 *
 * @param metadata the Submission's metadata as PASS holds it
 * @param files the manuscripts first, in an order that is the same every time
 * @param warnings what was cleaned or left out on the way here
 */
public record DepositSubmission(
        URI id,
        @Nullable Instant submittedDate,
        String metadata,
        Article article,
        @Nullable Person submitter,
        List<Award> awards,
        List<DepositFile> files,
        List<String> warnings) {}
