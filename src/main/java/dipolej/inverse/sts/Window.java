package dipolej.inverse.sts;

/**
 * One T_j of eq. 4: the atoms from {@code from} up to {@code to}, which are centred on the samples from {@code start}
 * up to {@code end} and fade out just beyond them.
 */
record Window(int from, int to, int start, int end, Band band) {
    /** Frequencies in Hz. */
    record Band(double low, double high) {
    }

    int atoms() {
        return to - from;
    }
}
