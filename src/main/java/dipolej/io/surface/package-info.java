/** Triangulated surfaces in FreeSurfer's binary format and in GIFTI. */
package dipolej.io.surface;
