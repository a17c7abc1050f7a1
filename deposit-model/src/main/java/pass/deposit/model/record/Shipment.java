package pass.deposit.model.record;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a package hands over.
 *
 * @param embargoEnd absent if the package has no embargo
 * @param files the Submission's own files, and not those that the format adds
 */
public record Shipment(@Nullable LocalDate embargoEnd, List<ShippedFile> files) {
    /** Less the files of these names, which the repository would not take. */
    public Shipment without(Set<String> leftOut) {
        return new Shipment(
                embargoEnd,
                files.stream().filter(file -> !leftOut.contains(file.name())).toList());
    }
}
