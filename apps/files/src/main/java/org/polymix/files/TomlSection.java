package org.polymix.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;

/** One table of a TOML file. What is missing or of the wrong kind is refused, with its place. */
public final class TomlSection {
    private static final int MOST_MEGABYTES = 4;

    private final String place;
    private final Map<String, Object> values;

    private TomlSection(String place, Map<String, Object> values) {
        this.place = place;
        this.values = values;
    }

    /** Returns the text of a file, in any usual encoding. */
    public static String text(InputStream in, String name) {
        return Normalizer.normalize(Input.text(in, name, MOST_MEGABYTES), Normalizer.Form.NFC)
                .replaceAll("\u00a0(?= ?=)|(?<==)\u00a0", " ")
                .replaceAll("\r\n?", "\n")
                .replace("\u001a", "");
    }

    /** Parses a whole file. */
    public static TomlSection parse(String text, String name) {
        try (JsonParser parser = new TomlFactory().createParser(text)) {
            parser.nextToken();
            return (TomlSection) placed(Node.value(parser), name);
        } catch (NoClassDefFoundError absent) {
            throw new InvalidInputException(
                    "Cannot read " + name
                            + " without the TOML reader. Add the artifact com.fasterxml.jackson.dataformat:"
                            + "jackson-dataformat-toml and its dependencies to the application.",
                    absent);
        } catch (IOException | IllegalArgumentException e) {
            JsonLocation at = e instanceof JacksonException known ? known.getLocation() : null;
            String line = at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr();
            throw new InvalidInputException(
                    name + line + ": this is not valid TOML ("
                            + (e instanceof JacksonException known ? known.getOriginalMessage() : e.getMessage())
                            + "). Text needs straight quotes, as in family = \"poisson\", a path needs / for \\, and a"
                            + " key may appear once.",
                    e);
        }
    }

    /** Turns the maps in a value into sections that know their places. */
    private static Object placed(Object value, String place) {
        if (value instanceof Map<?, ?> members) {
            Map<String, Object> values = new LinkedHashMap<>();
            members.forEach((key, member) -> values.put(key.toString(), placed(member, place + ", " + key)));
            return new TomlSection(place, values);
        }
        return value instanceof List<?> items
                ? IntStream.range(0, items.size())
                        .mapToObj(k -> placed(items.get(k), place + " " + (k + 1)))
                        .toList()
                : value;
    }

    /** Returns a copy in which each value "$name" is replaced by that variable. */
    public TomlSection with(Map<String, Object> variables) {
        Map<String, Object> replaced = new LinkedHashMap<>(values);
        replaced.replaceAll((key, value) -> replaced(value, variables));
        return new TomlSection(place, replaced);
    }

