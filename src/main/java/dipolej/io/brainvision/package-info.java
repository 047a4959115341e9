/** The BrainVision format: a text header (.vhdr), a marker file (.vmrk) and a file of binary or text samples. */
package dipolej.io.brainvision;
