package org.polymix.files;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Matrix;

/** A SHA-256 digest of values, which does not depend on how a JSON file lays them out. */
public final class Digest {
    private final MessageDigest sha;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192);

    /** Starts an empty digest. */
    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** Adds a number. All that JSON writes as null count alike. */
    public Digest add(double number) {
        if (!buffer.hasRemaining()) {
            flush();
        }
        buffer.putDouble(Double.isFinite(number) ? number + 0.0 : Double.NaN);
        return this;
    }

    /** Adds a value that {@link Json} writes, or that {@link Node} reads. */
    public Digest addValue(Object value) {
        if (value instanceof Json object) {
            addValue(object.members());
        } else if (value instanceof Map<?, ?> map) {
            add(map.size());
            map.entrySet().stream()
                    .sorted(Comparator.comparing(member -> member.getKey().toString()))
                    .forEach(member -> addValue(member.getKey()).addValue(member.getValue()));
        } else if (value instanceof List<?> list) {
            add(list.size());
            list.forEach(this::addValue);
        } else if (value instanceof Matrix matrix) {
            addValue(Arrays.asList(matrix.toArray()));
        } else if (value instanceof double[] numbers) {
            add(numbers.length);
            DoubleStream.of(numbers).forEach(this::add);
        } else if (value instanceof int[] numbers) {
            addValue(IntStream.of(numbers).asDoubleStream().toArray());
        } else if (value instanceof Number number) {
            add(number.doubleValue());
        } else {
            byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
            add(text.length).flush();
            sha.update(text);
        }
        return this;
    }

    /** Ends the digest, and returns it in hexadecimal. */
    public String finish() {
        flush();
        return HexFormat.of().formatHex(sha.digest());
    }

    private void flush() {
        sha.update(buffer.flip());
        buffer.clear();
    }
}
