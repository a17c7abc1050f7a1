package pass.deposit.assembler;

import java.io.IOException;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Warnings;

/** Takes a package's entries, one after the other. */
public interface PackageWriter {
    /** Streams a Submission's file into the package. */
    WrittenEntry add(String path, DepositFile file) throws IOException;

    /** Adds a file that the format itself makes. */
    WrittenEntry add(String path, byte[] bytes) throws IOException;

    /** What is added here is kept in the delivery record. */
    Warnings warnings();
}
