package pass.deposit.operations.catalogue;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a manuscript is known by.
 *
 * @param id of the Submission, or of a resource whose Submission cannot be read
 */
public record ManuscriptHeading(
        String id, @Nullable String title, @Nullable String doi, List<String> awards) {
    static ManuscriptHeading unknown(String id) {
        return new ManuscriptHeading(id, null, null, List.of());
    }
}
