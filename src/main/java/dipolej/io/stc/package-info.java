/** MNE's source estimates: one {@code .stc} file for each hemisphere. */
package dipolej.io.stc;
