package pass.deposit.model.content;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A grant, with its primary funder and its investigators. */
public record Award(
        @Nullable String number,
        @Nullable String funderName,
        @Nullable String funderKey,
        @Nullable Person pi,
        List<Person> coPis) {}
