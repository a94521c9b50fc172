package org.polymix.valueadded;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.tables.Table;

class ScoreTypoTest {
    @Test
    void theTypoIsBlamedAndNotAScoreWithThreeDecimals(@TempDir Path folder) throws IOException {
        Table scores = Table.read(Files.writeString(
                folder.resolve("scores.csv"),
                "student,teacher,year,y\n1,a,1,1.234\n2,a,1,2.345\n3,b,1,3.4x5\n4,b,1,0.456\n"));
        assertThatThrownBy(() -> ValueAddedModel.of(scores, ValueAddedOptions.defaults()))
                .hasMessageContainingAll("line 4", "'3.4x5'", "is not a number");
    }
}
