package pass.deposit.model.metadata;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;
import tools.jackson.databind.JsonNode;

/** Reads the embargo's end. A file made public cannot be taken back, so every doubt is an error or a later date. */
final class EmbargoEnd {
    private static final String KEY = "Embargo-end-date";
    private static final String CURE = ". Write it as yyyy-MM-dd in the Submission's metadata";

    private EmbargoEnd() {}

    static @Nullable LocalDate read(MetadataBlob blob, LocalDate today, Warnings warnings) {
        String text = blob.line(KEY);
        if (text == null) {
            requireNoEmbargo(blob);
            return null;
        }
        Dates.Reading reading =
                Dates.read(text, Dates.Purpose.EMBARGO_END, today).orElseThrow(() -> notADate(text));
        WrittenDate written = reading.date();
        LocalDate end = written.latest();
        if (written instanceof WrittenDate.Ambiguous two && end.isAfter(today)) {
            throw new UnusableSubmissionException(KEY + " " + two.readings() + CURE);
        }
        if (!end.isAfter(today)) {
            warnings.add("No embargo applies, because " + KEY + " " + Text.quoted(text) + " has passed.");
        } else if (!(written instanceof WrittenDate.Day)) {
            warnings.add(KEY + " " + Text.quoted(text) + " names no day, so the embargo lasts until " + end + ".");
        } else if (reading.assumed()) {
            warnings.add("Read " + KEY + " " + Text.quoted(text) + " as " + end + ".");
        }
        return end;
    }

    private static void requireNoEmbargo(MetadataBlob blob) {
        JsonNode value = blob.node(KEY);
        if (value.isContainer() && !value.isEmpty()) {
            throw notADate(value.toString());
        }
        if (String.valueOf(blob.line("under-embargo")).matches("(?i)true|yes|1")) {
            throw new UnusableSubmissionException(
                    "under-embargo is true, but there is no " + KEY + CURE + ", or set under-embargo to false");
        }
    }

    private static UnusableSubmissionException notADate(String text) {
        return new UnusableSubmissionException(KEY + " " + Text.quoted(text) + " is not a date" + CURE);
    }
}
