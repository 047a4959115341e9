package dipolej.prepare;

/** Where a noise covariance came from. */
public enum NoiseOrigin {
    /** A covariance or a noise recording that the user gave. */
    GIVEN,
    /** The samples of the baseline period. */
    BASELINE,
    /** What single epochs hold beside their average. */
    EPOCHS,
    /** The frequencies above the brain's, taken to be white: a first guess, for data with no baseline. */
    HIGHBAND,
    /** Equal, independent noise on the channels of each type. */
    IDENTITY
}
