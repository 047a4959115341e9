/** NIfTI-1 and NIfTI-2 volumes, as {@code nifti1.h} and {@code nifti2.h} define them. */
package dipolej.io.nifti;
