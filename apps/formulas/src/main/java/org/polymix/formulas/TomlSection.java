package org.polymix.formulas;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.internal.Numbers;

/** One table of a TOML file, whose values are asked for by type. It reads tokens: a mapper is slow to start. */
final class TomlSection {
    private static final int MOST_BYTES = 4 << 20;

    private final String place;

    /** Each value is a String, a Double, a Boolean, a List of values or a TomlSection. */
    private final Map<String, Object> values;

    private TomlSection(String place, Map<String, Object> values) {
        this.place = place;
        this.values = values;
    }

    static TomlSection read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InvalidInputException(file + " is larger than 4 MB, which is the limit for a model file.");
            }
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            try (JsonParser parser =
                    new TomlFactory().createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
                parser.nextToken();
                return section(parser, file.toString());
            }
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("The file " + file + " does not exist.", e);
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(file + " is not UTF-8 text. Save it in that encoding.", e);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String line = at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr();
            throw new InvalidInputException(
                    file + line + ": this is not valid TOML (" + e.getOriginalMessage()
                            + "). Text needs straight quotes, as in family = \"poisson\", and a key may appear once.",
                    e);
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static TomlSection section(JsonParser parser, String place) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            values.put(key, value(parser, place + ", " + key));
        }
        return new TomlSection(place, values);
    }

    private static Object value(JsonParser parser, String place) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            return section(parser, place);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, place + " " + (items.size() + 1)));
            }
            return items;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean() ? parser.getBooleanValue() : parser.getText();
    }

    Set<String> keys() {
        return values.keySet();
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    void allowOnly(List<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw refuse(InvalidInputException.unknown("key", key, known).getMessage()
                        + " The keys for the whole model go above the first [[response]], and the others below.");
            }
        }
    }

    String text(String key) {
        if (values.get(key) instanceof String text && !text.isBlank()) {
            return text;
        }
        throw refuse(has(key) ? "'" + key + "' must be text in quotes." : "the key '" + key + "' is missing.");
    }

    String choice(String key, String... choices) {
        String choice = text(key).toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(choice)) {
            throw refuse(InvalidInputException.unknown(key, text(key), List.of(choices))
                    .getMessage());
        }
        return choice;
    }

    int positive(String key) {
        if (values.get(key) instanceof Double number && number >= 1 && number == number.intValue()) {
            return number.intValue();
        }
        throw refuse("'" + key + "' must be a whole number of at least 1, without quotes.");
    }

    List<String> labels(String key) {
        if (values.get(key) instanceof List<?> items
                && items.stream().allMatch(item -> item instanceof String || item instanceof Double)) {
            return items.stream()
                    .map(item -> item instanceof Double number ? Numbers.format(number) : item.toString())
                    .toList();
        }
        throw refuse("'" + key + "' must be a list, such as [\"a\", \"b\"].");
    }

    TomlSection section(String key, String example) {
        if (values.get(key) instanceof TomlSection section) {
            return section;
        }
        throw refuse("'" + key + "' must be a table, such as " + example + ".");
    }

    List<TomlSection> sections(String key) {
        if (values.get(key) instanceof List<?> items
                && !items.isEmpty()
                && items.stream().allMatch(TomlSection.class::isInstance)) {
            return items.stream().map(TomlSection.class::cast).toList();
        }
        throw refuse("at least one [[" + key + "]] section is needed, with double brackets.");
    }

    InvalidInputException refuse(String reason) {
        return new InvalidInputException(place + ": " + reason);
    }
}
