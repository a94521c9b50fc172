package org.polymix.formulas.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.files.TomlSection;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.internal.ReadingSettings;

/** The keys of a {@code [[response]]} that model files and study files share. */
public final class ResponseSection {
    /** Those keys. */
    public static final List<String> KEYS = List.of(
            "data",
            "sheet",
            "dates",
            "formula",
            "family",
            "name",
            "residual",
            "weights",
            "factors",
            "levels",
            "link",
            "parameter",
            "zero-inflated",
            "truncated",
            "censored",
            "columns",
            "with");

    private ResponseSection() {}

    /** Returns the options for reading its data. */
    public static ReadOptions reading(TomlSection section, ReadOptions general) {
        ReadOptions options = general;
        for (String name : ReadingSettings.NAMES) {
            boolean overridden = name.equals("dates") && general.dateOrder().isPresent();
            if (section.has(name) && !overridden) {
                options = ReadingSettings.with(options, name, setting(section, name));
            }
        }
        return options;
    }

    private static String setting(TomlSection section, String name) {
        return name.equals("skip") ? TomlSection.label(section.number(name)) : section.text(name);
    }

    /**
     * Returns a response's further tables by name, each as a section with the keys that state its data. The response's
     * own come in the place of the whole file's.
     */
    public static Map<String, TomlSection> further(TomlSection top, TomlSection response) {
        Map<String, TomlSection> all = new LinkedHashMap<>();
        for (TomlSection owner : List.of(top, response)) {
            TomlSection with = owner.section("with", "with = { ped = \"pedigree.csv\" }");
            for (String name : with.keys()) {
                TomlSection table = with.isSection(name) ? with.section(name, "") : with.renamed(name, "data");
                table.allowOnly(Stream.concat(Stream.of("data"), ReadingSettings.NAMES.stream())
                        .toList());
                all.put(name, table);
            }
        }
        return all;
    }

    /** Returns what tells a further table from others, however its path is spelt. */
    public static String furtherSource(TomlSection section, Path file) {
        return "with\n" + section.path("data", file).normalize()
                + source(section).substring(section.text("data").length());
    }

    /** Returns what tells its table from those of other responses. */
    public static String source(TomlSection section) {
        return section.text("data")
                + ReadingSettings.NAMES.stream()
                        .filter(section::has)
                        .map(name -> "\n" + name + "=" + setting(section, name))
                        .collect(Collectors.joining());
    }
}
