package dipolej.io.fif;

/** The blocks that DipoleJ reads or writes, with their numbers in the FIF dictionary. */
enum BlockKind {
    MEASUREMENT(100),
    MEASUREMENT_INFO(101),
    RAW_DATA(102),
    PROCESSED_DATA(103),
    EVOKED(104),
    ASPECT(105),
    DIGITIZATION(107),
    CONTINUOUS_DATA(112),
    CHANNEL_INFO(113),
    FILE_REFERENCE(118),
    SHIELDED_RAW_DATA(119),
    SHIELDED_ASPECT(120),
    OLD_EPOCHS(122),
    BEM(310),
    BEM_SURFACE(311),
    PROJECTORS(313),
    PROJECTOR(314),
    MNE(350),
    SOURCE_SPACE(351),
    FORWARD_SOLUTION(352),
    PARENT_MRI(353),
    PARENT_MEASUREMENT(354),
    COVARIANCE(355),
    INVERSE_OPERATOR(356),
    NAMED_MATRIX(357),
    BAD_CHANNELS(359),
    EVENTS(361),
    COMPENSATIONS(370),
    COMPENSATION(371),
    EPOCHS(373),
    SSS_INFO(502),
    HISTORY(900),
    HISTORY_STEP(901),
    ANNOTATIONS(3810);

    final int code;

    BlockKind(int code) {
        this.code = code;
    }
}
