package dev.routegraph.web;

import dev.routegraph.internal.support.Digests;
import dev.routegraph.internal.support.StartupException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The folders of one name on the class path, laid over each other in its order. Thread-safe. */
final class ClassPathTree implements FileTree {
    private static final int TAG_BYTES = 16;

    /** A file's tag by content, which holds as long as its tree gives the same tag of its own. */
    private record Hashed(String version, String tag) {}

    private final List<FileTree> trees;
    private final Map<String, Hashed> hashes = new ConcurrentHashMap<>();

    private ClassPathTree(List<FileTree> trees) {
        this.trees = trees;
    }

    static ClassPathTree of(ClassLoader loader, String folder) {
        List<FileTree> trees = new ArrayList<>();
        try {
            for (URL url : Collections.list(loader.getResources(folder + "/"))) {
                trees.add(tree(url, loader, folder + "/"));
            }
        } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
            throw new StartupException(
                    List.of("The static files in \"" + folder + "\" on the class path cannot be listed (" + e
                            + "). Put them in a folder on disk, and use StaticFiles.folder."),
                    e);
        }
        if (trees.isEmpty()) {
            throw new StartupException("The class path has no folder \"" + folder + "\" for static files. Put them in"
                    + " src/main/resources/" + folder + "; a jar must have entries for its folders.");
        }
        return new ClassPathTree(List.copyOf(trees));
    }

    private static FileTree tree(URL url, ClassLoader loader, String resource)
            throws IOException, URISyntaxException, ReflectiveOperationException {
        // Not every class loader escapes the spaces in its URLs.
        String text = url.toString().replace(" ", "%20");
        return switch (url.getProtocol()) {
            case "file" -> new DiskTree(Path.of(new URI(text)));
            case "jar" -> new ArchiveTree(url, loader, resource);
            case "wsjar" -> new ArchiveTree(new URI(text.substring("ws".length())).toURL(), loader, resource);
            case "vfs" -> new DiskTree(unpack(url));
            default -> throw new IOException("unknown kind of URL: " + url);
        };
    }

    /** WildFly's virtual files go to its temporary folder when they are asked for their physical file. */
    private static Path unpack(URL url) throws IOException, ReflectiveOperationException {
        Object folder = url.getContent();
        Class<?> virtualFile = folder.getClass();
        for (Object child :
                (List<?>) virtualFile.getMethod("getChildrenRecursively").invoke(folder)) {
            virtualFile.getMethod("getPhysicalFile").invoke(child);
        }
        return ((File) virtualFile.getMethod("getPhysicalFile").invoke(folder)).toPath();
    }

    @Override
    public @Nullable FileContent file(String name, boolean dotFiles) throws IOException {
        for (FileTree tree : trees) {
            FileContent file = tree.file(name, dotFiles);
            if (file != null) {
                return new FileContent(file.size(), file.modified(), tagByContent(name, file), file.source());
            }
        }
        return null;
    }

    // A reproducible build gives every release the same dates, and a server that unpacks gives every replica others.
    private String tagByContent(String name, FileContent file) throws IOException {
        Hashed known = hashes.get(name);
        if (known == null || !known.version().equals(file.tag())) {
            MessageDigest digest = Digests.sha256();
            try (InputStream in = new DigestInputStream(file.source().open(), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            known = new Hashed(file.tag(), '"' + HexFormat.of().formatHex(digest.digest(), 0, TAG_BYTES) + '"');
            hashes.put(name, known);
        }
        return known.tag();
    }

    @Override
    public boolean isFolder(String name, boolean dotFiles) throws IOException {
        for (FileTree tree : trees) {
            if (tree.isFolder(name, dotFiles)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Set<String> children(String folder) throws IOException {
        Set<String> all = new HashSet<>();
        for (FileTree tree : trees) {
            all.addAll(tree.children(folder));
        }
        return all;
    }
}
