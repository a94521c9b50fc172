package org.polymix.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;

/** Where a table's header is.
 * @param line its line, below any title
 * @param rowNames whether the rows begin with a name that the header has no cell for, as R's write.table leaves them */
record Header(long line, boolean rowNames) {
    /** Finds it among the first rows that are not blank. */
    static Header find(List<SampledRow> first, Optional<Integer> skip) {
        List<SampledRow> rows =
                first.stream().filter(row -> row.line() > skip.orElse(0)).toList();
        if (rows.isEmpty()) {
            return new Header(skip.orElse(0) + 1L, false);
        }
        int at = skip.isPresent() ? 0 : belowTitles(rows);
        return new Header(rows.get(at).line(), hasRowNames(rows.get(at), rows.subList(at + 1, rows.size())));
    }

    /** A title fills at most half of the columns in use, or fewer than the row of names after it. */
    private static int belowTitles(List<SampledRow> rows) {
        List<SampledRow> body = rows.subList(rows.size() / 2, rows.size());
        int width = SampledRow.usualWidth(body);
        long filled = IntStream.range(0, width)
                .filter(j -> body.stream().anyMatch(row -> !row.cell(j).isEmpty()))
                .count();
        // Where the first rows fill one column, as a pedigree's founders do, only the names show that there are more.
        long used = filled > 1
                ? filled
                : rows.stream()
                        .filter(row -> row.numbers() == 0 && row.width() <= width)
                        .mapToLong(SampledRow::filled)
                        .max()
                        .orElse(filled);
        for (int at = 0; at + 1 < rows.size(); at++) {
            SampledRow row = rows.get(at);
            SampledRow next = rows.get(at + 1);
            boolean unnamedFirst = row.cell(0).isEmpty() && row.filled() == used - 1;
            boolean beforeNames = row.filled() < next.filled()
                    && next.numbers() == 0
                    && at + 2 < rows.size()
                    && next.cells().stream().noneMatch(cell -> ColumnCollector.MISSING.contains(cell.strip()))
                    && rows.get(at + 2).numbers() > 0;
            boolean beforeData =
                    row.numbers() == 0 && next.numbers() > 0 && 2 * next.filled() > used && row.filled() > 1;
            if (unnamedFirst || beforeData || (2 * row.filled() > used && !beforeNames)) {
                return at;
            }
        }
        return 0;
    }

    /** Only rising numbers are taken for names, since an unquoted comma in every row also adds a cell. */
    private static boolean hasRowNames(SampledRow header, List<SampledRow> body) {
        if (body.isEmpty()
                || body.stream().anyMatch(row -> row.width() != header.width() + 1)
                || body.stream().allMatch(row -> row.cell(header.width()).isEmpty())) {
            return false;
        }
        double[] numbers =
                body.stream().mapToDouble(row -> Numbers.parse(row.cell(0))).toArray();
        return numbers[0] >= 0
                && IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1])
                && (numbers[0] == 1 || numbers.length > 10);
    }
}
