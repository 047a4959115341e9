package dipolej.run;

/** Where a job's progress and messages go, and how it is stopped. Methods may be called from any thread. */
public interface Monitor {
    /** Shows nothing and never stops a job. */
    Monitor SILENT = new Monitor() { };

    /** Called as a stage advances, with the share of it that is done, from 0 to 1. */
    default void progress(String stage, double fraction) {
    }

    default void log(String message) {
    }

    default void warn(String message) {
    }

    default boolean isCancelled() {
        return false;
    }
}
