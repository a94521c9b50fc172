package org.polymix.files;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.polymix.api.InvalidInputException;
import org.polymix.api.ModelTooLargeException;

/** The bytes of a user's file, decompressed if need be, and their text in whichever encoding they have. */
public final class Input {
    private static final int PEEKED = ForeignFormats.HEAD;

    private final PushbackInputStream bytes;
    private final String head;
    private final Guess guess = new Guess();

    /** Looks at the beginning of a stream. */
    public Input(InputStream in, String name) throws IOException {
        PushbackInputStream raw = new PushbackInputStream(in, PEEKED);
        bytes = hex(peek(raw)).startsWith("1f8b") ? new PushbackInputStream(Inflated.ofGzip(raw, name), PEEKED) : raw;
        byte[] first = peek(bytes);
        ForeignFormats.checkHead(first, name);
        head = hex(first);
    }

    /** Opens a file, which may be a pipe. */
    public static InputStream open(Path file) {
        try {
            return new FileInputStream(file.toFile());
        } catch (FileNotFoundException e) {
            throw new InvalidInputException(
                    Files.isDirectory(file)
                            ? file + " is a folder. Give the name of a file."
                            : Files.exists(file)
                                    ? "Cannot read " + file + ": permission is denied."
                                    : "The file " + file + " does not exist.",
                    e);
        }
    }

    /** Gives an open file to a reader, and closes it. */
    public static <T> T read(InputStream stream, String file, Function<InputStream, T> reader) {
        try (InputStream in = stream) {
            return reader.apply(in);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Reads and closes a file, and returns its text of at most so many million characters. */
    public static String text(InputStream stream, String file, int millions) {
        try (InputStream in = stream) {
            Input input = new Input(in, file);
            Reader reader = input.reader(Optional.empty());
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[8192];
            for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                if (text.append(buffer, 0, read).length() > millions * 1_000_000L) {
                    throw new InvalidInputException(
                            file + " is larger than " + millions + " MB, which is the limit for a file of its kind.");
                }
            }
            if (input.isEncodingDoubtful()) {
                throw new CharacterCodingException();
            }
            return text.substring(text.indexOf("\uFEFF") == 0 ? 1 : 0);
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(
                    file + " is not text in UTF-8, UTF-16 or Windows-1252. Save it in UTF-8.", e);
        } catch (IOException e) {
            throw unreadable(file, e);
        } catch (OutOfMemoryError e) {
            throw tooLarge(file);
        }
    }

    /** Words the refusal of a file that filled the heap. What was read of it is garbage by then. */
    public static InvalidInputException tooLarge(String name) {
        return new ModelTooLargeException(
                name + " is too large for the " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB of memory that the process has. Give Java more with -Xmx (in POLYMIX_OPTS, for the"
                        + " command line), or remove what the model does not use.");
    }

    /** Words a failure to read. */
    public static InvalidInputException unreadable(String name, IOException cause) {
        boolean packed = cause instanceof EOFException || cause instanceof ZipException;
        return new InvalidInputException(
                packed
                        ? name + " is cut short or damaged. Copy or save it again."
                        : "Cannot read " + name + ": " + cause.getMessage(),
                cause);
    }

    /** Tells whether this is a zip archive, as a workbook is. */
    public boolean isZip() {
        return head.startsWith("504b0304");
    }

    /** Tells whether the text so far was taken for Windows-1252, and looks more like another code page. */
    public boolean isEncodingDoubtful() {
        return guess.doubtful;
    }

    /** Returns the bytes. */
    public InputStream bytes() {
        return bytes;
    }

    /** Returns the text, with any byte-order mark. Bytes that do not belong to the encoding are reported. */
    public Reader reader(Optional<Charset> given) {
        return given.or(this::marked)
                .map(charset -> new InputStreamReader(bytes, charset.newDecoder()))
                // The line end keeps a last accented letter from looking like the start of a UTF-8 sequence.
                .orElseGet(() -> new InputStreamReader(
                        new SequenceInputStream(bytes, new ByteArrayInputStream(new byte[] {'\n'})), guess));
    }

    private Optional<Charset> marked() {
        if (head.startsWith("fffe0000") || head.startsWith("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (head.matches("(fffe|..00..00).*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return head.matches("(feff|00..00..).*") ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] first = in.readNBytes(PEEKED);
        in.unread(first);
        return first;
    }

    private static String hex(byte[] first) {
        return HexFormat.of().formatHex(first);
    }

    /** Decodes UTF-8, or Windows-1252 if the first byte beyond ASCII does not begin UTF-8. */
    private static final class Guess extends CharsetDecoder {
        private CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        private boolean settled;
        private boolean western;
        private boolean doubtful;
        private int previous;

        /** The number of bytes beyond ASCII that end the text so far. */
        private int run;

        Guess() {
            super(StandardCharsets.UTF_8, 1, 1);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            int lead = in.position() - out.position();
            if (!western) {
                CoderResult result = decoder.decode(in, out, false);
                settled |= in.position() - out.position() != lead;
                if (settled || !result.isError()) {
                    return result;
                }
                western = true;
                decoder = Charset.forName("windows-1252").newDecoder();
            }
            int from = in.position();
            CoderResult result = decoder.decode(in, out, false);
            for (int at = from; at < in.position(); at++) {
                int next = in.get(at) & 0xFF;
                // An accented letter in UTF-8, which would silently become two other characters.
                if ((previous == 0xC2 || previous == 0xC3) && next >= 0x80 && next < 0xC0) {
                    in.position(at);
                    return CoderResult.malformedForLength(1);
                }
                run = next < 0x80 ? 0 : run + 1;
                doubtful |= run > 3 || (run > 1 && previous > 0xA0 && previous < 0xC0 && next > 0xA0 && next < 0xC0);
                previous = next;
            }
            return result;
        }
    }
}
