package pass.deposit.model.record;

import java.time.Instant;

/** One claim on a Deposit. Numbers start at 1 and are never used twice, so they keep the attempts' uploads apart. */
public record Attempt(int number, Instant startedAt) {}
