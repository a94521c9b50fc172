package org.polymix.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.api.FitCancelledException;
import org.polymix.engine.Polymix;

/** An engine that is assembled on another thread, while the options are parsed and the tables are read. */
final class BackgroundEngine implements Supplier<Engine> {
    private final FutureTask<Engine> assembly = new FutureTask<>(Polymix::engine);

    private BackgroundEngine() {}

    static BackgroundEngine start() {
        BackgroundEngine engine = new BackgroundEngine();
        Thread thread = new Thread(engine.assembly, "polymix-assembly");
        thread.setDaemon(true);
        thread.start();
        return engine;
    }

    @Override
    public Engine get() {
        try {
            return assembly.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FitCancelledException();
        } catch (ExecutionException e) {
            throw new IllegalStateException("The engine could not be assembled", e);
        }
    }
}
