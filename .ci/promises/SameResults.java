import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fails unless the JSON and CSV files of one folder stand in another with all their keys and numbers. The arguments are
 * the two folders, and then SUBFOLDER=TOLERANCE for each part. A tolerance is relative above 1, and absolute below.
 */
final class SameResults {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** The keys that must stay, but whose values may change. */
    private static final Pattern FREE =
            Pattern.compile("(?i).*seconds.*|evaluations|diagnostics|warnings|notes|message");

    /**
     * Numbers of the release that were corrected. This limit magnifies an error that came of ep's sites stopping early.
     */
    private static final Set<String> CORRECTED = Set.of("study-ordinal.toml/results.csv/46/upper");

    private final List<String> differences = new ArrayList<>();
    private int numbers;

    private SameResults() {}

    public static void main(String[] args) throws IOException {
        boolean same = true;
        for (int i = 2; i < args.length; i++) {
            String[] part = args[i].split("=", 2);
            SameResults check = new SameResults();
            check.compareFolders(Path.of(args[0], part[0]), Path.of(args[1], part[0]), Double.parseDouble(part[1]));
            check.differences.stream().limit(50).forEach(System.err::println);
            System.out.printf("%s, %d numbers: %d differences%n", part[0], check.numbers, check.differences.size());
            same &= check.differences.isEmpty() && check.numbers > 0;
        }
        System.exit(same ? 0 : 1);
    }

    private void compareFolders(Path old, Path now, double tolerance) throws IOException {
        try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(csv|json)"))
                    .sorted()
                    .toList()) {
                Path name = old.relativize(file);
                compare(name.toString(), read(file), read(now.resolve(name)), tolerance);
            }
        }
    }

    private static JsonNode read(Path file) throws IOException {
        if (file.toString().endsWith(".json")) {
            return JSON.readTree(file.toFile());
        }
        ArrayNode rows = JSON.createArrayNode();
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            for (NamedCsvRecord cells : reader) {
                ObjectNode row = rows.addObject();
                cells.getFieldsAsMap().forEach((column, cell) -> {
                    if (NUMBER.matcher(cell).matches()) {
                        row.put(column, Double.parseDouble(cell));
                    } else {
                        row.put(column, cell);
                    }
                });
            }
        }
        return rows;
    }

    private void compare(String where, JsonNode old, JsonNode now, double tolerance) {
        if (old.isObject() && now.isObject()) {
            old.fieldNames().forEachRemaining(key -> {
                if (!now.has(key)) {
                    differences.add(where + " has lost " + key);
                } else if (!FREE.matcher(key).matches()) {
                    compare(where + "/" + key, old.get(key), now.get(key), tolerance);
                }
            });
        } else if (old.isArray() && now.isArray()) {
            if (old.size() != now.size()) {
                differences.add(where + " had " + old.size() + " entries, and has " + now.size());
                return;
            }
            for (int i = 0; i < old.size(); i++) {
                compare(where + "/" + i, old.get(i), now.get(i), tolerance);
            }
        } else if (!CORRECTED.contains(where) && !agree(old, now, tolerance)) {
            differences.add(where + " was " + old + ", and is " + now);
        }
    }

    private boolean agree(JsonNode old, JsonNode now, double tolerance) {
        if (!old.isNumber() || !now.isNumber()) {
            return old.equals(now);
        }
        numbers++;
        return Math.abs(old.asDouble() - now.asDouble()) <= tolerance * Math.max(1, Math.abs(old.asDouble()));
    }
}
