package org.polymix.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.zip.ZipFile;

/**
 * A step of the launcher's build, which adds the list of its packages to each library's module descriptor. Without
 * that list, the JVM goes through all the entries of the jar at every start.
 */
public final class PackageLists {
    private static final String DESCRIPTOR = "module-info.class";

    private PackageLists() {}

    /** Completes the jars of the folder that is named. Each is replaced whole or not at all. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.jar")) {
            found.forEach(jars::add);
        }
        Path drafts = Files.createDirectories(folder.resolveSibling("drafts"));
        for (Path jar : jars) {
            complete(jar, drafts);
        }
        Files.delete(drafts);
    }

    private static void complete(Path jar, Path drafts) throws IOException {
        String place;
        byte[] descriptor;
        try (JarFile file = new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
            JarEntry entry = file.getJarEntry(DESCRIPTOR);
            if (entry == null) {
                return;
            }
            try (InputStream in = file.getInputStream(entry)) {
                descriptor = in.readAllBytes();
            }
            if (entry.getCodeSigners() != null || isComplete(descriptor)) {
                return;
            }
            place = entry.getRealName();
        }
        Path draft = Files.copy(jar, drafts.resolve("draft.jar"));
        try (FileSystem entries = FileSystems.newFileSystem(draft)) {
            Files.delete(entries.getPath(place));
        }
        // The JDK's tool lists the packages in any descriptor that it adds.
        Path extracted = Files.write(drafts.resolve(DESCRIPTOR), descriptor);
        int code = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "-u", "-f", draft.toString(), "-C", drafts.toString(), DESCRIPTOR);
        if (code == 0) {
            Files.move(draft, jar, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(draft);
        Files.delete(extracted);
    }

    /** Tells whether a descriptor has the attribute that lists its packages. */
    static boolean isComplete(byte[] descriptor) {
        return new String(descriptor, StandardCharsets.ISO_8859_1).contains("ModulePackages");
    }
}
