package org.polymix.files.options;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;

/** The checked values of some options, from whatever source. Immutable. */
public final class OptionValues {
    /** No option is given. */
    public static final OptionValues NONE = new OptionValues(Map.of());

    /** The texts of each option, by name. The kinds that have no names keep theirs under the empty one. */
    private final Map<Option, Map<String, List<String>>> values;

    private OptionValues(Map<Option, Map<String, List<String>>> values) {
        this.values = values;
    }

    /** Returns the values that a command line gives, as a text for each time that an option is there. */
    public static OptionValues of(Map<Option, List<String>> texts) {
        OptionValues all = NONE;
        for (Map.Entry<Option, List<String>> option : texts.entrySet()) {
            all = all.with(option.getKey(), option.getValue());
        }
        return all;
    }

    /** Returns these with an option set as on the command line, by a text for each time that it is given. */
    public OptionValues with(Option option, List<String> texts) {
        Map<String, List<String>> entries = new LinkedHashMap<>();
        for (String text : texts) {
            Map.Entry<String, List<String>> entry = parse(option, text);
            entries.merge(
                    entry.getKey(), entry.getValue(), (earlier, later) -> both(option, entry.getKey(), earlier, later));
        }
        return with(option, entries);
    }

    /** Returns these with an option that takes one text. */
    public OptionValues with(Option option, String text) {
        return with(option, List.of(text));
    }

    /** Returns these with an option's texts by name, which are not split at commas. */
    public OptionValues with(Option option, Map<String, List<String>> entries) {
        Map<String, List<String>> own = new LinkedHashMap<>(entries(option));
        entries.forEach((name, texts) -> {
            Stream<String> earlier = option.kind() == Kind.LIST ? list(option).stream() : Stream.empty();
            own.put(
                    name,
                    Stream.concat(earlier, texts.stream().map(option::checked)).toList());
        });
        Map<Option, Map<String, List<String>>> all = new LinkedHashMap<>(values);
        all.put(option, Collections.unmodifiableMap(own));
        return own.isEmpty() ? this : new OptionValues(all);
    }

    /** Returns these as a later source overrides them. */
    public OptionValues overriddenBy(OptionValues later) {
        OptionValues all = this;
        for (Option option : later.given()) {
            all = all.with(option, later.entries(option));
        }
        return all;
    }

    /** Returns the values of only some options. */
    public OptionValues only(Collection<Option> options) {
        Map<Option, Map<String, List<String>>> kept = new LinkedHashMap<>(values);
        kept.keySet().retainAll(options);
        return new OptionValues(kept);
    }

    /** Returns the options that were given. */
    public List<Option> given() {
        return List.copyOf(values.keySet());
    }

    /** Tells whether an option was given. */
    public boolean has(Option option) {
        return values.containsKey(option);
    }

    /** Returns an option's text, or else its default. */
    public Optional<String> find(Option option) {
        return list(option).stream().findFirst().or(() -> option.trait(Trait.DEFAULT));
    }

    /** Returns the text of an option that is required or has a default. */
    public String text(Option option) {
        return find(option).orElseThrow();
    }

    /** Tells whether a flag is on. */
    public boolean flag(Option option) {
        return find(option).map(Boolean::valueOf).orElse(false);
    }

    /** Returns a count that is given or has a default. */
    public Optional<Integer> count(Option option) {
        return find(option).map(Integer::valueOf);
    }

    /** Returns the constant that is chosen, or is the default. */
    public <E extends Enum<E>> Optional<E> choice(Option option, Class<E> type) {
        return find(option)
                .map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_')));
    }

    /** Returns all of an option's texts, without their names. */
    public List<String> list(Option option) {
        return entries(option).values().stream().flatMap(List::stream).toList();
    }

    /** Returns an option's text for each name. */
    public Map<String, String> pairs(Option option) {
        Map<String, String> pairs = new LinkedHashMap<>();
        entries(option).forEach((name, texts) -> pairs.put(name, texts.get(0)));
        return Collections.unmodifiableMap(pairs);
    }

    /** Returns an option's texts for each name. */
    public Map<String, List<String>> entries(Option option) {
        return values.getOrDefault(option, Map.of());
    }

    /** Writes an option's value as on the command line. */
    public List<String> written(Option option) {
        return option.kind() == Kind.PAIRS || option.kind() == Kind.LISTS
                ? entries(option).entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + String.join(",", entry.getValue()))
                        .toList()
                : list(option);
    }

    static Map.Entry<String, List<String>> parse(Option option, String text) {
        if (option.kind() == Kind.FORMULAS) {
            return Map.entry(text.split("~", 2)[0].replace("`", "").strip(), List.of(text));
        }
        if (!option.kind().isKeyed()) {
            return Map.entry("", option.kind() == Kind.LIST ? items(text) : List.of(text));
        }
        int equals = text.indexOf('=');
        String value = text.substring(equals + 1).strip();
        if (equals < 1 || value.isEmpty()) {
            throw new InvalidInputException(option + " takes " + option.label() + ", but got '" + text + "'.");
        }
        return Map.entry(
                text.substring(0, equals).strip(), option.kind() == Kind.LISTS ? items(value) : List.of(value));
    }

    private static List<String> items(String list) {
        return Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Joins what one source gives twice, unless one of the two would be lost. */
    private static List<String> both(Option option, String name, List<String> earlier, List<String> later) {
        if (option.kind().isRepeated() && !option.kind().isKeyed()) {
            return Stream.concat(earlier.stream(), later.stream()).toList();
        }
        if (!earlier.equals(later)) {
            throw new InvalidInputException(option + " is given " + (name.isEmpty() ? "" : "twice for '" + name + "', ")
                    + "as both " + String.join(",", earlier) + " and " + String.join(",", later) + ". Drop one.");
        }
        return earlier;
    }
}
