package org.polymix.files.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.polymix.files.html.FieldPlots.Place;

class FieldPlotsTest {
    private static double[] spot(String html, String colour) {
        Matcher found =
                Pattern.compile(colour + "\"[^>]* d=\"M(\\d+) (\\d+)h0\"").matcher(html);
        assertThat(found.find()).as(colour).isTrue();
        return new double[] {Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))};
    }

    @Test
    void aMapHasOneScaleAndItsColoursDivergeFromZero() {
        for (double ratio : new double[] {0.25, 1, 5}) {
            List<Place> places = List.of(
                    new Place(5e5, 4e6, 0, 1),
                    new Place(5e5 + 100 * ratio, 4e6, -2, 1),
                    new Place(5e5, 4e6 + 100, 2, 1));
            String html = FieldPlots.map("", "x", "y", places, places).html();
            double[] origin = spot(html, "#e3e0dc");
            assertThat((spot(html, "#17508f")[0] - origin[0]) / (origin[1] - spot(html, "#9c2f0c")[1]))
                    .isCloseTo(ratio, within(0.03 * ratio));
        }
    }

    @Test
    void manyPlacesStayLight() {
        Random random = new Random(1);
        List<Place> places = Stream.generate(
                        () -> new Place(1.4 * random.nextDouble(), random.nextDouble(), random.nextGaussian(), 1))
                .limit(20_000)
                .toList();
        assertThat(FieldPlots.map("", "x", "y", places, places).html())
                .hasSizeLessThan(50_000)
                .contains("averaged");
        assertThat(FieldPlots.line("", "x", places).html())
                .hasSizeLessThan(20_000)
                .contains("outermost");
    }
}
