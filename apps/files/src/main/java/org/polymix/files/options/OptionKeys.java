package org.polymix.files.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.TomlSection;

/** Options as the keys of files: read from TOML, and kept in the JSON of a saved fit. */
public final class OptionKeys {
    private OptionKeys() {}

    /** Returns the keys that a section may have: those of some options, and others. */
    public static List<String> of(List<Option> options, String... others) {
        return Stream.concat(Stream.of(others), options.stream().map(Option::key))
                .toList();
    }

    /** Reads those of some options that a section has. */
    public static OptionValues read(TomlSection section, List<Option> options) {
        OptionValues values = OptionValues.NONE;
        for (Option option : options) {
            if (section.has(option.key())) {
                values = read(section, option, values);
            }
        }
        return values;
    }

    /** Does some work on a section's options. A refusal gets its place, and names them by their keys. */
    public static <T> T within(TomlSection section, List<Option> options, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw section.refuse(Notation.KEYS.spell(e.getMessage(), options));
        }
    }

    private static OptionValues read(TomlSection section, Option option, OptionValues values) {
        Map<String, List<String>> entries = entries(section, option);
        return within(
                section,
                List.of(option),
                () -> option.kind() == Option.Kind.FORMULAS
                        ? values.with(option, entries.getOrDefault("", List.of()))
                        : values.with(option, entries));
    }

    private static Map<String, List<String>> entries(TomlSection section, Option option) {
        String key = option.key();
        return switch (option.kind()) {
            case FLAG -> Map.of("", List.of(Boolean.toString(section.flag(key))));
            case TEXT, CHOICE -> Map.of("", List.of(section.word(key)));
            case COUNT, WHOLE, PROBABILITY -> Map.of("", List.of(TomlSection.label(section.number(key))));
            case LIST, TEXTS, FORMULAS -> Map.of("", section.words(key));
            case PAIRS, LISTS -> {
                boolean lists = option.kind() == Option.Kind.LISTS;
                TomlSection named =
                        section.section(key, key + (lists ? " = { name = [\"a\", \"b\"] }" : " = { name = \"a\" }"));
                Map<String, List<String>> entries = new LinkedHashMap<>();
                named.keys().forEach(name -> entries.put(name, lists ? named.words(name) : List.of(named.word(name))));
                yield entries;
            }
        };
    }

    /** Adds to a saved fit those of some options that were given. */
    public static void save(OptionValues values, List<Option> options, Json json) {
        for (Option option : options.stream().filter(values::has).toList()) {
            json.put(
                    option.savedKey(),
                    switch (option.kind()) {
                        case FLAG -> values.flag(option);
                        case LIST, TEXTS, FORMULAS -> values.list(option);
                        case PAIRS -> values.pairs(option);
                        case LISTS -> values.entries(option);
                        default -> values.text(option);
                    });
        }
    }

    /** Reads what {@link #save} wrote. */
    public static OptionValues load(Node saved, List<Option> options) {
        OptionValues values = OptionValues.NONE;
        for (Option option : options) {
            if (saved.has(option.savedKey())) {
                values = load(saved.get(option.savedKey()), option, values);
            }
        }
        return values;
    }

    private static OptionValues load(Node node, Option option, OptionValues values) {
        return switch (option.kind()) {
            case FLAG -> values.with(option, Boolean.toString(node.flag()));
            case LIST, TEXTS -> values.with(option, Map.of("", node.texts()));
            case FORMULAS -> values.with(option, node.texts());
            case PAIRS -> values.with(option, node.map(value -> List.of(value.text())));
            case LISTS -> values.with(option, node.map(Node::texts));
            default -> values.with(option, node.text());
        };
    }
}
