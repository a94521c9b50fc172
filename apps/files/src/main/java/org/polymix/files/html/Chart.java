package org.polymix.files.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polymix.files.Digits;

/**
 * A plot in SVG, as wide as a phone, so that its text needs no shrinking there. Marks that are not finite are skipped.
 */
public final class Chart {
    /** The height of the marks' area, between numeric axes. */
    static final int HEIGHT = 220;

    private static final int WIDTH = 360;
    private static final int RIGHT = WIDTH - 14;
    private static final int LONGEST_LABEL = 17;
    private static final int TOP = 8;

    private final String title;
    private final String caption;
    private final ChartAxis x;
    private final ChartAxis y;
    private final int left;
    private final int bottom;
    private final StringBuilder marks = new StringBuilder();
    private int footer = 36;

    /** Starts a plot. With labels on its y axis it is as tall as they need. */
    public Chart(String title, String caption, ChartAxis x, ChartAxis y) {
        this.title = title;
        this.caption = caption;
        this.x = x;
        this.y = y;
        left = margin(y);
        bottom = TOP
                + (y.names().isEmpty() ? HEIGHT : y.names().size() * (y.names().size() > 12 ? 13 : 24) + 10);
        x.ticks().forEach((at, label) -> {
            segment("grid", at, y.low(), at, y.high());
            text(across(at), bottom + 14, "middle", "", label);
        });
        y.ticks().forEach((at, label) -> {
            segment("grid", x.low(), at, x.high(), at);
            text(left - 5, up(at) + 4, "end", "", shortened(label));
        });
        text((left + RIGHT) / 2.0, bottom + 30, "middle", "", x.title());
        text(-(TOP + bottom) / 2.0, 11, "middle", " transform=\"rotate(-90)\"", y.title());
    }

    private static int margin(ChartAxis y) {
        int longest = y.ticks().values().stream()
                .mapToInt(label -> Math.min(LONGEST_LABEL, label.length()))
                .max()
                .orElse(0);
        return 7 * longest + (y.title().isEmpty() ? 8 : 24);
    }

    /** Returns the width of the marks' area over its height. */
    static double aspect(ChartAxis y) {
        return (double) (RIGHT - margin(y)) / HEIGHT;
    }

    /** Draws a straight line in a style of the page: grid, guide, range or line. */
    public Chart segment(String style, double x1, double y1, double x2, double y2) {
        return Double.isFinite(x1 + y1 + x2 + y2) ? path(style, "M" + place(x1, y1) + "L" + place(x2, y2)) : this;
    }

    /** Draws a dashed line across the plot. */
    public Chart horizontal(double level) {
        return level > y.low() && level < y.high() ? segment("guide", x.low(), level, x.high(), level) : this;
    }

    /** Draws a dashed line up the plot. */
    public Chart vertical(double level) {
        return level > x.low() && level < x.high() ? segment("guide", level, y.low(), level, y.high()) : this;
    }

    /** Draws points. Those that would overlap are merged, and darker for it, so any number stays small and quick. */
    public Chart points(double[] xs, double[] ys) {
        int grain = xs.length > 2000 ? 2 : 1;
        Map<Integer, Integer> counts = new TreeMap<>();
        for (int i = 0; i < xs.length; i++) {
            if (Double.isFinite(xs[i] + ys[i])) {
                counts.merge(
                        (int) Math.round(up(ys[i]) / grain) * WIDTH + (int) Math.round(across(xs[i]) / grain),
                        1,
                        Integer::sum);
            }
        }
        Map<String, StringBuilder> paths = new TreeMap<>();
        counts.forEach((cell, count) -> {
            double crowd = (double) count * counts.size() / xs.length;
            String style = xs.length <= 400 || crowd > 2 ? "dot" : crowd > 1 ? "medium" : "faint";
            paths.computeIfAbsent(style, key -> new StringBuilder())
                    .append('M')
                    .append(cell % WIDTH * grain)
                    .append(' ')
                    .append(cell / WIDTH * grain)
                    .append("h0");
        });
        paths.forEach((style, data) -> path(style, data.toString()));
        return this;
    }

