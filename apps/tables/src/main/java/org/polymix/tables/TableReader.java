package org.polymix.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.internal.Cancellation;
import org.polymix.files.Input;

/** Reads a table from text or from a workbook. */
final class TableReader {
    private static final int HEAD = 1 << 18;
    private static final int LONGEST_CELL = 1 << 20;

    private TableReader() {}

    static Table read(InputStream in, String name, ReadOptions options) {
        try {
            Input input = new Input(in, name);
            return input.isZip() ? Workbook.read(input.bytes(), name, options) : text(input, name, options);
        } catch (InvalidInputException e) {
            String advised = options.advised(String.valueOf(e.getMessage()));
            throw advised.equals(e.getMessage()) ? e : new InvalidInputException(advised, e);
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(
                    name
                            + (options.encoding().isPresent()
                                    ? " is not " + options.encoding().get() + " text"
                                    : " mixes encodings, or has an unusual one, or is not text")
                            + ". Save it in UTF-8, or give its {encoding}.",
                    e);
        } catch (IOException e) {
            throw Input.unreadable(name, e);
        } catch (OutOfMemoryError e) {
            throw Input.tooLarge(name);
        }
    }

    private static Table text(Input input, String name, ReadOptions options) throws IOException {
        Reader reader = input.reader(options.encoding());
        PushbackReader text = new PushbackReader(reader, HEAD);
        CharBuffer first = CharBuffer.allocate(HEAD);
        int read = 0;
        while (read >= 0 && first.hasRemaining()) {
            read = reader.read(first);
        }
        String head = first.flip().toString().replaceFirst("^\uFEFF+", "");
        text.unread(head.toCharArray());
        int lineEnd = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
        Dialect dialect = Dialect.of(read < 0 || lineEnd < 0 ? head : head.substring(0, lineEnd), options, name);
        TableCollector collector =
                new TableCollector(name, dialect.separator(), Header.find(dialect.rows(), options.skip()), options);
        try {
            Iterator<TableCollector> records = Dialect.builder(dialect.separator())
                    .maxBufferSize(LONGEST_CELL)
                    .build(
                            new CsvCells(collector),
                            new QuoteFilter(
                                    text, dialect.separator(), options.skip().orElse(0), name))
                    .iterator();
            while (records.hasNext()) {
                Cancellation.check();
                records.next();
            }
        } catch (UncheckedIOException | CsvParseException e) {
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof InvalidInputException)) {
                cause = cause.getCause();
            }
            if (cause instanceof IOException failure) {
                throw failure;
            }
            if (cause instanceof OutOfMemoryError error) {
                throw error;
            }
            throw cause instanceof InvalidInputException refusal
                    ? refusal
                    : new InvalidInputException(
                            name + ", line " + collector.line() + ": "
                                    + (String.valueOf(cause.getMessage()).contains("buffer")
                                            ? "a cell has over a million characters, which is the limit."
                                            : "the row is not valid CSV.")
                                    + " Look for a stray or unclosed quote (\").",
                            e);
        }
        if (input.isEncodingDoubtful()) {
            collector.warn(name
                    + " was read as Windows-1252, but looks like another code page. If its labels come out"
                    + " garbled, give its {encoding}.");
        }
        return collector.build(false);
    }
}
