package org.polymix.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.polymix.files.Json;

/**
 * Small fits to made-up rows, which the bridge runs when it starts. The JVM compiles only what it has run often, and
 * without these a user's first dozens of fits would take several times as long as the later ones.
 */
final class Rehearsal {
    private static final int ROWS = 600;
    private static final int UNITS = 60;
    private static final int ITEMS = 16;

    private static final List<List<String>> MODELS = List.of(
            List.of("y ~ x + (x | unit)"),
            List.of("won ~ x + kind + (1 | unit) + (1 | item)", "--family", "logit"),
            List.of("y ~ x + kind + (1 | unit) + (1 | item)"));

    private Rehearsal() {}

    /** Returns the requests, as a package would send them. */
    static List<Request> requests() {
        Random random = new Random(1);
        double[] effects = random.doubles(2 * UNITS + ITEMS, -1, 1).toArray();
        List<byte[]> bytes = IntStream.of(8, 8, 4, 4, 4, 4)
                .mapToObj(width -> new byte[width * ROWS])
                .toList();
        List<ByteBuffer> blocks = bytes.stream()
                .map(block -> ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN))
                .toList();
        for (int row = 0; row < ROWS; row++) {
            int unit = row % UNITS;
            int item = random.nextInt(ITEMS);
            double x = random.nextGaussian();
            double y =
                    2 * effects[unit] + x * effects[UNITS + unit] + effects[2 * UNITS + item] + random.nextGaussian();
            blocks.get(0).putDouble(y);
            blocks.get(1).putDouble(x);
            blocks.get(2).putInt(y > 0 ? 2 : 1);
            blocks.get(3).putInt(1 + random.nextInt(3));
            blocks.get(4).putInt(1 + unit);
            blocks.get(5).putInt(1 + item);
        }
        List<Json> columns = List.of(
                column("y", 0),
                column("x", 1),
                factor("won", 2, 2),
                factor("kind", 3, 3),
                factor("unit", 4, UNITS),
                factor("item", 5, ITEMS));
        return MODELS.stream().map(model -> request(model, columns, bytes)).toList();
    }

    private static Json column(String name, int block) {
        return new Json().put("name", name).put("block", block);
    }

    private static Json factor(String name, int block, int levels) {
        return column(name, block)
                .put("factor", true)
                .put(
                        "labels",
                        IntStream.range(0, levels).mapToObj(Integer::toString).toList());
    }

    private static Request request(List<String> model, List<Json> columns, List<byte[]> blocks) {
        List<String> args = new ArrayList<>(List.of("fit", "data"));
        args.addAll(model);
        args.addAll(List.of("--json", "--save", "fit", "--effects", "effects", "--summary", "summary"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new Json()
                    .put("protocol", Bridge.PROTOCOL)
                    .put("id", 1)
                    .put("args", args)
                    .put("returns", List.of("effects", "summary"))
                    .put("documents", List.of("fit"))
                    .put("tables", Map.of("data", columns))
                    .put("blocks", blocks.stream().map(block -> block.length).toList())
                    .writeLine(bytes);
            blocks.forEach(bytes::writeBytes);
            return Objects.requireNonNull(Request.read(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
