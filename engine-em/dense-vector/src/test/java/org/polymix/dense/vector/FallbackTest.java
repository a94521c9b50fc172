package org.polymix.dense.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * Any JDK may change its internal way of loading a module. Each test starts a JVM as the launcher does, in which a
 * class loader shows the kernels a changed {@code jdk.internal.module.Modules}.
 */
class FallbackTest {
    private static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''                                                                              | NoSuchMethodException
        public static Module loadModule(String name) { throw new InternalError(); }     | InternalError
        public static Object loadModule(String name) { return name; }                   | ClassCastException
        public static Module loadModule(String name) { return Object.class.getModule(); } | NoClassDefFoundError
        """)
    void aChangedLoaderLeavesTheScalarKernels(String members, String cause) throws Exception {
        Path source = folder.resolve("Modules.java");
        Files.writeString(source, "package jdk.internal.module; public class Modules { " + members + " }");
        String[] arguments = {"--release", "17", "-proc:none", "-d", folder.toString(), source.toString()};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        String said = probe(EXPORT, "changed");
        // A JVM words a missing class as its cause.
        assertThat(said.replace("ClassNotFoundException", "NoClassDefFoundError"))
                .startsWith("scalar kernels, because the Vector API failed to load: java.lang." + cause);
    }

    @Test
    void aMissingLoaderLeavesTheScalarKernels() throws Exception {
        assertThat(probe(EXPORT, "changed"))
                .startsWith("scalar kernels, because the Vector API failed to load: java.lang.ClassNotFoundException");
    }

    @Test
    void aClosedLoaderLeavesThePortableKernels() throws Exception {
        assertThat(probe("-ea", "own")).startsWith("portable kernels").contains("--add-modules jdk.incubator.vector");
    }

    @Test
    void theLoaderOfThisJdkWorks() throws Exception {
        assertThat(probe(EXPORT, "own")).startsWith("Vector API kernels");
    }

    /** Returns the one line that the probe prints. A stack trace from the background would be more. */
    private String probe(String option, String loader) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + folder,
                Starter.class.getName(),
                loader);
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
        Process process = builder.redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assumeFalse(said.contains("no fused multiply-add"));
        assertThat(said).hasLineCount(1);
        return said;
    }

    /** Runs the probe in a class loader that, if asked, seeks the JDK's internal classes on the class path alone. */
    public static final class Starter {
        private Starter() {}

        public static void main(String[] args) throws Exception {
            List<URL> path = new ArrayList<>();
            for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
                path.add(Path.of(entry).toUri().toURL());
            }
            boolean changed = args[0].equals("changed");
            ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                @Override
                protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                    return changed && name.startsWith("jdk.internal.module.")
                            ? findClass(name)
                            : super.loadClass(name, resolve);
                }
            };
            loader.loadClass(Probe.class.getName())
                    .getMethod("run", boolean.class)
                    .invoke(null, changed);
        }
    }

    /** Checks a product against the triple loop, and prints the kernels' description. */
    public static final class Probe {
        private Probe() {}

        public static void run(boolean changed) throws InterruptedException {
            Dense dense = Dense.best();
            if (changed) {
                dense.warmUp();
                for (Thread thread : Thread.getAllStackTraces().keySet()) {
                    if (thread.getName().equals("polymix-kernel-warm-up")) {
                        thread.join();
                    }
                }
            }
            int n = 53;
            double[] a = new Random(1).doubles(n * n).toArray();
            double[] b = new Random(2).doubles(n * n).toArray();
            double[] c = new double[n * n];
            dense.multiply(new Workers(1), false, false, n, n, n, 1, a, 0, n, b, 0, n, c, 0, n);
            for (int cell = 0; cell < c.length; cell++) {
                for (int p = 0; p < n; p++) {
                    c[cell] -= a[cell / n * n + p] * b[p * n + cell % n];
                }
                if (!(Math.abs(c[cell]) < 1e-12)) {
                    throw new AssertionError("Entry " + cell + " is off by " + c[cell]);
                }
            }
            System.out.println(dense.description());
        }
    }
}
