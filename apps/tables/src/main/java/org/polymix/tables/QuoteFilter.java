package org.polymix.tables;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/**
 * Text on its way to the splitter, without the lines to skip and the spaces around quotes. It refuses a quote that is
 * not closed at the end of a cell, which the splitter would let run to the end of the file.
 */
final class QuoteFilter extends Reader {
    private enum Place {
        BEFORE_CELL,
        BARE,
        QUOTED,
        AT_QUOTE,
        CLOSED
    }

    private static final int MOST_DROPPED = 1_000_000;

    private final Reader in;
    private final char separator;
    private final int skip;

    /** The file's name, or null for a sample, in which nothing is refused. */
    private final @Nullable String file;

    private Place place = Place.BEFORE_CELL;
    private long line = 1;
    private long opened;
    private char previous;

    /** It waits for the next read, so that a fault in an earlier row is named first. */
    private @Nullable InvalidInputException fault;

    QuoteFilter(Reader in, char separator, int skip, @Nullable String file) {
        this.in = in;
        this.separator = separator;
        this.skip = skip;
        this.file = file;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int kept = 0;
        for (long dropped = 0; kept == 0 && length > 0; ) {
            if (fault != null) {
                throw fault;
            }
            int read = in.read(buffer, offset, length);
            if (read < 0 && place == Place.QUOTED && file != null) {
                throw unclosed(file, opened, "");
            }
            if (read < 0) {
                return read;
            }
            kept = filter(buffer, offset, offset + read) - offset;
            dropped += read;
            if (kept == 0 && dropped > MOST_DROPPED) {
                throw new InvalidInputException((file == null ? "Line " : file + ", line ") + line
                        + ": a cell has over a million characters, which is the limit.");
            }
        }
        return kept;
    }

    /** Words the refusal of a quote, given what shows that it is not closed. */
    static InvalidInputException unclosed(String file, long line, String sign) {
        return new InvalidInputException(file + ", line " + line + ": a quote (\") opens a cell and is not closed"
                + sign + ". Close it at the end of its cell, or remove it.");
    }

    private int filter(char[] text, int from, int to) {
        int end = line > skip && (place == Place.BARE || place == Place.BEFORE_CELL) ? pass(text, from, to) : from;
        for (int at = end; at < to && fault == null; at++) {
            char c = text[at];
            boolean lineEnd = c == '\n' || c == '\r';
            if (c == '\r' || (c == '\n' && (at > from ? text[at - 1] : previous) != '\r')) {
                line++;
            }
            if (place != Place.QUOTED && (lineEnd || (c == separator && line > skip))) {
                place = Place.BEFORE_CELL;
                text[end++] = c;
            } else if (place == Place.BARE || (line > skip && keeps(c))) {
                text[end++] = c;
            }
        }
        previous = to > from ? text[to - 1] : previous;
        return end;
    }

    /** Passes quickly over text that stays as it is, up to any quote or space that begins a cell. Returns its end. */
    private int pass(char[] text, int from, int to) {
        char between = separator;
        char before = previous;
        boolean bare = place == Place.BARE;
        int lines = 0;
        int at = from;
        for (; at < to; at++) {
            char c = text[at];
            if (c == '\r' || (c == '\n' && before != '\r')) {
                lines++;
            }
            boolean ends = c == between || c == '\n' || c == '\r';
            if ((c <= '"' || c > '~') && !ends && !bare && (c == '"' || TableCollector.isSpace(c))) {
                break;
            }
            bare = !ends;
            before = c;
        }
        line += lines;
        place = bare ? Place.BARE : Place.BEFORE_CELL;
        return at;
    }

    private boolean keeps(char c) {
        if (place == Place.QUOTED) {
            place = c == '"' ? Place.AT_QUOTE : place;
        } else if (TableCollector.isSpace(c)) {
            place = place == Place.AT_QUOTE ? Place.CLOSED : place;
            return false;
        } else if (place == Place.BEFORE_CELL) {
            place = c == '"' ? Place.QUOTED : Place.BARE;
            opened = line;
        } else if (place == Place.AT_QUOTE && c == '"') {
            place = Place.QUOTED;
        } else if (file != null) {
            fault = opened < line
                    ? unclosed(file, opened, ", for the next quote, on line " + line + ", ends no cell")
                    : new InvalidInputException(file + ", line " + line + ": text follows a closing quote (\"). Put"
                            + " quotes around the whole cell, and double each quote within it.");
            return false;
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
