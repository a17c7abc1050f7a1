package pass.deposit.model.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Optional;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;

/** Any metadata is read, or refused with a reason. */
public final class MetadataFuzz {
    private static final Catalogue EMPTY = new Catalogue() {
        @Override
        public Optional<Publication> publication() {
            return Optional.empty();
        }

        @Override
        public Optional<Journal> journal() {
            return Optional.empty();
        }
    };

    private MetadataFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            MetadataReader.read(
                    new String(input, UTF_8),
                    EMPTY,
                    MetadataLimits.DEFAULT,
                    LocalDate.of(2026, 12, 21),
                    new Warnings());
        } catch (UnusableSubmissionException refusal) {
            assertThat(refusal).hasMessageContaining("metadata");
        }
    }
}
