package pass.deposit.operations.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Deposits over time as stacked bars, which the template {@code report/chart.html} draws. A bar is one unit wide, and a
 * Deposit is one unit high.
 *
 * @param period that of one bar, such as "day"
 */
public record DepositChart(String period, LocalDate first, LocalDate last, int highest, List<Bar> bars) {
    public static final List<String> STACKING = List.of("accepted", "submitted", "pending", "rejected", "failed");

    private static final int FEWEST_BARS = 14;
    private static final int MOST_BARS = 60;

    /** One period. */
    public record Bar(String tip, List<BarPart> parts) {}

    /** The Deposits of one period that have one status. */
    public record BarPart(String status, int top, int count) {}

    /** One Deposit. */
    public record Dated(LocalDate day, String status) {}

    public static DepositChart of(List<ReportEntry> entries, Instant now) {
        return ofDays(
                entries.stream()
                        .filter(ReportEntry::isDeposit)
                        .map(entry -> new Dated(
                                LocalDate.ofInstant(now.minus(entry.ageAt(now).orElse(Duration.ZERO)), ZoneOffset.UTC),
                                entry.status())),
                LocalDate.ofInstant(now, ZoneOffset.UTC));
    }

    /** A day that is still to come counts as today. */
    public static DepositChart ofDays(Stream<Dated> deposits, LocalDate today) {
        Map<LocalDate, Map<String, Integer>> days = new HashMap<>();
        deposits.forEach(
                one -> days.computeIfAbsent(one.day().isAfter(today) ? today : one.day(), first -> new HashMap<>())
                        .merge(one.status(), 1, Integer::sum));
        days.putIfAbsent(today.minusDays(FEWEST_BARS - 1), Map.of());
        LocalDate first = Collections.min(days.keySet());
        ChronoUnit unit = Stream.of(ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS)
                .filter(candidate -> candidate.between(first, today) < MOST_BARS)
                .findFirst()
                .orElse(ChronoUnit.YEARS);

        Map<LocalDate, Map<String, Integer>> periods = new TreeMap<>();
        for (LocalDate start = start(first, unit); !start.isAfter(today); start = start.plus(1, unit)) {
            periods.put(start, new HashMap<>());
        }
        days.forEach((day, counts) -> counts.forEach(
                (status, count) -> requireNonNull(periods.get(start(day, unit))).merge(status, count, Integer::sum)));
        int highest = periods.values().stream()
                .mapToInt(counts -> counts.values().stream().reduce(0, Integer::sum))
                .max()
                .orElse(0);
        List<Bar> bars = periods.entrySet().stream()
                .map(period -> bar(period.getKey(), period.getValue(), highest))
                .toList();
        return new DepositChart(
                unit.name().toLowerCase(Locale.ROOT).replaceFirst("s$", ""), start(first, unit), today, highest, bars);
    }

    public String viewBox() {
        return "0 0 " + bars.size() + " " + Math.max(1, highest);
    }

    private static LocalDate start(LocalDate day, ChronoUnit period) {
        return switch (period) {
            case WEEKS -> day.with(DayOfWeek.MONDAY);
            case MONTHS -> day.withDayOfMonth(1);
            case YEARS -> day.withDayOfYear(1);
            default -> day;
        };
    }

    private static Bar bar(LocalDate start, Map<String, Integer> counts, int highest) {
        List<BarPart> parts = new ArrayList<>();
        int top = highest;
        for (String status : STACKING) {
            int count = counts.getOrDefault(status, 0);
            if (count > 0) {
                top -= count;
                parts.add(new BarPart(status, top, count));
            }
        }
        return new Bar(
                start
                        + parts.stream()
                                .map(part -> ", " + part.count() + " " + part.status())
                                .collect(joining()),
                parts);
    }
}
