package dipolej.inverse.sts;

/** How the objective is minimised. Both reach the same minimum wherever the penalty is convex. */
public enum Algorithm {
    /** Accelerated block coordinate descent on working sets. */
    FAST,
    /** The paper's expectation-maximisation, eq. 16: the reference, and far slower. */
    EM
}
