package pass.deposit.workflow.status;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;

/** A reason to think that the address which a person gave is not that of this Deposit's item. */
public sealed interface ItemDoubt {
    /** What a person says yes to, when they go on all the same. */
    enum Kind implements WireValue {
        OTHER_PAPER,
        TAKEN,
        ELSEWHERE,
        NOT_COMPARED,
        NOT_SEARCHED
    }

    Kind kind();

    /** A site on Fedora may have no index at all, so a search that is away is told, and stops nothing. */
    default boolean needsSecondYes() {
        return kind() != Kind.NOT_SEARCHED;
    }

    /** The item has neither the paper's DOI nor its title, but this title. */
    record OtherPaper(String title) implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.OTHER_PAPER;
        }
    }

    /** The item has the paper's title, as an erratum or another year's editorial may, but not its DOI. */
    record OtherDoi(String ofItem, String ofPaper) implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.OTHER_PAPER;
        }
    }

    /** The address is not the repository's, so it cannot be looked up there. */
    record Elsewhere() implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.ELSEWHERE;
        }
    }

    /** Another Deposit, of a paper with this title, is linked to the item. */
    record Taken(URI deposit, @Nullable String title) implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.TAKEN;
        }
    }

    /** The repository can be asked, and did not tell. */
    record NotCompared(String why) implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.NOT_COMPARED;
        }
    }

    /** PASS could not be searched for another Deposit that has the item. */
    record NotSearched(String why) implements ItemDoubt {
        @Override
        public Kind kind() {
            return Kind.NOT_SEARCHED;
        }
    }
}
