package org.kellylab.internal.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.kellylab.internal.numeric.kernel.Simd;

/** Where jobs ran. None of it changes a result. */
public record Environment(String kellylab, String jvm, String processor, String kernel, int threads) {
    public static Environment current(int threads) {
        String jvm = System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
        return new Environment(
                version(), jvm, processorName(), Simd.best().kernels().name(), threads);
    }

    public static String version() {
        return Objects.requireNonNullElse(Environment.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static String processorName() {
        String fallback =
                Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }
}
