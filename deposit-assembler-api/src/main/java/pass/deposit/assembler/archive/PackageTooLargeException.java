package pass.deposit.assembler.archive;

import java.io.IOException;

/** A package would pass the limit on its size. */
public final class PackageTooLargeException extends IOException {
    private static final long serialVersionUID = 1;

    public PackageTooLargeException(long limit) {
        super("its files come to more than the limit of " + limit
                + " bytes. Leave some out, or raise PASS_DEPOSIT_LIMITS_PACKAGE_BYTES");
    }
}
