package pass.deposit.model.metadata;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.WrittenDate;

/** Reads dates as people and forms write them, and never as earlier than they were meant. Month names are English. */
final class Dates {
    /** What is longer is no date. */
    private static final int LONGEST = 200;

    private static final Pattern TIME = Pattern.compile("(?<=\\d)(t|,? (at )?)(?<time>\\d{1,2}:\\d{2}.*)$");
    private static final Pattern FILLER = Pattern.compile(
            "(?<=\\d)(st|nd|rd|th)\\b|\\b(of|the|undefined|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)\\b");
    private static final Pattern WORD = Pattern.compile("[a-z]+|[0-9]+");
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(1[6-9]|2[01])\\d\\d(?!\\d)");
    private static final Pattern SHORT_YEAR_LAST = Pattern.compile(".*\\D\\d\\d\\W*");
    private static final Pattern COULD_BE_ISO =
            Pattern.compile(" *\\d\\d\\p{Pd}(0?[1-9]|1[0-2])\\p{Pd}([0-2]\\d|3[01]) *");

    /** What the date is for, which decides what a doubt means. */
    enum Purpose {
        PUBLICATION,
        EMBARGO_END
    }

    /** A date, and whether its century or its time zone had to be assumed. */
    record Reading(WrittenDate date, boolean assumed) {}

    private Dates() {}

    static Optional<Reading> read(String text, Purpose purpose, LocalDate today) {
        String whole = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher time = TIME.matcher(whole);
        boolean timed = whole.length() <= LONGEST && time.find();
        String plain = FILLER.matcher(timed ? whole.substring(0, time.start()) : whole)
                .replaceAll(" ")
                .replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        if (whole.length() > LONGEST || !plain.matches("[a-z0-9 ,./'\\p{Pd}年月日]+")) {
            return Optional.empty();
        }
        List<String> words = new ArrayList<>(
                WORD.matcher(plain).results().map(MatchResult::group).toList());
        boolean shortYear = hasShortYear(plain, words);
        if (shortYear) {
            int year = 2000 + Integer.parseInt(words.get(2));
            boolean lastCentury = purpose == Purpose.PUBLICATION && year > today.getYear() + 10;
            words.set(2, String.valueOf(lastCentury ? year - 100 : year));
        }
        try {
            WrittenDate date = read(text, words);
            if (timed && date instanceof WrittenDate.Day day && TimeOfDay.meansNextDay(time.group("time"), purpose)) {
                return Optional.of(new Reading(new WrittenDate.Day(day.date().plusDays(1)), true));
            }
            return Optional.ofNullable(date).map(found -> new Reading(found, shortYear));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** The form's date picker writes 06/30/27. With hyphens, as in 27-06-30, the year could as well be first. */
    private static boolean hasShortYear(String plain, List<String> words) {
        return List.of("nnn", "nMn", "Mnn")
                        .contains(words.stream().map(Dates::shape).collect(joining()))
                && SHORT_YEAR_LAST.matcher(plain).matches()
                && !COULD_BE_ISO.matcher(plain).matches()
                && !plain.contains("年");
    }

    /** The year in a text such as "Fall 2016". */
    static Optional<WrittenDate> yearIn(String text) {
        return YEAR.matcher(text)
                .results()
                .findFirst()
                .map(year -> new WrittenDate.InYear(Integer.parseInt(year.group())));
    }

    private static @Nullable WrittenDate read(String text, List<String> words) {
        String shape = words.stream().map(Dates::shape).collect(joining());
        int[] n = words.stream()
                .mapToInt(word -> word.matches("\\d{1,4}") ? Integer.parseInt(word) : month(word))
                .toArray();
        return switch (shape) {
            case "Y" -> new WrittenDate.InYear(n[0]);
            case "Yn", "YM" -> new WrittenDate.InMonth(YearMonth.of(n[0], n[1]));
            case "nY", "MY" -> new WrittenDate.InMonth(YearMonth.of(n[1], n[0]));
            case "Ynn", "YMn" -> new WrittenDate.Day(LocalDate.of(n[0], n[1], n[2]));
            case "nMY" -> new WrittenDate.Day(LocalDate.of(n[2], n[1], n[0]));
            case "MnY" -> new WrittenDate.Day(LocalDate.of(n[2], n[0], n[1]));
            case "nnY" -> eitherOrder(text, n[0], n[1], n[2]);
            default -> null;
        };
    }

    private static WrittenDate eitherOrder(String text, int first, int second, int year) {
        if (first > 12 || second > 12 || first == second) {
            return new WrittenDate.Day(LocalDate.of(year, Math.min(first, second), Math.max(first, second)));
        }
        return new WrittenDate.Ambiguous(text, LocalDate.of(year, first, second), LocalDate.of(year, second, first));
    }

    /** Y for a year, n for a small number, M for a month's name. */
    private static String shape(String word) {
        if (YEAR.matcher(word).matches() || word.equals("9999")) {
            return "Y";
        }
        if (word.matches("\\d{1,2}")) {
            return "n";
        }
        return month(word) > 0 ? "M" : "?";
    }

    private static int month(String word) {
        return Arrays.stream(Month.values())
                .filter(month -> word.length() >= 3
                        && month.name().toLowerCase(Locale.ROOT).startsWith(word))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }
}
