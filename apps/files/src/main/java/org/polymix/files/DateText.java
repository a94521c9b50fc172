package org.polymix.files;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one written date, with any time of day. */
public final class DateText {
    private static final int LONGEST = 60;
    private static final double SECONDS = 86_400;

    /** Years of two digits below this are of this century, as in R and POSIX. */
    private static final int PIVOT = 69;

    private static final Pattern TIME =
            Pattern.compile("(?:t|,? +(?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?([ap]m)?"
                    + " ?(?:z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
    private static final Pattern DIGITS = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d\\d?)\\2 ?(\\d{1,4})\\.?");
    private static final String GAP = "(?:[-/., ]| de | of )*";
    private static final String NAME = "(?<month>\\p{L}{3,}+)";
    private static final String DAY = "(?<day>\\d\\d?)(?!\\d)(?:st|nd|rd|th|er)?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final Pattern[] NAMED = {
        Pattern.compile(DAY + GAP + NAME + GAP + YEAR),
        Pattern.compile(NAME + GAP + DAY + GAP + YEAR),
        Pattern.compile("(?<year>\\d{4})" + GAP + NAME + GAP + DAY),
        Pattern.compile(NAME + GAP + "(?<year>\\d{4})(?<day>)")
    };

    /** What comes first in a date that is all digits. */
    public enum First {
        DAY,
        MONTH,
        YEAR
    }

    private DateText() {}

    /** Returns the days since 1970 began, or NaN. A time with an offset is taken to UTC. */
    public static double parse(String text, First order) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String date = WEEKDAY.matcher(text.strip().toLowerCase(Locale.ROOT).replaceAll("\\h+", " "))
                .replaceFirst("");
        Matcher time = TIME.matcher(date);
        try {
            return time.find() ? day(date.substring(0, time.start()), order) + fraction(time) : day(date, order);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double day(String date, First order) {
        Matcher digits = DIGITS.matcher(date);
        if (digits.matches()) {
            String first = digits.group(1);
            String second = digits.group(3);
            String third = digits.group(4);
            if (first.length() > 2 || order == First.YEAR) {
                return day(first, Integer.parseInt(second), third);
            }
            return order == First.DAY
                    ? day(third, Integer.parseInt(second), first)
                    : day(third, Integer.parseInt(first), second);
        }
        for (Pattern pattern : NAMED) {
            Matcher parts = pattern.matcher(date);
            if (parts.matches()) {
                String day = parts.group("day");
                return day(parts.group("year"), month(parts.group("month")), day.isEmpty() ? "1" : day);
            }
        }
        return Double.NaN;
    }

    private static double day(String year, int month, String day) {
        if (year.length() % 2 != 0 || day.length() > 2) {
            return Double.NaN;
        }
        int written = Integer.parseInt(year);
        int century = year.length() > 2 ? 0 : written < PIVOT ? 2000 : 1900;
        return (double)
                LocalDate.of(century + written, month, Integer.parseInt(day)).toEpochDay();
    }

    /** Returns the number of the month whose name begins so, or 0. */
    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
                return month.getValue();
            }
        }
        int[] found = Stream.of("de", "fr", "es", "it", "pt", "nl")
                .map(Locale::forLanguageTag)
                .flatMap(locale -> Stream.of(Month.values())
                        .filter(month -> month.getDisplayName(TextStyle.FULL, locale)
                                .toLowerCase(Locale.ROOT)
                                .startsWith(name)))
                .mapToInt(Month::getValue)
                .distinct()
                .toArray();
        return found.length == 1 ? found[0] : 0;
    }

    private static double fraction(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        int minute = Integer.parseInt(time.group(2));
        double second = time.group(3) == null ? 0 : Numbers.parse(time.group(3).replace(',', '.'));
        String half = time.group(4);
        if (hour > (half == null ? 24 : 12) || minute > 59 || second >= 61) {
            return Double.NaN;
        }
        hour = half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0);
        int offset = time.group(5) == null ? 0 : ZoneOffset.of(time.group(5)).getTotalSeconds();
        return (3600 * hour + 60 * minute + second - offset) / SECONDS;
    }
}
