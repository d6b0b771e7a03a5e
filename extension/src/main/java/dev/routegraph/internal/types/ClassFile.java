package dev.routegraph.internal.types;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads annotations from a class file (JVMS chapter 4), because reflection drops without a word each one whose class is
 * absent at run time, as those of a compile-only library are. Not thread-safe.
 */
public final class ClassFile {
    private final DataInputStream in;
    private final Map<Integer, String> texts = new HashMap<>();

    private ClassFile(DataInputStream in) {
        this.in = in;
    }

    /** The names and descriptors that the class mentions; none if it has no class file. */
    public static Collection<String> mentions(Class<?> type) {
        return read(type, List.of(), file -> file.texts.values());
    }

    /** The class's own fields that have an annotation called {@code Nullable}, of any library and retention. */
    static Set<String> nullableFields(Class<?> type) {
        return read(type, Set.of(), ClassFile::readNullableFields);
    }

    private interface Reading<T> {
        T from(ClassFile file) throws IOException;
    }

    private static <T> T read(Class<?> type, T otherwise, Reading<T> reading) {
        try (InputStream bytes = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (bytes == null) {
                return otherwise;
            }
            ClassFile file = new ClassFile(new DataInputStream(new ByteArrayInputStream(bytes.readAllBytes())));
            file.readConstants();
            return reading.from(file);
        } catch (IOException e) {
            throw new UncheckedIOException("The class file of " + type.getName() + " could not be read", e);
        }
    }

    private void readConstants() throws IOException {
        in.skipNBytes(8);
        int count = in.readUnsignedShort();
        int index = 1;
        while (index < count) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case 1 -> texts.put(index, in.readUTF());
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
                case 5, 6 -> in.skipNBytes(8);
                default -> throw new IOException("Unknown kind of constant: " + tag);
            }
            // A long or double takes two places.
            index += tag == 5 || tag == 6 ? 2 : 1;
        }
    }

    private Set<String> readNullableFields() throws IOException {
        // The access flags, the class, its superclass and its interfaces.
        in.skipNBytes(6);
        in.skipNBytes(2L * in.readUnsignedShort());
        Set<String> nullable = new HashSet<>();
        for (int fields = in.readUnsignedShort(); fields > 0; fields--) {
            in.skipNBytes(2);
            String name = text();
            in.skipNBytes(2);
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                String attribute = text();
                int length = in.readInt();
                if (!attribute.matches("Runtime(V|Inv)isible(Type)?Annotations")) {
                    in.skipNBytes(length);
                } else if (readsNullable(attribute.contains("Type"))) {
                    nullable.add(name);
                }
            }
        }
        return nullable;
    }

    private boolean readsNullable(boolean onTypes) throws IOException {
        boolean found = false;
        for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
            int depth = 0;
            if (onTypes) {
                // The target is the field. A path leads to a part of its type, such as a list's elements.
                in.skipNBytes(1);
                depth = in.readUnsignedByte();
                in.skipNBytes(2L * depth);
            }
            String descriptor = readAnnotation();
            found |= depth == 0 && descriptor.matches("L(.*[/$])?Nullable;");
        }
        return found;
    }

    private String readAnnotation() throws IOException {
        String descriptor = text();
        for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
            in.skipNBytes(2);
            skipValue();
        }
        return descriptor;
    }

    private void skipValue() throws IOException {
        switch (in.readUnsignedByte()) {
            case '@' -> readAnnotation();
            case 'e' -> in.skipNBytes(4);
            case '[' -> {
                for (int values = in.readUnsignedShort(); values > 0; values--) {
                    skipValue();
                }
            }
            default -> in.skipNBytes(2);
        }
    }

    private String text() throws IOException {
        return texts.getOrDefault(in.readUnsignedShort(), "");
    }
}
