package dipolej.run;

import java.util.Locale;

/** Refuses work that cannot fit in the Java heap before it starts. */
@Internal
public final class Memory {
    /** The collector needs room beyond what is live. */
    private static final double USABLE_SHARE = 0.9;

    private Memory() {
    }

    /**
     * Checks that this many more bytes fit.
     *
     * @param job what needs them, as the subject of a sentence: "The exact E-step"
     * @param advice what to do instead, as a clause: "use estep=fast"
     */
    public static void require(double bytes, String job, String advice) {
        if (bytes > available()) {
            // What counts as used may be garbage.
            System.gc();
        }
        if (bytes > available()) {
            throw new DipoleJException(job + " needs about " + amount(bytes) + " of memory but only "
                + amount(available()) + " is free: " + advice + ", or give Java more memory.");
        }
    }

    private static double available() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(0, USABLE_SHARE * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()));
    }

    private static String amount(double bytes) {
        double megabytes = bytes / (1 << 20);
        return megabytes < 1024 ? String.format(Locale.ROOT, "%.0f MB", Math.ceil(megabytes))
            : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024);
    }
}
