package dev.routegraph.web;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder on disk, as it is at each request. Immutable. */
final class DiskTree implements FileTree {
    private final Path root;

    DiskTree(Path root) {
        this.root = root;
    }

    @Override
    public @Nullable FileContent file(String name, boolean dotFiles) throws IOException {
        Path real = locate(name, dotFiles);
        return real == null ? null : FileContent.onDisk(real);
    }

    @Override
    public boolean isFolder(String name, boolean dotFiles) throws IOException {
        Path real = locate(name, dotFiles);
        return real != null && Files.isDirectory(real);
    }

    @Override
    public Set<String> children(String folder) throws IOException {
        Path real = locate(folder, true);
        if (real == null || !Files.isDirectory(real) || !Files.isReadable(real)) {
            return Set.of();
        }
        try (Stream<Path> children = Files.list(real)) {
            return children.map(child -> String.valueOf(child.getFileName())).collect(Collectors.toSet());
        }
    }

    /** Where a name really leads; null if that is nowhere, outside the root, or hidden. */
    private @Nullable Path locate(String name, boolean dotFiles) throws IOException {
        try {
            // The root may be a link that a deployment points elsewhere while the server runs.
            Path realRoot = root.toRealPath();
            Path asked = realRoot.resolve(name);
            Path real = asked.toRealPath();
            if (!real.startsWith(realRoot) || !asked.startsWith(realRoot)) {
                return null;
            }
            for (Path part : realRoot.relativize(real)) {
                if (!dotFiles && part.toString().startsWith(".")) {
                    return null;
                }
            }
            return real;
        } catch (FileSystemException | InvalidPathException absent) {
            return null;
        }
    }
}
