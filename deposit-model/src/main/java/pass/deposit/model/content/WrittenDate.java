package pass.deposit.model.content;

import java.time.LocalDate;
import java.time.YearMonth;

/** A date, as exactly as it was written. */
public sealed interface WrittenDate {
    /** As much as is certain, in ISO 8601 form. */
    String iso();

    /** Known to the day. */
    record Day(LocalDate date) implements WrittenDate {
        @Override
        public String iso() {
            return date.toString();
        }
    }

    /** Known to the month. */
    record InMonth(YearMonth month) implements WrittenDate {
        @Override
        public String iso() {
            return month.toString();
        }
    }

    /** Known to the year. */
    record InYear(int year) implements WrittenDate {
        @Override
        public String iso() {
            return String.valueOf(year);
        }
    }

    /** Such as 03/04/2031, which Americans and Europeans read differently. */
    record Ambiguous(String text, LocalDate monthFirst, LocalDate dayFirst) implements WrittenDate {
        @Override
        public String iso() {
            return String.valueOf(monthFirst.getYear());
        }

        public String readings() {
            return "\"" + text + "\" can be read as " + monthFirst + " or as " + dayFirst;
        }
    }
}
