package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.junit.jupiter.api.Test;

class QuoteFilterTest {
    @Test
    void theTextIsTheSameWhereverTheReadsEnd() throws IOException {
        String text = "title \"\r\na,b c\r\n5\" pipe, \"x,\ny\" \r1,\u00A02\n";
        for (int size = 1; size <= text.length(); size++) {
            assertThat(filtered(text, 1, size)).isEqualTo("\r\na,b c\r\n5\" pipe,\"x,\ny\"\r1,2\n");
        }
    }

    @Test
    void linesAreCountedWhereverTheReadsEnd() {
        String text = "a,b\r\n1,2\r3,4\n\r\n5,\"6\n";
        for (int size = 1; size <= text.length(); size++) {
            int length = size;
            assertThatThrownBy(() -> filtered(text, 0, length)).hasMessageStartingWith("t.csv, line 5: a quote");
        }
    }

    private static String filtered(String text, int skip, int size) throws IOException {
        StringBuilder kept = new StringBuilder();
        char[] buffer = new char[size + 1];
        try (Reader in = new QuoteFilter(new StringReader(text), ',', skip, "t.csv")) {
            for (int read = in.read(buffer, 1, size); read >= 0; read = in.read(buffer, 1, size)) {
                kept.append(buffer, 1, read);
            }
        }
        return kept.toString();
    }
}
