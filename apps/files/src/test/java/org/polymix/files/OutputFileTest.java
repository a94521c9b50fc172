package org.polymix.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.InvalidInputException;

@EnabledOnOs(OS.LINUX)
class OutputFileTest {
    /** Writes each file that it is given. It stops for good halfway through one called stalled. */
    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String file : files) {
                OutputFile.write(Path.of(file), out -> {
                    out.write("new\n");
                    while (file.equals("stalled")) {
                        OutputFile.write(Path.of("/dev/stdout"), "!");
                        LockSupport.park();
                    }
                });
            }
        }
    }

    private static Process shell(Path folder, String script) throws IOException, URISyntaxException {
        List<String> classes = new ArrayList<>();
        for (Class<?> type : List.of(Child.class, OutputFile.class, InvalidInputException.class)) {
            classes.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        return new ProcessBuilder(
                        "bash",
                        "-c",
                        script,
                        "bash",
                        System.getProperty("java.home") + "/bin/java",
                        "-cp",
                        String.join(File.pathSeparator, classes),
                        Child.class.getName())
                .directory(folder.toFile())
                .start();
    }

    @Test
    void streamsAreWrittenThrough(@TempDir Path folder) throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "old\n");
        Path third = Files.writeString(folder.resolve("third"), "old\n");
        Path input = Files.writeString(folder.resolve("input"), "old\n");
        Process process = shell(folder, "\"$@\" /dev/stdout log /dev/fd/3 >(cat) /dev/stdin >>log 3>>third <input");
        assertThat(process.getInputStream()).hasContent("new\n");
        assertThat(process.getErrorStream()).asString(StandardCharsets.UTF_8).contains("not open for writing");
        assertThat(log).hasContent("old\nnew\nnew\n");
        assertThat(third).hasContent("old\nnew\n");
        assertThat(input).hasContent("old\n");
    }

    @Test
    void aSignalLeavesNoDraft(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("stalled"), "old");
        Process process = shell(folder, "exec \"$@\" stalled");
        assertThat(process.getInputStream().read()).isEqualTo('!');
        assertThat(folder.toFile().list()).hasSize(2);
        process.destroy();
        process.waitFor();
        assertThat(folder.toFile().list()).containsExactly("stalled");
        assertThat(file).hasContent("old");
    }

    @Test
    void linksOwnerAndModeAreKept(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("file");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
        OutputFile.write(link, "first");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        if (Files.getAttribute(file, "unix:uid").equals(0)) {
            Files.setAttribute(file, "unix:uid", 1234);
            Files.setAttribute(file, "unix:gid", 4321);
        }
        Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");
        OutputFile.write(link, "second");
        assertThat(link).isSymbolicLink();
        assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(before);
        OutputFile.write(Files.createLink(folder.resolve("hard"), file), "third");
        assertThat(file).hasContent("third");
        assertThat(folder.toFile().list()).hasSize(3);
    }
}
