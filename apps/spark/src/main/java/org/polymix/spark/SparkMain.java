package org.polymix.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.polymix.cli.ShippedCommand;

/** Takes the arguments of {@code polymix}, and runs the replicates of a study or a bootstrap on Spark's executors. */
public final class SparkMain {
    /** Results come back, and reach the disk, a batch at a time. Batches grow until one takes about this long. */
    private static final long BATCH_NANOS = 5_000_000_000L;

    private static final int TASKS_FOR_A_CORE = 4;
    private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";

    private SparkMain() {}

    /** Runs a command. The driver alone reads and writes files, so the executors need no shared folder. */
    public static void main(String[] args) {
        int code = ShippedCommand.dispatch(SparkMain::run, args);
        // Some cluster managers take any call of exit for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    private static void run(ShippedCommand command, List<Integer> indices, BiConsumer<Integer, String> receiver) {
        SparkConf settings = new SparkConf().setAppName("Polymix");
        // With the same dense kernels as the launcher's, the results agree to the last bit.
        settings.set(JAVA_OPTIONS, settings.get(JAVA_OPTIONS, "") + " --add-modules=jdk.incubator.vector");
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            Broadcast<ShippedCommand> shared = spark.broadcast(command);
            int perTask = 1;
            for (int from = 0; from < indices.size(); ) {
                int tasks = TASKS_FOR_A_CORE * spark.defaultParallelism();
                List<Integer> batch =
                        new ArrayList<>(indices.subList(from, Math.min(indices.size(), from + tasks * perTask)));
                long start = System.nanoTime();
                List<String> results = spark.parallelize(batch, Math.min(tasks, batch.size()))
                        .map(index -> shared.value().run(index))
                        .collect();
                IntStream.range(0, batch.size()).forEach(k -> receiver.accept(batch.get(k), results.get(k)));
                perTask *= System.nanoTime() - start < BATCH_NANOS ? 2 : 1;
                from += batch.size();
            }
        }
    }
}
