package dipolej.inverse.sts;

/** What is done with the blocks that the penalty leaves (section 2.7). */
public enum Debiasing {
    /** {@link #PRUNED} where lambda is automatic and above the noise floor; otherwise {@link #ALL}. */
    AUTO,
    /**
     * Drops the blocks that add no more than noise could to what the others explain, and refits each event with all of
     * its remaining patches throughout its interval.
     */
    PRUNED,
    /** Refits every block, as the paper does. */
    ALL,
    /** Keeps the minimiser of eq. 7, whose amplitudes are too small. */
    NONE
}
