package org.polymix.files;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PolymixException;
import org.polymix.api.internal.Cancellation;

/** Writes UTF-8 files whole or not at all: a failure leaves an earlier file of the same name as it was. */
public final class OutputFile {
    private static final int MOST_LINKS = 40;

    private OutputFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text. The writer is closed afterwards. */
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a path at which no file could be written. Call it before long work whose result goes there. */
    public static void check(Path file) {
        Path target = target(file);
        Path folder = target.getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InvalidInputException("Cannot write " + file + ": it is a folder. Give the name of a file.");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("Cannot write " + file + ": the folder " + folder + " does not exist.");
        }
        if (isDescriptor(target) && !isOpenForWriting(target)) {
            throw new InvalidInputException("Cannot write " + file + ": that stream is not open for writing.");
        }
        if (standard(file).isEmpty() && !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw denied(file);
        }
    }

    /** Tells whether a path leads to a pipe, a device or an open stream, which is written through and not replaced. */
    public static boolean isStream(Path file) {
        return Files.exists(file)
                && !Files.isDirectory(file)
                && (!Files.isRegularFile(file)
                        || isDescriptor(target(file))
                        || standard(file).isPresent());
    }

    /** Follows links, also to a file that does not exist yet. It stops at a descriptor such as /dev/fd/3. */
    public static Path target(Path file) {
        Path path = file.toAbsolutePath();
        try {
            for (int links = 0; links < MOST_LINKS; links++) {
                Path folder = path.getParent();
                if (folder != null && Files.isDirectory(folder)) {
                    path = folder.toRealPath().resolve(path.getFileName());
                }
                if (!Files.isSymbolicLink(path) || isDescriptor(path)) {
                    return path;
                }
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
        } catch (IOException e) {
            throw failed(file, e);
        }
        throw new InvalidInputException("Cannot write " + file + ": its links form a loop. Name another file.");
    }

    /** Writes text. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text));
    }

    /** Writes a file beside the target, then renames it. A stream is written directly, after what it already has. */
    public static void write(Path file, Content content) {
        check(file);
        try {
            Optional<FileDescriptor> standard = standard(file);
            if (standard.isPresent()) {
                // The descriptor itself keeps one position for all writers, and it must stay open.
                fill(
                        new FileOutputStream(standard.get()) {
                            @Override
                            public void close() {}
                        },
                        content);
            } else if (isStream(file)) {
                fill(Files.newOutputStream(file, StandardOpenOption.APPEND), content);
            } else {
                try (PendingFile draft = new PendingFile(target(file))) {
                    fill(draft.open(), content);
                    Cancellation.check();
                    draft.commit();
                }
            }
        } catch (AccessDeniedException e) {
            throw denied(file);
        } catch (IOException e) {
            throw failed(file, e);
        } catch (UncheckedIOException e) {
            throw failed(file, e.getCause() == null ? e : e.getCause());
        }
    }

    private static boolean isDescriptor(Path target) {
        return target.toString().matches("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
    }

    /** A descriptor that the shell did not open may be one from which the JVM reads its own files. */
    private static boolean isOpenForWriting(Path descriptor) {
        try {
            return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                    .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException closed) {
            return false;
        }
    }

    /** Returns the standard stream that goes to this file, under whichever name. */
    private static Optional<FileDescriptor> standard(Path file) {
        return isSame(file, "/dev/stdout")
                ? Optional.of(FileDescriptor.out)
                : isSame(file, "/dev/stderr") ? Optional.of(FileDescriptor.err) : Optional.empty();
    }

    private static boolean isSame(Path file, String device) {
        try {
            return Files.exists(file) && Files.isSameFile(file, Path.of(device));
        } catch (IOException absent) {
            return false;
        }
    }

    private static void fill(OutputStream stream, Content content) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8.newEncoder()))) {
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
