package org.polymix.files.options;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.polymix.files.options.Option.Kind;

/**
 * How a front end spells the options in a message. A message names one in braces, alone or with a value as on the
 * command line: <code>{ml}</code>, <code>{algebra = direct}</code>, <code>{levels = grade=low,high}</code>.
 */
public enum Notation {
    /** {@code --levels grade=low,high}. */
    FLAGS,
    /** <code>levels = { "grade" = ["low", "high"] }</code>, for the options that a file has keys for. */
    KEYS,
    /** {@code levels = list("grade" = c("low", "high"))}. */
    R,
    /** <code>levels={"grade": ["low", "high"]}</code>. */
    PYTHON;

    /** Braces directly after a quote or a letter are the user's own. */
    private static final Pattern MENTION = Pattern.compile("(?<![^\\s(])\\{([A-Za-z][\\w.-]*)(?: = ([^{}]+))?}");

    /** Spells a message for the command line. */
    public static String flags(String message) {
        return FLAGS.spell(message, List.of());
    }

    /** Spells a message. The options give the form of each value, and any other takes a text. */
    public String spell(String message, List<Option> options) {
        return MENTION.matcher(message).replaceAll(found -> {
            Optional<Option> known = options.stream()
                    .filter(option -> option.name().equals(found.group(1)))
                    .findFirst();
            Option option = known.orElse(Option.of(found.group(1), Kind.TEXT, "", ""));
            boolean left = this == KEYS && known.isEmpty();
            return Matcher.quoteReplacement(left ? found.group() : spell(option, Optional.ofNullable(found.group(2))));
        });
    }

    private String spell(Option option, Optional<String> value) {
        String keyword = option.name().replace('-', '_');
        return switch (this) {
            case FLAGS ->
                "--" + option.name() + value.map(text -> " " + forShell(text)).orElse("");
            case KEYS ->
                value.map(text -> option.key() + " = " + literal(option, text)).orElse("'" + option.key() + "'");
            case R ->
                "`" + keyword + value.map(text -> " = " + literal(option, text)).orElse("") + "`";
            case PYTHON ->
                "`" + keyword + value.map(text -> "=" + literal(option, text)).orElse("") + "`";
        };
    }

    private static String forShell(String text) {
        if (text.matches("[\\w=,.+/-]+")) {
            return text;
        }
        return text.matches("(?s).*[\"$`].*") ? "'" + text + "'" : '"' + text + '"';
    }

    private String literal(Option option, String text) {
        if (option.kind() != Kind.PAIRS && option.kind() != Kind.LISTS) {
            return option.kind() == Kind.LIST && this == KEYS ? vector(List.of(text)) : scalar(text);
        }
        Map.Entry<String, List<String>> entry = OptionValues.parse(option, text);
        String name = scalar(entry.getKey());
        String value = option.kind() == Kind.LISTS
                ? vector(entry.getValue())
                : scalar(entry.getValue().get(0));
        return switch (this) {
            case R -> "list(" + name + " = " + value + ")";
            case PYTHON -> "{" + name + ": " + value + "}";
            default -> "{ " + name + " = " + value + " }";
        };
    }

    private String vector(List<String> texts) {
        String items = texts.stream().map(Notation::scalar).collect(Collectors.joining(", "));
        return this == R ? "c(" + items + ")" : "[" + items + "]";
    }

    private static String scalar(String text) {
        return text.contains("\"") ? "'" + text + "'" : '"' + text + '"';
    }
}
