package dipolej.io.binary;

import java.io.Closeable;
import java.io.IOException;

/** The content of a file, cut into pages of equal size. */
interface Pages extends Closeable {
    int SIZE = 1 << 15;

    /** One page: short if the content ends in it, and empty past the end. */
    byte[] page(long index) throws IOException;

    /** Whether the content is at least {@code length} bytes long. */
    boolean holds(long length) throws IOException;
}