    private Object replaced(Object value, Map<String, Object> variables) {
        if (value instanceof String text && text.startsWith("$")) {
            return Optional.ofNullable(variables.get(text.substring(1)))
                    .orElseThrow(() -> refuse(
                            InvalidInputException.unknown("variable of the grid", text.substring(1), variables.keySet())
                                    .getMessage()));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> replaced(item, variables)).toList();
        }
        return value instanceof TomlSection section ? section.with(variables) : value;
    }

    /** Returns a section that holds only one of these texts, under another key. */
    public TomlSection renamed(String key, String other) {
        return new TomlSection(place + ", " + key, Map.of(other, text(key)));
    }

    /** Returns the keys, in their order. */
    public Set<String> keys() {
        return values.keySet();
    }

    /** Tells whether a key is there. */
    public boolean has(String key) {
        return values.containsKey(key);
    }

    /** Tells whether a key holds a table. */
    public boolean isSection(String key) {
        return values.get(key) instanceof TomlSection;
    }

    /** Tells whether a key holds text. */
    public boolean isText(String key) {
        return values.get(key) instanceof String;
    }

    /** Refuses any other key. */
    public void allowOnly(List<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw refuse(InvalidInputException.unknown("key", key, known).getMessage()
                        + " The keys for the whole file go above its first section.");
            }
        }
    }

    /** Returns a text. */
    public String text(String key) {
        if (values.get(key) instanceof String text && !text.isBlank()) {
            return text;
        }
        throw wrong(key, "text in quotes");
    }

    /** Returns one of some texts, in lower case. */
    public String choice(String key, String... choices) {
        String choice = text(key).toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(choice)) {
            throw refuse(InvalidInputException.unknown(key, text(key), List.of(choices))
                    .getMessage());
        }
        return choice;
    }

    /** Returns a text, or a number as a text. */
    public String word(String key) {
        return values.get(key) instanceof Double number ? label(number) : text(key);
    }

    /** Returns a list of those, or one as a list. */
    public List<String> words(String key) {
        return isText(key) || values.get(key) instanceof Double ? List.of(word(key)) : labels(key);
    }

    /** Returns a path, taken as relative to a file. */
    public Path path(String key, Path file) {
        try {
            return file.resolveSibling(text(key));
        } catch (InvalidPathException e) {
            throw refuse("'" + key + "' is not a path: " + e.getReason() + ".");
        }
    }

    /** Returns a truth value. */
    public boolean flag(String key) {
        if (values.get(key) instanceof Boolean flag) {
            return flag;
        }
        throw wrong(key, "true or false, without quotes");
    }

    /** Returns a finite number. */
    public double number(String key) {
        if (values.get(key) instanceof Double number && Double.isFinite(number)) {
            return number;
        }
        throw wrong(key, "a number, without quotes");
    }

    /** Returns a whole number of at least 1. */
    public int positive(String key) {
        if (values.get(key) instanceof Double number && number >= 1 && number == number.intValue()) {
            return number.intValue();
        }
        throw wrong(key, "a whole number of at least 1, without quotes");
    }

    /** Returns the items of a list that has some, or a single value as a list. */
    public List<Object> items(String key) {
        Object value = values.get(key);
        if (value == null || value instanceof TomlSection || value.equals(List.of())) {
            throw wrong(key, "a list that is not empty");
        }
        return value instanceof List<?> items ? List.copyOf(items) : List.of(value);
    }

    /** Returns a list of numbers. */
    public double[] numbers(String key) {
        return numbers(key, items(key));
    }

    /** Returns a square matrix that is given as a list of rows, or as one number. */
    public Matrix matrix(String key) {
        double[][] rows = items(key).stream()
                .map(row -> numbers(key, row instanceof List<?> cells ? cells : List.of(row)))
                .toArray(double[][]::new);
        if (Stream.of(rows).anyMatch(row -> row.length != rows.length)) {
            throw wrong(key, "a number, or a square matrix such as [[1, 0.5], [0.5, 2]]");
        }
        return Matrix.ofRows(rows);
    }

    private double[] numbers(String key, List<?> items) {
        if (!items.stream().allMatch(item -> item instanceof Double number && Double.isFinite(number))) {
            throw wrong(key, "made of numbers");
        }
        return items.stream().mapToDouble(Double.class::cast).toArray();
    }

    /** Returns a list of texts or numbers, as texts. */
    public List<String> labels(String key) {
        if (values.get(key) instanceof List<?> items
                && items.stream().allMatch(item -> item instanceof String || item instanceof Double)) {
            return items.stream().map(TomlSection::label).toList();
        }
        throw wrong(key, "a list, such as [\"a\", \"b\"]");
    }

    /** Writes a value as a user would. */
    public static String label(Object value) {
        return value instanceof Double number ? Numbers.format(number) : value.toString();
    }

    /** Returns a table, which is empty if the key is not there. */
    public TomlSection section(String key, String example) {
        if (values.getOrDefault(key, new TomlSection(place + ", " + key, Map.of())) instanceof TomlSection section) {
            return section;
        }
        throw wrong(key, "a table, such as " + example);
    }

    /** Returns the tables of a key in double brackets. */
    public List<TomlSection> sections(String key) {
        if (values.get(key) instanceof List<?> items
                && !items.isEmpty()
                && items.stream().allMatch(TomlSection.class::isInstance)) {
            return items.stream().map(TomlSection.class::cast).toList();
        }
        throw refuse("at least one [[" + key + "]] section is needed, with double brackets.");
    }

    /** Returns the exception that refuses this table. */
    public InvalidInputException refuse(String reason) {
        return new InvalidInputException(place + ": " + reason);
    }

    private InvalidInputException wrong(String key, String kind) {
        return refuse(has(key) ? "'" + key + "' must be " + kind + "." : "the key '" + key + "' is missing.");
    }
}
