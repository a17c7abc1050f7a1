package pass.deposit.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import pass.deposit.model.content.Text;

/** Says which known word was probably meant. */
final class Spelling {
    private Spelling() {}

    static String suggest(String found, Collection<String> known) {
        if (known.isEmpty()) {
            return "Nothing is expected here";
        }
        String typed = Text.brief(found, 100).toLowerCase(Locale.ROOT);
        String nearest = Collections.min(
                known,
                Comparator.comparing(
                        word -> LevenshteinDistance.getDefaultInstance().apply(typed, word.toLowerCase(Locale.ROOT))));
        return "Did you mean \"" + nearest + "\"? Expected one of: " + String.join(", ", known);
    }
}
