package org.polymix.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import org.polymix.api.InvalidInputException;

/** The one place where a file becomes a table: it opens, decodes and splits, and words what goes wrong. */
final class TableReader {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private TableReader() {}

    static Table read(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder. Give the name of a CSV file.");
        }
        TableCollector collector = new TableCollector(file.toString(), options.separator());
        // A decoder of its own reports malformed bytes, which a reader made from a charset would replace.
        try (PushbackReader text = new PushbackReader(new InputStreamReader(
                Files.newInputStream(file), options.encoding().newDecoder()))) {
            int first = text.read();
            if (first != BYTE_ORDER_MARK && first != -1) {
                text.unread(first);
            }
            split(text, options, collector);
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            throw explain(e, file, options, collector.line());
        }
        return collector.build();
    }

    private static void split(Reader text, ReadOptions options, TableCollector collector) {
        Iterator<TableCollector> records = CsvReader.builder()
                .fieldSeparator(options.separator())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(new CsvCells(collector), text)
                .iterator();
        while (records.hasNext()) {
            records.next();
        }
    }

    private static InvalidInputException explain(Exception failure, Path file, ReadOptions options, long line) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof InvalidInputException)) {
            cause = cause.getCause();
        }
        if (cause instanceof InvalidInputException refusal) {
            return refusal;
        }
        String message;
        if (cause instanceof NoSuchFileException) {
            message = "The file " + file + " does not exist.";
        } else if (cause instanceof AccessDeniedException) {
            message = "Cannot read " + file + ": permission is denied.";
        } else if (cause instanceof CharacterCodingException) {
            message = file + " is not " + options.encoding() + " text. Save it as CSV in that encoding.";
        } else if (cause instanceof IOException) {
            message = "Cannot read " + file + ": " + cause.getMessage();
        } else {
            message = file + ", line " + line + ": the row is not valid CSV. Look for a stray or unclosed quote (\").";
        }
        return new InvalidInputException(message, failure);
    }
}
