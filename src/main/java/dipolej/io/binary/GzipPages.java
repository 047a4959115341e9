package dipolej.io.binary;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * The pages of a gzipped file, unpacked only as far as they are asked for. The first pages, where the headers are,
 * stay in memory; going back to a later one unpacks the file again.
 */
final class GzipPages implements Pages {
    /** Deflate cannot shrink anything by more than this factor. */
    private static final long MAX_RATIO = 1032;

    private final Path path;
    private final int keptPages;
    private final long packedSize;
    private final List<byte[]> kept = new ArrayList<>();
    private PushbackInputStream stream;
    private long nextPage;
    private byte[] lastPage = new byte[0];
    private long knownLength;
    private boolean endSeen;

    GzipPages(Path path, int keptPages) throws IOException {
        this.path = path;
        this.keptPages = keptPages;
        packedSize = Files.size(path);
        stream = open(path);
    }

    private static PushbackInputStream open(Path path) throws IOException {
        InputStream packed = Files.newInputStream(path);
        try {
            return new PushbackInputStream(new GZIPInputStream(packed, SIZE));
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    @Override
    public byte[] page(long index) throws IOException {
        if (index < kept.size()) {
            return kept.get((int) index);
        }
        if (index < nextPage - 1) {
            stream.close();
            stream = open(path);
            nextPage = 0;
        }
        while (nextPage <= index) {
            if (endSeen && nextPage * SIZE >= knownLength) {
                return new byte[0];
            }
            unpackNextPage();
        }
        return lastPage;
    }

    private void unpackNextPage() throws IOException {
        lastPage = stream.readNBytes(SIZE);
        // Looking one byte ahead reaches the checksum even when the content ends with a full page.
        int following = stream.read();
        if (following < 0) {
            endSeen = true;
        } else {
            stream.unread(following);
        }
        knownLength = Math.max(knownLength, nextPage * SIZE + lastPage.length);
        if (nextPage == kept.size() && nextPage < keptPages) {
            kept.add(lastPage);
        }
        nextPage++;
    }

    @Override
    public boolean holds(long length) throws IOException {
        if (length > knownLength && length / MAX_RATIO <= packedSize) {
            page((length - 1) / SIZE);
        }
        return length <= knownLength;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
