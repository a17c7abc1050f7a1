package pass.deposit.model.content;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an article appears. */
public record Venue(
        @Nullable String journal,
        @Nullable String nlmAbbreviation,
        List<Issn> issns,
        @Nullable String volume,
        @Nullable String issue,
        @Nullable String publisher) {}
