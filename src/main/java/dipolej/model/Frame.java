package dipolej.model;

/** A coordinate frame. All are right-handed and in metres. */
public enum Frame {
    /** x towards the right ear, y towards the nasion, z up. */
    HEAD,
    /** Fixed to the MEG helmet. */
    DEVICE,
    /** FreeSurfer's frame, centred on the MRI's field of view; MNE calls it "MRI". */
    SURFACE_RAS,
    /** The scanner's frame, which a NIfTI affine gives. */
    SCANNER_RAS
}
