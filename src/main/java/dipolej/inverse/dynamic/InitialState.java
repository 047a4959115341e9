package dipolej.inverse.dynamic;

/** What is assumed of the sources just before the window. */
public enum InitialState {
    /** Independent, with the variance that the SNR gives: the papers' first Sigma_0, held there. */
    FIXED,
    /** Sigma_0 becomes P(0|T) after each M-step, as in Lamus 2012. Only the exact E-step has that matrix. */
    SMOOTHED,
    /** The process was already running, so the learnt variances hold from the first sample. */
    STATIONARY
}
