package pass.deposit.operations.action;

import pass.deposit.model.Repository;
import pass.deposit.workflow.spool.PackageBuilder;

/** What came of building a Submission's package for one repository. */
public sealed interface PackageResult {
    /** The caller must close the file, which deletes it from the spool. */
    record Packaged(Repository repository, PackageBuilder.Built file) implements PackageResult {}

    /** No package can be made in this repository's format, or in any. */
    record Unbuildable(Repository repository, Exception cause, boolean inAnyFormat) implements PackageResult {}

    /** None of the Submission's repositories that get a package is a wanted one. */
    record NoRecipient() implements PackageResult {}

    record NotSubmitted() implements PackageResult {}
}
