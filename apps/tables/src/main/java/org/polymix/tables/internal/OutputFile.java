package org.polymix.tables.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PolymixException;

/** Writes UTF-8 files whole or not at all: a failure leaves an earlier file of the same name as it was. */
public final class OutputFile {
    private OutputFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text. The writer is closed afterwards. */
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a path at which no file could be written. Call it before long work whose result goes there. */
    public static void check(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InvalidInputException("Cannot write " + file + ": it is a folder. Give the name of a file.");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("Cannot write " + file + ": the folder " + folder + " does not exist.");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw denied(file);
        }
    }

    /** Writes text. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text));
    }

    /** Writes a file beside the target, then renames it. A pipe or a device is written directly. */
    public static void write(Path file, Content content) {
        check(file);
        try {
            if (!Files.exists(file)) {
                replace(file, content);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), content);
            } else {
                fill(file, content);
            }
        } catch (AccessDeniedException e) {
            throw denied(file);
        } catch (IOException e) {
            throw failed(file, e);
        } catch (UncheckedIOException e) {
            throw failed(file, e.getCause() == null ? e : e.getCause());
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = target.resolveSibling(".polymix-" + unique + ".tmp");
        try {
            Files.createFile(draft);
            PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (view != null && Files.exists(target)) {
                view.setPermissions(Files.getPosixFilePermissions(target));
            }
            fill(draft, content);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8, StandardOpenOption.WRITE)) {
            content.writeTo(out);
        }
    }

    private static InvalidInputException denied(Path file) {
        return new InvalidInputException("Cannot write " + file + ": permission is denied.");
    }

    private static PolymixException failed(Path file, Exception cause) {
        return new PolymixException("Cannot write " + file + ": " + cause.getMessage(), cause);
    }
}
