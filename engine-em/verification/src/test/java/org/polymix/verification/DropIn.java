package org.polymix.verification;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.polymix.api.Engine;
import org.polymix.engine.Polymix;

/** An engine that also has some plug-ins of the tests. */
final class DropIn {
    private DropIn() {}

    /** The jar only names the classes, which are found on the class path. */
    static Engine engine(Path folder, Class<?> point, Class<?>... providers) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("own.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + point.getName()));
            for (Class<?> provider : providers) {
                jar.write((provider.getName() + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        return Polymix.engine(List.of(folder));
    }
}
