/**
 * The FIF files of Neuromag, MEGIN and MNE: recordings, covariances, forward solutions, boundary-element surfaces and
 * transforms.
 *
 * <p>A file is a sequence of big-endian tags, nested into blocks. {@code FifFile}, {@code Block} and {@code Tag} index
 * it without loading any values, {@code TagWriter} writes it, and each public class maps one kind of content to the
 * model.
 */
package dipolej.io.fif;
