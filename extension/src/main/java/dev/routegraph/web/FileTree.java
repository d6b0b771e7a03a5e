package dev.routegraph.web;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files to serve. A name is relative to the root, has slashes between its parts and none at its ends, and has passed
 * {@link #isServable}; the root's own is empty. Thread-safe.
 */
interface FileTree {
    /** Null if there is no such file. */
    @Nullable
    FileContent file(String name, boolean dotFiles) throws IOException;

    boolean isFolder(String name, boolean dotFiles) throws IOException;

    /** The names in a folder, relative to it. Not all of them need be servable. */
    Set<String> children(String folder) throws IOException;

    /** Whether a name is the one plain spelling of something below a root. */
    static boolean isServable(String name, boolean dotFiles) {
        if (name.isEmpty()) {
            return true;
        }
        for (String part : name.split("/", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..") || (!dotFiles && part.startsWith("."))) {
                return false;
            }
        }
        return name.chars().noneMatch(c -> c == '\\' || Character.isISOControl(c));
    }

    static String join(String folder, String child) {
        return folder.isEmpty() ? child : folder + "/" + child;
    }
}
