package pass.deposit.assembler;

import pass.deposit.model.content.DepositFile;

/** A Submission's file, and the name that it has in a package. */
public record NamedFile(String name, DepositFile file) {}
