package org.polymix.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Node;

/** A message to the bridge: a line of JSON, and then the blocks of bytes whose lengths it lists. */
final class Request {
    private static final int LONGEST_LINE = 1 << 30;

    final int id;
    final Node head;
    private final List<byte[]> blocks = new ArrayList<>();

    private Request(Node head) {
        this.head = head;
        id = head.get("id").whole();
    }

    /** Returns the next message, or null at the end of the input. */
    static @Nullable Request read(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return null;
            }
            if (line.size() == LONGEST_LINE) {
                throw new InvalidInputException("A request's first line is longer than 1 GB, which is the limit.");
            }
            line.write(next);
        }
        Request request =
                new Request(Node.read(new StringReader(line.toString(StandardCharsets.UTF_8)), "The request"));
        int protocol = request.head.get("protocol").whole();
        if (protocol != Bridge.PROTOCOL || request.id < 1) {
            throw new InvalidInputException("A request needs the protocol " + Bridge.PROTOCOL
                    + " and an id from 1, but has " + protocol + " and " + request.id + ".");
        }
        for (int length :
                request.head.find("blocks").map(list -> list.list(Node::whole)).orElse(List.of())) {
            if (length < 0) {
                throw new InvalidInputException("A request's block cannot have " + length + " bytes.");
            }
            byte[] block = new byte[length];
            if (in.readNBytes(block, 0, length) < length) {
                return null;
            }
            request.blocks.add(block);
        }
        return request;
    }

    boolean isCancellation() {
        return head.find("cancel").map(Node::flag).orElse(false);
    }

    boolean wantsProgress() {
        return head.find("progress").map(Node::flag).orElse(false);
    }

    /** Returns the folder of the request's relative paths. It is empty if that is this process's own. */
    Path folder() {
        Path own = Path.of("");
        Path folder =
                head.find("folder").map(Node::text).map(Path::of).orElse(own).toAbsolutePath();
        return folder.equals(own.toAbsolutePath()) ? own : folder;
    }

    String[] args() {
        List<String> args = head.get("args").texts();
        if (args.stream().limit(1).anyMatch("bridge"::equals)) {
            throw new InvalidInputException("A bridge cannot start another.");
        }
        return args.toArray(String[]::new);
    }

    /** Returns the block whose number a node holds. */
    byte[] block(Node number) {
        int index = number.whole();
        if (index < 0 || index >= blocks.size()) {
            throw new InvalidInputException("The request has no block " + index + ".");
        }
        return blocks.get(index);
    }
}
