package pass.deposit.model.content;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** A date, as exactly as it was written. */
public sealed interface WrittenDate {
    /** As much as is certain, in ISO 8601 form. */
    String iso();

    /** The first day that it can mean. */
    default LocalDate earliest() {
        return span().get(0);
    }

    /** The last day that it can mean. */
    default LocalDate latest() {
        return span().get(1);
    }

    private List<LocalDate> span() {
        if (this instanceof InYear in) {
            return List.of(LocalDate.of(in.year(), 1, 1), LocalDate.of(in.year(), 12, 31));
        }
        if (this instanceof InMonth in) {
            return List.of(in.month().atDay(1), in.month().atEndOfMonth());
        }
        if (this instanceof Ambiguous two) {
            return Stream.of(two.monthFirst(), two.dayFirst()).sorted().toList();
        }
        return List.of(((Day) this).date(), ((Day) this).date());
    }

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
