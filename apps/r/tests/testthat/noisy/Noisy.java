package noisy;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;

/** A geometric family that keeps writing to file descriptor 1, for the tests of the packages for R and Python. */
public final class Noisy extends DensityFamily {
    private static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);

    /** Starts a thread that writes even while a reply is being sent. */
    public Noisy() {
        super("noisy", Support.COUNTS);
        Thread writer = new Thread(() -> {
            while (true) {
                write("{\"id\":0,\"type\":\"error\" \0\u00ff");
                LockSupport.parkNanos(1_000_000);
            }
        });
        writer.setDaemon(true);
        writer.start();
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        write("a line\nand half of one");
        return (y, size, eta) -> eta.times(y).minus(eta.log1pExp().times(y + 1));
    }

    private static void write(String text) {
        try {
            OUT.write(text.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
