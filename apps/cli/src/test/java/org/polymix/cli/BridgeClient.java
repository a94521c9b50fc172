package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** A bridge on a thread of its own, spoken to through pipes as docs/bridge.md says. */
final class BridgeClient implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();
    private static final int PIPE = 1 << 20;

    final JsonNode hello;
    private final PipedOutputStream requests = new PipedOutputStream();
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final CountDownLatch ended = new CountDownLatch(2);
    private int lastId;

    BridgeClient() throws IOException {
        this(() -> Run.ENGINE);
    }

    BridgeClient(Supplier<Engine> engine) throws IOException {
        PipedInputStream in = new PipedInputStream(requests, PIPE);
        // A piped stream would break whenever a command's thread ends.
        OutputStream out = new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() {
                toString(StandardCharsets.UTF_8).lines().forEach(replies::add);
                reset();
            }
        };
        Thread server = new Thread(() -> {
            new Bridge(in, out, engine, ended::countDown).serve();
            ended.countDown();
        });
        server.setDaemon(true);
        server.start();
        hello = next();
    }

    /** A request in the making. */
    static final class Message {
        final ObjectNode head = JSON.createObjectNode().put("protocol", 1);
        private final List<byte[]> blocks = new ArrayList<>();

        Message(String... args) {
            head.set("args", JSON.valueToTree(args));
            head.putObject("tables");
            head.putObject("texts");
            with("returns", List.of("out", "fit"));
        }

        Message with(String key, Object value) {
            head.set(key, JSON.valueToTree(value));
            return this;
        }

        Message text(String name, String text) {
            ((ObjectNode) head.get("texts")).put(name, block(text.getBytes(StandardCharsets.UTF_8)));
            return this;
        }

        Message table(String name, Table table) {
            for (String header : table.columnNames()) {
                Column cells = table.column(header);
                if (cells.isNumeric()) {
                    numbers(name, header, table.numbers(header));
                } else {
                    List<String> texts = IntStream.range(0, cells.size())
                            .mapToObj(cells::text)
                            .toList();
                    List<String> labels = texts.stream().distinct().toList();
                    labels(
                            name,
                            header,
                            labels,
                            texts.stream()
                                    .mapToInt(text -> labels.indexOf(text) + 1)
                                    .toArray());
                }
            }
            return this;
        }

        ObjectNode numbers(String table, String name, double... values) {
            return column(table, name, block(values));
        }

        ObjectNode labels(String table, String name, List<String> labels, int... codes) {
            ByteBuffer cells = ByteBuffer.allocate(Integer.BYTES * codes.length).order(ByteOrder.LITTLE_ENDIAN);
            cells.asIntBuffer().put(codes);
            return column(table, name, block(cells.array())).set("labels", JSON.valueToTree(labels));
        }

        ObjectNode column(String table, String name, int block) {
            ArrayNode columns = ((ObjectNode) head.get("tables")).withArray(table);
            return columns.addObject().put("name", name).put("block", block);
        }

        int block(double... values) {
            ByteBuffer cells = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
            cells.asDoubleBuffer().put(values);
            return block(cells.array());
        }

        int block(byte[] bytes) {
            blocks.add(bytes);
            head.withArray("blocks").add(bytes.length);
            return blocks.size() - 1;
        }
    }

    /** A request's result, and the remarks before it, each as its type and its text. */
    record Reply(JsonNode result, List<String> remarks) {
        int exit() {
            return result.get("exit").asInt();
        }

        JsonNode json() throws IOException {
            assertThat(exit()).as("%s", remarks).isZero();
            return JSON.readTree(result.get("out").asText());
        }

        String saved() {
            return result.at("/texts/fit").asText();
        }

        /** Returns a column of the table "out". */
        double[] numbers(String name) throws IOException {
            for (JsonNode column : result.at("/tables/out")) {
                if (column.get("name").asText().equals(name)) {
                    ByteBuffer cells = ByteBuffer.wrap(column.get("cells").binaryValue());
                    double[] values = new double[cells.capacity() / Double.BYTES];
                    cells.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
                    return values;
                }
            }
            throw new AssertionError("No column " + name + " came back, after " + remarks);
        }
    }

    void write(String text) throws IOException {
        requests.write(text.getBytes(StandardCharsets.UTF_8));
        requests.flush();
    }

    int send(Message message) throws IOException {
        write(message.head.put("id", ++lastId) + "\n");
        for (byte[] block : message.blocks) {
            requests.write(block);
        }
        requests.flush();
        return lastId;
    }

    JsonNode next() throws IOException {
        try {
            return JSON.readTree(replies.take());
        } catch (InterruptedException e) {
            throw new IOException("No reply came", e);
        }
    }

    Reply reply(int id) throws IOException {
        List<String> remarks = new ArrayList<>();
        while (true) {
            JsonNode message = next();
            assertThat(message.get("id").asInt()).as("%s", message).isEqualTo(id);
            if (message.get("type").asText().equals("result")) {
                return new Reply(message, remarks);
            }
            remarks.add(
                    message.get("type").asText() + ": " + message.get("text").asText());
        }
    }

    Reply ask(Message message) throws IOException {
        return reply(send(message));
    }

    /** Waits until the bridge has stopped serving, and has said that its input is over. */
    void awaitEnd() throws InterruptedException {
        ended.await();
    }

    boolean hasMore() {
        return !replies.isEmpty();
    }

    @Override
    public void close() throws IOException {
        requests.close();
    }
}
