package pass.deposit.workflow.spool;

import java.io.IOException;
import java.nio.file.Path;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.record.Shipment;
import pass.deposit.store.FileSource;
import pass.deposit.workflow.platform.Platform;

/** Builds whole packages in the spool, before any repository is contacted. */
public final class PackageBuilder {
    private final FileSource origin;
    private final Spool spool;
    private final long sizeLimit;
    private final Platform platform;

    /** A package, which is deleted on closing. */
    public record Built(SpooledPackage spooled) implements AutoCloseable {
        public Shipment shipment() {
            return new Shipment(spooled.article().embargoEnd(), spooled.files());
        }

        @Override
        public void close() {
            new Spool.Scratch(spooled.file()).close();
        }
    }

    public PackageBuilder(FileSource origin, Spool spool, SubmissionLimits limits, Platform platform) {
        this.origin = origin;
        this.spool = spool;
        this.sizeLimit = limits.packageBytes();
        this.platform = platform;
    }

    /** A source of one Submission's files. It is {@code shared} if several packages will be built from it. */
    public SpooledContent files(boolean shared) {
        return new SpooledContent(origin, spool, platform.newLock(), shared, sizeLimit);
    }

    public Built build(Assembler assembler, DepositSubmission contents, ContentSource files, String name)
            throws IOException {
        Spool.Scratch file = spool.newFile();
        try {
            return new Built(new Packager(assembler, files, sizeLimit)
                    .build(contents, name, platform.clock().instant(), file.path()));
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    public Path folder() {
        return spool.folder();
    }
}
