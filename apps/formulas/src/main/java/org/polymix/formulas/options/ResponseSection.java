package org.polymix.formulas.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.files.TomlSection;
import org.polymix.files.options.OptionKeys;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.internal.ReadingOptions;

/** The keys of a {@code [[response]]} that model files and study files share. */
public final class ResponseSection {
    public static final List<String> KEYS = OptionKeys.of(
            Stream.concat(ResponseOptions.ALL.stream(), ReadingOptions.ALL.stream())
                    .toList(),
            "data",
            "formula",
            "with");

    private ResponseSection() {}

    /** Returns the options of the response. A file states its family, since the responses of a joint model differ. */
    public static OptionValues options(TomlSection section) {
        return OptionKeys.read(section, ResponseOptions.ALL)
                .with(ResponseOptions.FAMILY, section.text(ResponseOptions.FAMILY.key()));
    }

    /** Returns the options for reading its data. Its own come before the general ones, but for the order of dates. */
    public static ReadOptions reading(TomlSection section, ReadOptions general) {
        ReadOptions options = ReadingOptions.over(general, OptionKeys.read(section, ReadingOptions.ALL));
        return general.dateOrder().map(options::withDateOrder).orElse(options);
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
                table.allowOnly(OptionKeys.of(ReadingOptions.ALL, "data"));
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
        OptionValues reading = OptionKeys.read(section, ReadingOptions.ALL);
        return section.text("data")
                + reading.given().stream()
                        .map(option -> "\n" + option.name() + "=" + reading.text(option))
                        .collect(Collectors.joining());
    }
}
