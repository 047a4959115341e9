/**
 * Files in and out, with a package for each format. {@link dipolej.io.Recordings} opens a recording in any of them.
 */
package dipolej.io;
