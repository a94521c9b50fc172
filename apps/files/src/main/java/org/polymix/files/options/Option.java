package org.polymix.files.options;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;

/**
 * The one statement of an option. Its flag, its key in a model file, a study and a saved fit, its keyword in R and
 * Python, its check and its help all follow from it.
 *
 * @param name the flag without its dashes
 * @param label what stands for the value in the help
 */
public record Option(String name, Kind kind, String label, String help, Map<Trait, String> traits) {
    /** The form of a value. The examples are those of the command line. */
    public enum Kind {
        FLAG,
        TEXT,
        /** One of the words of the label, which bars part. */
        CHOICE,
        /** A whole number of at least 1. */
        COUNT,
        WHOLE,
        PROBABILITY,
        /** {@code a,b}, which adds to what an earlier source gave. */
        LIST,
        /** A text each time that it is given, in place of all that an earlier source gave. */
        TEXTS,
        /** {@code name ~ terms}, once for each name. */
        FORMULAS,
        /** {@code name=value}, once for each name. */
        PAIRS,
        /** {@code name=a,b}, once for each name. */
        LISTS;

        /** Tells whether it may be given several times. */
        public boolean isRepeated() {
            return compareTo(LIST) >= 0;
        }

        boolean isKeyed() {
            return compareTo(FORMULAS) >= 0;
        }
    }

    /** What only some options have. */
    public enum Trait {
        /** The value that it has unless it is given. */
        DEFAULT,
        /** Any text, if a command cannot do without it. */
        REQUIRED,
        /** A flag of one letter. */
        SHORT_FLAG,
        /** Its key in a model file or a study, if that is not its name. */
        KEY,
        /** Its key in a saved fit, if that is not the other. */
        SAVED_KEY,
        /** The word under which a summary's heading shows it. */
        HEADING,
        /** What its text refers to, which R and Python must know: a file, terms, a variable or a covariance. */
        REFERS_TO
    }

    /** Returns an option. */
    public static Option of(String name, Kind kind, String label, String help) {
        return new Option(name, kind, label, help, Map.of());
    }

    /** Returns an option that is true or false. */
    public static Option flag(String name, String help) {
        return of(name, Kind.FLAG, "", help);
    }

    /** Returns an option that names a file. */
    public static Option file(String name, String label, String help) {
        return of(name, Kind.TEXT, label, help).with(Trait.REFERS_TO, "file");
    }

    /** Returns an option whose values are an enum's constants, in lower case. */
    public static Option choice(String name, Class<? extends Enum<?>> type, String help) {
        String label = Stream.of(type.getEnumConstants()).map(Option::word).collect(Collectors.joining("|"));
        return of(name, Kind.CHOICE, label, help);
    }

    /** Returns the option of a name, or refuses the name. */
    public static Option named(String name, List<Option> options) {
        List<String> names = options.stream().map(Option::name).toList();
        if (!names.contains(name)) {
            throw InvalidInputException.unknown("option", name, names);
        }
        return options.get(names.indexOf(name));
    }

    /** Spells a constant as a user does. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns it with one more trait. */
    public Option with(Trait trait, String value) {
        Map<Trait, String> all = new HashMap<>(traits);
        all.put(trait, value);
        return new Option(name, kind, label, help, Map.copyOf(all));
    }

    /** Returns it with a default. */
    public Option orElse(String value) {
        return with(Trait.DEFAULT, value);
    }

    /** Returns a trait, if it has it. */
    public Optional<String> trait(Trait trait) {
        return Optional.ofNullable(traits.get(trait));
    }

    /** Returns its key in a model file or a study. */
    public String key() {
        return trait(Trait.KEY).orElse(name);
    }

    /** Returns its key in a saved fit. */
    public String savedKey() {
        return trait(Trait.SAVED_KEY).orElse(key());
    }

    /** Returns the help, with what follows from the kind and the default. */
    public String description() {
        return help
                + (kind.isRepeated() && kind != Kind.LIST ? " May be repeated." : "")
                + trait(Trait.DEFAULT).map(value -> " Default: " + value + ".").orElse("");
    }

    /** Names it in a message, as a {@link Notation} expects. */
    @Override
    public String toString() {
        return "{" + name + "}";
    }

    /** Returns one text as it is kept, or refuses it. */
    String checked(String text) {
        return switch (kind) {
            case FLAG -> require(text, List.of("true", "false").contains(text), "is true or false");
            case CHOICE -> chosen(text);
            case COUNT -> require(text, text.matches("\\+?0*[1-9]\\d{0,8}"), "is a whole number of at least 1");
            case WHOLE -> require(text, isLong(text), "is a whole number");
            case PROBABILITY -> {
                double number = Numbers.parse(text);
                yield require(text, number > 0 && number < 1, "lies between 0 and 1, as 0.95 does");
            }
            default -> text;
        };
    }

    private String chosen(String text) {
        List<String> words = List.of(label.split("\\|", -1));
        String word = text.toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw new InvalidInputException(
                    this + " cannot be '" + text + "'. Choose from: " + String.join(", ", words) + ".");
        }
        return word;
    }

    private String require(String text, boolean valid, String wanted) {
        if (!valid) {
            throw new InvalidInputException(this + " " + wanted + ", and cannot be '" + text + "'.");
        }
        return text;
    }

    private static boolean isLong(String text) {
        return text.matches("[-+]?\\d{1,19}") && new BigInteger(text).bitLength() < Long.SIZE;
    }
}
