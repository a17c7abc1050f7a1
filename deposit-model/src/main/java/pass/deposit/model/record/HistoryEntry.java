package pass.deposit.model.record;

import java.time.Instant;

/** One thing that happened, with its reason. */
public record HistoryEntry(Instant at, String event, String detail) {}
