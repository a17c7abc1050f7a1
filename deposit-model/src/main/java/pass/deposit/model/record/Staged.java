package pass.deposit.model.record;

/** What a transport needs, in any later process, to find a package again: its own reference, and the package's size. */
public record Staged(String reference, long size) {}
