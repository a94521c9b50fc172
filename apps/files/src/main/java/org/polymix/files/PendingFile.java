package org.polymix.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file that takes the place of its target once it is whole. It goes even after a signal to stop. */
final class PendingFile implements Closeable {
    private final Path target;
    private final Path path;
    private final boolean beside;
    private final boolean inherits;
    private final Thread hook = new Thread(this::discard);
    private boolean discarded;

    PendingFile(Path target) {
        this.target = target;
        String name = ".polymix-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        beside = Files.isWritable(target.resolveSibling(""));
        path = beside ? target.resolveSibling(name) : Path.of(System.getProperty("java.io.tmpdir"), name);
        inherits = Files.exists(target)
                && target.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    /** Creates the file. The draft of an existing file is private until it gets that file's mode. */
    synchronized OutputStream open() throws IOException {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The process waits for a program's own hook, which may write. It does not wait for the main thread.
            discarded = Thread.currentThread().getName().equals("main");
        }
        checkRunning();
        if (inherits) {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } else {
            Files.createFile(path);
        }
        return Files.newOutputStream(path, StandardOpenOption.WRITE);
    }

    /** Renames the draft. Where that would lose the target's owner or other names, or is denied, it copies it. */
    synchronized void commit() throws IOException {
        checkRunning();
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        if (!beside || !rename()) {
            try (OutputStream out = Files.newOutputStream(target)) {
                Files.copy(path, out);
            }
        }
    }

    private boolean rename() throws IOException {
        try {
            if (inherits && Files.exists(target)) {
                Map<String, Object> old = Files.readAttributes(target, "unix:nlink,uid,gid,mode");
                if (old.get("nlink") instanceof Integer links && links > 1) {
                    return false;
                }
                // The mode comes last, since a change of owner clears some of its bits.
                for (String key : new String[] {"uid", "gid", "mode"}) {
                    if (!Files.getAttribute(path, "unix:" + key).equals(old.get(key))) {
                        Files.setAttribute(path, "unix:" + key, old.get(key));
                    }
                }
            }
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (FileSystemException denied) {
            return false;
        }
    }

    private void checkRunning() throws IOException {
        if (discarded) {
            throw new IOException("the process was told to stop");
        }
    }

    private synchronized void discard() {
        discarded = true;
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The hook finds nothing left to do.
        }
    }
}
