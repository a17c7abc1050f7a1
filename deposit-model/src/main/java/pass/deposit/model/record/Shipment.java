package pass.deposit.model.record;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a package hands over.
 *
 * @param embargoEnd absent if the package has no embargo
 * @param files the Submission's own files, and not those that the format adds
 */
public record Shipment(@Nullable LocalDate embargoEnd, List<ShippedFile> files) {}
