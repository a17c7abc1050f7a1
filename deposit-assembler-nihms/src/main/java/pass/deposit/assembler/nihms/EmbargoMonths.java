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
    private static final String POLICY = "NIH's Public Access Policy allows no embargo for a manuscript accepted on or"
            + " after 1 July 2025. The embargo was sent to NIHMS as asked.";

    private EmbargoMonths() {}

    static @Nullable Integer of(Article article, LocalDate today, Warnings warnings) {
        LocalDate end = article.embargoAfter(today).orElse(null);
        if (end == null) {
            return null;
        }
        LocalDate start = start(article.published(), end, today, warnings);
        long months = between(start, end);
        if (months > LONGEST) {
            warnings.addFirst("The embargo until " + end + " is " + months + " months from " + start + ". NIHMS allows "
                    + LONGEST + ", so it was shortened to that.");
        }
        warnings.addFirst(
                months == 0
                        ? "The embargo ends on " + end + ", no later than the publication on " + start
                                + ", so NIHMS is told 0 months."
                        : POLICY);
        return (int) Math.min(months, LONGEST);
    }

    /** The earlier the start, the more months: so counting from the first possible day never releases a file early. */
    private static LocalDate start(@Nullable WrittenDate published, LocalDate end, LocalDate today, Warnings warnings) {
        if (published == null) {
            warnings.addFirst("There is no publicationDate, so NIHMS's months are counted from " + today
                    + ". If the article appeared before that, NIHMS may release it before " + end + ".");
            return today;
        }
        LocalDate start = published.earliest();
        if (published instanceof WrittenDate.Ambiguous two) {
            if (Math.min(between(start, end), LONGEST) != Math.min(between(two.latest(), end), LONGEST)) {
                throw new UnusableSubmissionException("NIHMS counts the embargo from publicationDate, and "
                        + two.readings() + ". Write it as yyyy-MM-dd in the Submission's metadata");
            }
        } else if (!start.equals(published.latest())) {
            warnings.add("The publicationDate " + published.iso() + " names no day, so NIHMS's months are counted from "
                    + start + ".");
        }
        return start;
    }

    private static long between(LocalDate start, LocalDate end) {
        long whole = Math.max(0, ChronoUnit.MONTHS.between(start, end));
        return start.plusMonths(whole).isBefore(end) ? whole + 1 : whole;
    }
}
