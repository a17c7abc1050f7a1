package pass.deposit.model.metadata;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.json.JsonMapper;

/** What the reader makes of metadata when PASS has nothing to add. */
record Reading(Article article, List<String> warnings) {
    static final LocalDate TODAY = LocalDate.of(2026, 12, 21);

    private static final PublicationRecords EMPTY = new PublicationRecords() {
        @Override
        public Optional<Publication> publication() {
            return Optional.empty();
        }

        @Override
        public Optional<Journal> journal() {
            return Optional.empty();
        }
    };

    static Reading of(String json) {
        Warnings warnings = new Warnings();
        return new Reading(MetadataReader.read(json, EMPTY, MetadataLimits.DEFAULT, TODAY, warnings), warnings.list());
    }

    static Reading of(String key, Object value) {
        return of(JsonMapper.shared().writeValueAsString(Map.of(key, value)));
    }
}
