package org.polymix.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import org.polymix.api.InvalidInputException;

/** Decompressed bytes, which end with a refusal once there are more than real data would give. */
public final class Inflated extends FilterInputStream {
    private static final long ALWAYS_ALLOWED = 32L << 20;
    private static final long MOST_BYTES = 4L << 30;
    private static final int MOST_RATIO = 200;

    private final LongSupplier compressed;
    private final String name;
    private long count;

    /** Guards a stream, given how many compressed bytes it has taken so far. */
    public Inflated(InputStream in, LongSupplier compressed, String name) {
        super(in);
        this.compressed = compressed;
        this.name = name;
    }

    static InputStream ofGzip(InputStream packed, String name) throws IOException {
        Inflated counted = new Inflated(packed, () -> MOST_BYTES, name);
        return new Inflated(new GZIPInputStream(counted, 1 << 16), () -> counted.count, name);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = in.read(bytes, offset, length);
        count += Math.max(0, read);
        if (count > Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED, MOST_RATIO * compressed.getAsLong()))) {
            throw new InvalidInputException(name + " expands to over 4 GB or over " + MOST_RATIO
                    + " times its size, which is the limit. If that is meant, give it as uncompressed text.");
        }
        return read;
    }

    /** Says that more may come, or gzip would stop silently at the end of a member that a pipe has not yet followed. */
    @Override
    public int available() {
        return 1;
    }
}
