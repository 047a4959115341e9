/** Flat pictures: plots, the summary of a result, field maps and the check of geometry. None needs a display. */
package dipolej.display.figure;
