package org.kellylab.internal.harness.job;

/** Hears how a run goes, on the thread that started it. */
public interface Monitor {
    Monitor SILENT = new Monitor() {
        @Override
        public void note(String message) {}

        @Override
        public void progress(int done, int total) {}
    };

    void note(String message);

    /** Called with 0 first, a few times a second after that, and with the total last. */
    void progress(int done, int total);

    /** Asked after each report of progress. Jobs that are under way are then given up, and run again next time. */
    default boolean isCancelled() {
        return false;
    }
}
