package pass.deposit.model;

import org.jspecify.annotations.Nullable;

/** What NIHMS has said of one package. */
public interface NihmsResult {
    /** The package's name without its extension, if NIHMS gave it. */
    @Nullable
    String packageId();

    /** NIHMS's own word, such as INFO or ERROR. */
    String level();

    String text();

    /** NIHMS's id for the manuscript, if it has made one of this package. */
    @Nullable
    String manuscriptId();
}
