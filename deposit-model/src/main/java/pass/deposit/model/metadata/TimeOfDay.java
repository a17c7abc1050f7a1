package pass.deposit.model.metadata;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A browser turns the midnight of a chosen day into UTC, which east of Greenwich falls on the day before. */
final class TimeOfDay {
    private static final int DAY = 24 * 60;
    /** The first midnight of each day is fourteen hours ahead of UTC. */
    private static final int FURTHEST_EAST = 14 * 60;

    private static final Pattern ZONED = Pattern.compile("(?<hour>\\d\\d?):(?<minute>\\d\\d)(?<seconds>:[\\d.,]++)?"
            + " ?(?<half>[ap]m)? ?(?=z|utc|gmt|[-+]\\d)(z|utc|gmt)?"
            + "((?<sign>[-+])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?.*");

    private TimeOfDay() {}

    /** Whether a date with this time, in lower case, may have been meant as the next day. */
    static boolean meansNextDay(String time, Dates.Purpose purpose) {
        Matcher parts = ZONED.matcher(time);
        if (!parts.matches()) {
            return false;
        }
        int hour = number(parts, "hour");
        if (parts.group("half") != null) {
            hour = hour % 12 + (parts.group("half").equals("pm") ? 12 : 0);
        }
        int minute = hour * 60 + number(parts, "minute");
        int offset =
                (number(parts, "hours") * 60 + number(parts, "minutes")) * ("-".equals(parts.group("sign")) ? -1 : 1);
        boolean embargo = purpose == Dates.Purpose.EMBARGO_END;
        if (offset != 0) {
            // The writer's zone is known. But DSpace would lift an embargo before that moment if it is tomorrow in UTC.
            return embargo && minute - offset >= DAY;
        }
        boolean midnightSomewhere =
                minute % 15 == 0 && !String.valueOf(parts.group("seconds")).matches(".*[1-9].*");
        return minute + FURTHEST_EAST >= DAY && (embargo || midnightSomewhere);
    }

    private static int number(Matcher parts, String group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
