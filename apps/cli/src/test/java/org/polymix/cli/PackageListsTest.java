package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PackageListsTest {
    @Test
    void aLibraryGainsItsListAndStaysTheSameModule(@TempDir Path build) throws IOException, URISyntaxException {
        Path lib = Files.createDirectory(build.resolve("lib"));
        Path original = Path.of(CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path jar = Files.copy(original, lib.resolve("library.jar"));
        ModuleDescriptor before = module(jar).descriptor();
        assertThat(PackageLists.isComplete(descriptor(jar))).isFalse();

        PackageLists.main(new String[] {lib.toString()});

        assertThat(PackageLists.isComplete(descriptor(jar))).isTrue();
        assertThat(module(jar).descriptor()).isEqualTo(before);
        assertThat(build.toFile().list()).containsExactly("lib");
    }

    private static ModuleReference module(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next();
    }

    private static byte[] descriptor(Path jar) throws IOException {
        try (ModuleReader reader = module(jar).open();
                InputStream in = reader.open("module-info.class").orElseThrow()) {
            return in.readAllBytes();
        }
    }
}
