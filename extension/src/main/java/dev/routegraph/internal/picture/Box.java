package dev.routegraph.internal.picture;

/**
 * One box of a {@link Diagram}. Immutable.
 *
 * @param id its index in the diagram
 * @param title one line of printable text
 */
public record Box(int id, Kind kind, String title) {
    /** What a box stands for. */
    public enum Kind {
        START(""),
        INITIALIZE("initialize hook"),
        MIDDLEWARE("middleware"),
        HOOK("hook"),
        ROUTER(""),
        STEP(""),
        FINALIZE("finalize hook");

        private final String caption;

        Kind(String caption) {
            this.caption = caption;
        }

        /** Empty where the title says it all. */
        public String caption() {
            return caption;
        }
    }
}
