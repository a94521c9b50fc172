package org.polymix.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;

/** A value read from JSON, with its place. Asking for what is not there is an input error that names the place. */
public final class Node {
    private final Object value;
    private final String place;

    private Node(Object value, String place) {
        this.value = value;
        this.place = place;
    }

    /** Reads one value. Only maps, lists, texts, numbers and truth values are ever made, and null becomes NaN. */
    public static Node read(Reader text, String name) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            parser.nextToken();
            return new Node(value(parser), name);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            throw new InvalidInputException(
                    name + (at == null ? "" : ", line " + at.getLineNr())
                            + ": this is not valid JSON, or the file is cut short.",
                    e);
        }
    }

    /** Reads the value that begins at the current token, in any of Jackson's formats. */
    static Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, value(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean() ? parser.getBooleanValue() : parser.getText();
    }

    /** Tells whether this is an object with the key. */
    public boolean has(String key) {
        return value instanceof Map<?, ?> map && map.containsKey(key);
    }

    /** Returns a member. */
    public Node get(String key) {
        Object member = value instanceof Map<?, ?> map ? map.get(key) : null;
        if (member == null) {
            throw refuse("lacks '" + key + "'");
        }
        return new Node(member, place + ", " + key);
    }

    /** Returns a member, if it is there. */
    public Optional<Node> find(String key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** Returns this as text. */
    public String text() {
        return as(String.class, "text");
    }

    /** Returns this as a number. */
    public double number() {
        return as(Double.class, "a number");
    }

    /** Returns this as a whole number. */
    public int whole() {
        if (number() != (int) number()) {
            throw refuse("is not a whole number");
        }
        return (int) number();
    }

    /** Returns this as a truth value. */
    public boolean flag() {
        return as(Boolean.class, "true or false");
    }

    /** Returns the constant that this names. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.name().equals(text()))
                .findFirst()
                .orElseThrow(() -> refuse("cannot be '" + text() + "'"));
    }

    /** Reads each item of a list. */
    public <T> List<T> list(Function<Node, T> reader) {
        List<?> items = as(List.class, "a list");
        return items.stream().map(item -> reader.apply(new Node(item, place))).toList();
    }

    /** Reads each member of an object. */
    public <T> Map<String, T> map(Function<Node, T> reader) {
        Map<?, ?> members = as(Map.class, "an object");
        Map<String, T> read = new LinkedHashMap<>();
        members.keySet().forEach(key -> read.put(key.toString(), reader.apply(get(key.toString()))));
        return Collections.unmodifiableMap(read);
    }

    /** Returns this as a list of texts. */
    public List<String> texts() {
        return list(Node::text);
    }

    /** Returns this as a list of numbers. */
    public double[] numbers() {
        return list(Node::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns this as a list of rows. */
    public Matrix matrix() {
        return Matrix.ofRows(list(Node::numbers).toArray(double[][]::new));
    }

    /** Returns the {@link Digest} of this value. */
    public String digest() {
        return new Digest().addValue(value).finish();
    }

    private <T> T as(Class<T> type, String what) {
        if (!type.isInstance(value)) {
            throw refuse("is not " + what);
        }
        return type.cast(value);
    }

    private InvalidInputException refuse(String reason) {
        return new InvalidInputException(place + " " + reason + ", so the file is damaged or of another kind.");
    }
}
