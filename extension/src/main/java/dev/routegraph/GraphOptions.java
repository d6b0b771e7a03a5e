package dev.routegraph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that a graph hands down to all below it. Null leaves the choice to the graph above, or the settings. */
record GraphOptions(
        List<String> tags,
        @Nullable Boolean postConvert201,
        @Nullable Long bodyLimit,
        @Nullable Long uploadLimit,
        boolean replacing) {

    static final GraphOptions NONE = new GraphOptions(List.of(), null, null, null, false);

    GraphOptions overriddenBy(GraphOptions inner) {
        return new GraphOptions(
                Lists.concat(tags, inner.tags),
                inner.postConvert201 != null ? inner.postConvert201 : postConvert201,
                inner.bodyLimit != null ? inner.bodyLimit : bodyLimit,
                inner.uploadLimit != null ? inner.uploadLimit : uploadLimit,
                replacing || inner.replacing);
    }
}
