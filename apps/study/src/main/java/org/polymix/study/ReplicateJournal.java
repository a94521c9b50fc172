package org.polymix.study;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Csv;

/**
 * The finished replicates of a study, on disk as they come. Each is one line with a checksum, so a line that a crash
 * cut short is known, and done again. The tidy table is only a copy of this.
 */
final class ReplicateJournal implements Closeable {
    private final FileChannel channel;
    private final Path tidy;
    private final NavigableMap<Integer, List<ReplicateEstimate>> done = new TreeMap<>();

    /** Opens or begins the journal in a folder, and locks it. */
    ReplicateJournal(Path folder, String digest) throws IOException {
        Path file = folder.resolve("journal.txt");
        tidy = folder.resolve("results.csv");
        if (!Files.exists(file)
                && Stream.of("results.csv", "summary.csv", "report.html")
                        .map(folder::resolve)
                        .anyMatch(Files::exists)) {
            throw new InvalidInputException(folder
                    + " holds results, but no journal of a study. Name another folder, so that they are not"
                    + " overwritten.");
        }
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            lock(folder);
            recover(folder, "polymix study 1 " + digest);
            Csv.write(ReplicateEstimate.table(outcomes()), tidy);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private void lock(Path folder) throws IOException {
        String busy = "Another run is writing to " + folder + ". Wait for it, or name another folder.";
        try {
            if (channel.tryLock() == null) {
                throw new InvalidInputException(busy);
            }
        } catch (OverlappingFileLockException e) {
            throw new InvalidInputException(busy, e);
        }
    }

    private void recover(Path folder, String heading) throws IOException {
        // Read through the channel, since closing any other handle on the file would release the lock.
        BufferedReader reader =
                new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), StandardCharsets.UTF_8));
        String first = Objects.requireNonNullElse(reader.readLine(), "");
        if (!heading.startsWith(first)) {
            throw new InvalidInputException(folder
                    + " holds a study whose file, data or version of Polymix has changed since, so it cannot"
                    + " be resumed. Name another folder, or remove this one.");
        }
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            String[] parts = line.split(" ", 3);
            if (parts.length == 3 && parts[0].equals(checksum(parts[1] + " " + parts[2]))) {
                done.put(Integer.valueOf(parts[1]), ReplicateEstimate.decode(parts[2]));
            }
        }
        if (!first.equals(heading)) {
            channel.truncate(0);
            append(heading);
        }
    }

    boolean has(int index) {
        return done.containsKey(index);
    }

    int size() {
        return done.size();
    }

    List<ReplicateEstimate> outcomes() {
        return done.values().stream().flatMap(List::stream).toList();
    }

    void add(int index, String result) {
        List<ReplicateEstimate> rows = ReplicateEstimate.decode(result);
        done.put(index, rows);
        try {
            // The line end comes first, and so parts this line from one that was cut short.
            append("\n" + checksum(index + " " + result) + " " + index + " " + result);
            StringWriter text = new StringWriter();
            Csv.write(ReplicateEstimate.table(rows), text);
            Files.writeString(tidy, text.toString().split("\n", 2)[1], StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void append(String text) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes, channel.size());
        }
    }

    private static String checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(crc.getValue());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
