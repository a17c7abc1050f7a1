package pass.deposit.operations.paper;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Funder;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Person;

/**
 * One award that paid for a paper.
 *
 * @param award with one number or none. Its funder is the primary one, or else the direct one
 * @param directFunder the body that passed the money on, if that is another
 */
public record Funding(Award award, @Nullable Funder directFunder) {
    /** The PI first, then the co-PIs. */
    public Stream<Person> investigators() {
        return Stream.concat(Stream.ofNullable(award.pi()), award.coPis().stream());
    }
}
