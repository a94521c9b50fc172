package org.polymix.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.files.Numbers;

/** The cells of one of a file's first rows, as they are looked at to recognise its form. */
record SampledRow(long line, List<String> cells) {
    int width() {
        return cells.size();
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    String cell(int column) {
        return column < width() ? cells.get(column).strip() : "";
    }

    long numbers() {
        return cells.stream()
                .filter(cell -> !Double.isNaN(Numbers.parse(cell.strip().replace(',', '.'))))
                .count();
    }

    /** Returns the commonest width, the larger if two are as common. */
    static int usualWidth(List<SampledRow> rows) {
        Map<Integer, Long> counts =
                rows.stream().collect(Collectors.groupingBy(SampledRow::width, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
