package org.polymix.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.fit.Matrix;

/** A JSON object whose keys keep their order. A number that is not finite is written as {@code null}. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final Map<String, Object> members = new LinkedHashMap<>();

    /** Adds text, a number, a boolean, a {@link Matrix}, another object, or a list or map of these. */
    public Json put(String key, Object value) {
        members.put(key, value);
        return this;
    }

    /** Writes the object and a line end, and leaves the writer open. */
    public void writeTo(Writer out) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        try (JsonGenerator generator = FACTORY.createGenerator(out)) {
            generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            generator.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(generator, members);
            generator.writeRaw('\n');
        }
    }

    /** Adds the rows of some tables, under their keys. */
    public Json putTables(List<ResultTable<?>> tables) {
        members.putAll(ResultTable.records(tables));
        return this;
    }

    /** Adds the members of another object. */
    public Json putAll(Json other) {
        members.putAll(other.members);
        return this;
    }

    /** Writes the object on one line, with the line's end. An array of bytes becomes Base64. */
    public void writeLine(OutputStream out) throws IOException {
        try (JsonGenerator generator = FACTORY.createGenerator(out)) {
            generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            write(generator, members);
            generator.writeRaw('\n');
        }
    }

    private static void write(JsonGenerator generator, Object value) throws IOException {
        if (value instanceof Json object) {
            write(generator, object.members);
        } else if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                generator.writeFieldName(member.getKey().toString());
                write(generator, member.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> list) {
            generator.writeStartArray();
            for (Object item : list) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof Matrix matrix) {
            write(
                    generator,
                    Arrays.stream(matrix.toArray())
                            .map(row -> Arrays.stream(row).boxed().toList())
                            .toList());
        } else if (value instanceof double[] numbers) {
            write(generator, numbers);
        } else if (value instanceof int[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull();
        } else {
            generator.writeObject(value);
        }
    }

    /** A sparse matrix has long runs of one value, which is spelt only once for each. */
    private static void write(JsonGenerator generator, double[] numbers) throws IOException {
        generator.writeStartArray();
        String text = "";
        for (int k = 0; k < numbers.length; k++) {
            if (k == 0 || Double.compare(numbers[k], numbers[k - 1]) != 0) {
                text = Double.isFinite(numbers[k]) ? NumberOutput.toString(numbers[k], true) : "null";
            }
            generator.writeRawValue(text);
        }
        generator.writeEndArray();
    }

    /** Returns the members. */
    Map<String, Object> members() {
        return members;
    }
}
