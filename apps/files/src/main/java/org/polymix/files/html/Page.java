package org.polymix.files.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Notation;

/** An HTML page that needs no other file and has no script. Every text that it is given is escaped. */
public final class Page {
    private final StringBuilder body = new StringBuilder();
    private final String title;

    /** Starts a page. */
    public Page(String title) {
        this.title = title;
    }

    /** Returns text that a browser shows as it is, in an element or an attribute. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    /** Starts a section. */
    public Page section(String heading) {
        body.append("<h2>").append(escape(heading)).append("</h2>\n");
        return this;
    }

    /** Adds a paragraph. */
    public Page text(String text) {
        body.append("<p>").append(escape(Notation.flags(text))).append("</p>\n");
        return this;
    }

    /** Adds a paragraph that stands out. */
    public Page warning(String text) {
        body.append("<p class=\"warning\">")
                .append(escape(Notation.flags(text)))
                .append("</p>\n");
        return this;
    }

    /** Adds a table under its title and with its notes, if it is one that is shown. */
    public Page table(ResultTable<?> table) {
        if (table.isShown()) {
            table(table.title(), table);
            table.notes().forEach(this::text);
        }
        return this;
    }

    /** Adds a table, unless it has no rows. */
    public Page table(String caption, ResultTable<?> grid) {
        return table(caption, grid, (row, column) -> Double.NaN);
    }

    /** Adds a table whose cells are tinted by numbers from −1 to 1. */
    public Page table(String caption, ResultTable<?> grid, BiFunction<Integer, Integer, Double> tint) {
        List<ResultTable.Cells> columns = grid.cells();
        if (grid.size() == 0) {
            return this;
        }
        body.append("<div class=\"table\"><table><caption>")
                .append(escape(caption))
                .append(grid.size() > 15 ? " (scroll for all " + grid.size() + ")" : "")
                .append("</caption><thead><tr>");
        columns.forEach(column -> body.append(column.left() ? "<th class=\"text\">" : "<th>")
                .append(escape(column.heading()))
                .append("</th>"));
        body.append("</tr></thead><tbody>\n");
        for (int row = 0; row < grid.size(); row++) {
            body.append("<tr>");
            for (int j = 0; j < columns.size(); j++) {
                double strength = tint.apply(row, j);
                body.append(columns.get(j).left() ? "<td class=\"text\"" : "<td");
                if (!Double.isNaN(strength)) {
                    body.append(" style=\"background:rgba(")
                            .append(strength < 0 ? "194,65,12," : "29,95,163,")
                            .append(Digits.fixed(Math.abs(strength) / 2, 2))
                            .append(")\"");
                }
                body.append('>').append(escape(columns.get(j).cells().get(row))).append("</td>");
            }
            body.append("</tr>\n");
        }
        body.append("</tbody></table></div>\n");
        return this;
    }

    /** Adds charts, side by side as far as the screen allows. */
    public Page charts(List<Chart> charts) {
        body.append("<div class=\"figures\">\n");
        charts.forEach(chart -> body.append(chart.html()));
        body.append("</div>\n");
        return this;
    }

    /** Returns the whole page. */
    public String html() {
        try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                    + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    + "<title>" + escape(title) + "</title>\n<style>\n"
                    + new String(style.readAllBytes(), StandardCharsets.UTF_8)
                    + "</style></head><body>\n<h1>" + escape(title) + "</h1>\n" + body + "</body></html>\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
