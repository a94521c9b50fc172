package org.polymix.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.polymix.tables.Csv;

/** Writes the models that R can state, for {@code apps/benchmarks/sweep-peers.R}. */
final class Peers {
    private Peers() {}

    /** Writes each model's data, and lists its seed, formula, family and a digest of those two and the data. */
    static void write(List<String> seeds, Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String seed : seeds) {
            Trial trial = Kind.trial(seed);
            if (trial.hasPeers()) {
                Path file = folder.resolve(seed + ".csv");
                Csv.write(trial.model().table(), file);
                String model = trial.model().formula() + "\t" + trial.model().family();
                UUID digest = UUID.nameUUIDFromBytes((model + Files.readString(file)).getBytes(UTF_8));
                lines.add(seed + "\t" + model + "\t" + digest);
            }
        }
        Files.write(folder.resolve("peers.tsv"), lines);
    }
}
