package pass.deposit.assembler.nihms;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;

/** NIHMS takes an embargo as whole months. They are rounded up, so that nothing is released early. */
final class EmbargoMonths {
    private static final int LONGEST = 12;

    private EmbargoMonths() {}

    static @Nullable Integer of(Article article, LocalDate today, Warnings warnings) {
        LocalDate end = article.embargoAfter(today).orElse(null);
        if (end == null) {
            return null;
        }
        LocalDate start = start(article.published(), end, today);
        long months = between(start, end);
        if (months > LONGEST) {
            warnings.add("The embargo until " + end + " is " + months + " months from " + start + ". NIHMS allows "
                    + LONGEST + ", so it was shortened to that.");
        } else if (months == 0) {
            warnings.add("The embargo ends on " + end + ", no later than the publication on " + start
                    + ", so NIHMS is told 0 months.");
        }
        return (int) Math.min(months, LONGEST);
    }

    private static LocalDate start(@Nullable WrittenDate published, LocalDate end, LocalDate today) {
        if (published instanceof WrittenDate.Ambiguous two) {
            if (Math.min(between(two.monthFirst(), end), LONGEST) != Math.min(between(two.dayFirst(), end), LONGEST)) {
                throw new UnusableSubmissionException("NIHMS counts the embargo from publicationDate, and "
                        + two.readings() + ". Write it as yyyy-MM-dd in the Submission's metadata");
            }
            return two.monthFirst();
        }
        return published instanceof WrittenDate.Day day ? day.date() : today;
    }

    private static long between(LocalDate start, LocalDate end) {
        long whole = Math.max(0, ChronoUnit.MONTHS.between(start, end));
        return start.plusMonths(whole).isBefore(end) ? whole + 1 : whole;
    }
}
