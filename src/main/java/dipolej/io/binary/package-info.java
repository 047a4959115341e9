/** What the binary formats share: checked access to a plain or gzipped file, and the types of number in it. */
package dipolej.io.binary;
