package pass.deposit.model.content;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name taken apart.
 *
 * @param titles the titles and degrees that were around it
 * @param certain whether it is plain where the family name begins
 * @param mayEndInInitials whether its last word is either initials or the family name, as in Okafor JA and Mei LI
 */
record ParsedName(
        List<String> given,
        String family,
        @Nullable String suffix,
        List<String> titles,
        boolean certain,
        boolean mayEndInInitials) {}