    /** Draws a disc with a radius in pixels, and a name that shows when the pointer is on it. */
    public Chart disc(double atX, double atY, double radius, String name) {
        marks.append("<circle class=\"shape\" cx=\"" + pixels(across(atX)) + "\" cy=\"" + pixels(up(atY)) + "\" r=\""
                + pixels(radius) + "\"><title>" + Page.escape(name) + "</title></circle>");
        return this;
    }

    /** Draws a filled rectangle. */
    public Chart box(double x1, double y1, double x2, double y2) {
        marks.append("<polygon class=\"shape\" points=\""
                + String.join(" ", place(x1, y1), place(x2, y1), place(x2, y2), place(x1, y2)) + "\"/>");
        return this;
    }

    /** Writes a name beside a point, on the side that has room. */
    public Chart label(double atX, double atY, String name) {
        boolean before = x.share(atX) > 0.5;
        text(across(atX) + (before ? -9 : 9), up(atY) + 4, before ? "end" : "start", "", shortened(name));
        return this;
    }

    /** Draws round spots of one colour, each at a pair of coordinates. */
    Chart spots(List<double[]> places, String colour, double width) {
        marks.append("<path stroke=\"" + colour + "\" stroke-width=\"" + pixels(width) + "\" d=\"");
        places.forEach(at -> marks.append("M" + Math.round(across(at[0])) + " " + Math.round(up(at[1])) + "h0"));
        marks.append("\"/>");
        return this;
    }

    /** Draws a scale of colours under the plot, with zero in its middle. */
    Chart legend(List<String> colours, String lowest, String highest) {
        int step = 18;
        int from = (left + RIGHT - step * colours.size()) / 2;
        for (int k = 0; k < colours.size(); k++) {
            marks.append("<rect x=\"" + (from + k * step) + "\" y=\"" + (bottom + 38) + "\" width=\"" + step
                    + "\" height=\"9\" fill=\"" + colours.get(k) + "\"/>");
        }
        text(from, bottom + 59, "middle", "", lowest);
        text(from + step * colours.size() / 2.0, bottom + 59, "middle", "", "0");
        text(from + step * colours.size(), bottom + 59, "middle", "", highest);
        footer = 64;
        return this;
    }

    /** Joins points by a line. */
    Chart curve(double[] xs, double[] ys) {
        List<String> corners = corners(xs, ys);
        return corners.isEmpty() ? this : path("line", "M" + String.join("L", corners));
    }

    /** Fills the space between two lines. */
    Chart band(double[] xs, double[] lower, double[] upper) {
        List<String> corners = new ArrayList<>(corners(xs, upper));
        Collections.reverse(corners);
        corners.addAll(corners(xs, lower));
        marks.append("<polygon class=\"band\" points=\"" + String.join(" ", corners) + "\"/>");
        return this;
    }

    private List<String> corners(double[] xs, double[] ys) {
        return IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(xs[i] + ys[i]))
                .mapToObj(i -> place(xs[i], ys[i]))
                .toList();
    }

    String html() {
        return "<figure><figcaption><b>" + Page.escape(title) + "</b>" + Page.escape(caption)
                + "</figcaption><svg role=\"img\" aria-label=\"" + Page.escape(title) + "\" viewBox=\"0 0 " + WIDTH
                + " " + (bottom + footer) + "\">" + marks + "</svg></figure>\n";
    }

    private Chart path(String style, String data) {
        marks.append("<path class=\"")
                .append(style)
                .append("\" d=\"")
                .append(data)
                .append("\"/>");
        return this;
    }

    private void text(double atX, double atY, String anchor, String attributes, String text) {
        marks.append("<text x=\"" + pixels(atX) + "\" y=\"" + pixels(atY) + "\" text-anchor=\"" + anchor + "\""
                + attributes + ">" + Page.escape(text) + "</text>");
    }

    private static String shortened(String label) {
        return label.codePointCount(0, label.length()) <= LONGEST_LABEL
                ? label
                : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
    }

    private double across(double value) {
        return left + x.share(value) * (RIGHT - left);
    }

    private double up(double value) {
        return bottom - y.share(value) * (bottom - TOP);
    }

    private String place(double atX, double atY) {
        return pixels(across(atX)) + "," + pixels(up(atY));
    }

    private static String pixels(double value) {
        return Digits.fixed(value, 1);
    }
}
