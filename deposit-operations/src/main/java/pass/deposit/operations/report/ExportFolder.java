package pass.deposit.operations.report;

import java.nio.file.Path;

/** Where an export waits while it is read, sorted and written. */
public record ExportFolder(Path path) {}
