package org.polymix.cli;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The library's hints name the flags of the command that usually meets them. These say the same for other commands. */
final class Hints {
    private static final String DECLARE = ", or if it holds labels, declare the column a factor ";
    private static final String FACTOR = "\\(--factor (?:\"([^\"]+)\"|(\\S+))\\)";
    private static final String LEVELS = "--levels (?:\"([^\"]+)\"|(\\S+?))(?=\\.?(?:\\s|$))";

    private Hints() {}

    /** A study states its model in its file. */
    static String inStudy(String message) {
        String text = replace(message, FACTOR, found -> "(factors = [\"" + value(found) + "\"] in its [[response]])");
        return replace(text, LEVELS, found -> "levels = { \"" + column(found) + "\" = [" + labels(found) + "] }")
                .replace("--weights", "the key 'weights'")
                .replaceAll("--censored ('[^']*')", "censored = $1")
                .replaceAll("--column (\\w+)=NAME", "columns = { $1 = \"NAME\" }")
                .replace("to --zero-inflated", "to the key 'zero-inflated'")
                .replaceAll("(?<=with |Try )(--ml|--dispersion fixed)", "$1 after the method's name");
    }

    /** A value-added model has only its fixed terms to say what a column is, and they do not reach its own columns. */
    static String inFixedTerms(String message) {
        String text = message.replaceAll(DECLARE + "\\(--factor (year|y)\\)", "");
        return replace(text, FACTOR, found -> "(factor(`" + value(found) + "`) in --fixed)");
    }

    /** A saved fit has settled what each column is, and what it is called. */
    static String afterSaving(String message) {
        return message.replaceAll(DECLARE + FACTOR, "")
                .replaceAll("give that with --column (\\w+)=NAME", "rename it to '$1'")
                .replaceAll("Choose one with --column (\\w+)=NAME", "Rename one to '$1'");
    }

    private static String replace(String message, String pattern, Function<MatchResult, String> replacement) {
        return Pattern.compile(pattern)
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
    }

    private static String value(MatchResult found) {
        return found.group(1) == null ? found.group(2) : found.group(1);
    }

    private static String column(MatchResult found) {
        return value(found).replaceFirst("=.*", "");
    }

    private static String labels(MatchResult found) {
        return Stream.of(value(found).replaceFirst("[^=]*=", "").split(",", -1))
                .map(label -> '"' + label + '"')
                .collect(Collectors.joining(", "));
    }
}
