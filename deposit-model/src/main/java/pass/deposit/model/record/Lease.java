package pass.deposit.model.record;

import java.time.Instant;

/** Who is working on a Deposit, and until when others must leave it alone. */
public record Lease(String holder, Instant until) {}
