package dipolej.io.binary;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** The pages of a file that is not compressed. */
final class PlainPages implements Pages {
    private final RandomAccessFile file;
    private final long size;

    PlainPages(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        size = file.length();
    }

    @Override
    public byte[] page(long index) throws IOException {
        byte[] page = new byte[(int) Math.max(0, Math.min(SIZE, size - index * SIZE))];
        file.seek(index * SIZE);
        file.readFully(page);
        return page;
    }

    @Override
    public boolean holds(long length) {
        return length <= size;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
