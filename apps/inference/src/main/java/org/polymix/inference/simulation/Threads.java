package org.polymix.inference.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.polymix.api.FitCancelledException;
import org.polymix.api.InvalidInputException;

/** Does numbered tasks on a pool of threads, and hands their results to the calling thread as they come. */
public final class Threads {
    private Threads() {}

    public static <T> void run(
            int threads, List<Integer> indices, IntFunction<T> task, BiConsumer<Integer, T> receiver) {
        if (threads < 1) {
            throw new InvalidInputException("The number of threads must be at least 1, not " + threads + ".");
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<Map.Entry<Integer, T>> results = new ExecutorCompletionService<>(pool);
            List<Future<?>> submitted = new ArrayList<>();
            for (int index : indices) {
                submitted.add(results.submit(() -> Map.entry(index, task.apply(index))));
            }
            for (int done = 0; done < submitted.size(); done++) {
                Map.Entry<Integer, T> result = results.take().get();
                receiver.accept(result.getKey(), result.getValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FitCancelledException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException known ? known : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
