package dipolej.io.nifti;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A gzip writer for volumes of 32-bit numbers that are zero outside the sources.
 *
 * <p>The digits of an estimate hardly compress, and zlib spends nearly all its time finding that out. This writer
 * looks only for repeats of the previous number and uses deflate's fixed codes (RFC 1951, section 3.2.6), which is
 * many times faster for a slightly larger file.
 */
final class SparseGzip {
    private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 4, (byte) 0xff};
    private static final int LAST_BLOCK_WITH_FIXED_CODES = 0b011;
    private static final int END_OF_BLOCK = 256;
    /** A match is at most 258 bytes long. */
    private static final int MAX_REPEATS = 64;
    private static final int BUFFER_BYTES = 1 << 17;

    /** A code is kept as its bits, least significant first, above five bits that give their number. */
    private static final int LENGTH_BITS = 5;
    private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;
    private static final int[] LITERALS = new int[256];
    private static final int[] REPEATS = new int[MAX_REPEATS + 1];

    static {
        for (int value = 0; value < LITERALS.length; value++) {
            LITERALS[value] = symbol(value);
        }
        for (int words = 1; words <= MAX_REPEATS; words++) {
            REPEATS[words] = matchFourBytesBack(4 * words);
        }
    }

    private final OutputStream out;
    private final CRC32 checksum = new CRC32();
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES + 32).order(ByteOrder.LITTLE_ENDIAN);
    private int filled;
    private long pending = LAST_BLOCK_WITH_FIXED_CODES;
    private int pendingBits = 3;
    private long written;

    SparseGzip(OutputStream out) throws IOException {
        this.out = out;
        out.write(HEADER);
    }

    /** Adds the first {@code length} bytes, a multiple of four, to the content. */
    void write(byte[] bytes, int length) throws IOException {
        checksum.update(bytes, 0, length);
        written += length;
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        while (at < length) {
            int word = words.getInt(at);
            putWord(word);
            int start = at + 4;
            at = start;
            while (at < length && words.getInt(at) == word) {
                at += 4;
            }
            for (int left = (at - start) / 4; left > 0; left -= MAX_REPEATS) {
                putCode(REPEATS[Math.min(left, MAX_REPEATS)]);
            }
        }
    }

    /** Ends the gzip stream, and leaves the stream below it open. */
    void finish() throws IOException {
        putCode(symbol(END_OF_BLOCK));
        put(0, (8 - pendingBits) % 8);
        buffer.putInt(filled, (int) checksum.getValue()).putInt(filled + 4, (int) written);
        out.write(buffer.array(), 0, filled + 8);
    }

    private void putWord(int word) throws IOException {
        long bits = 0;
        int count = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int code = LITERALS[(word >>> shift) & 0xff];
            bits |= (long) (code >>> LENGTH_BITS) << count;
            count += code & LENGTH_MASK;
        }
        put(bits, count);
    }

    private void putCode(int code) throws IOException {
        put(code >>> LENGTH_BITS, code & LENGTH_MASK);
    }

    private void put(long bits, int count) throws IOException {
        long all = pending | (bits << pendingBits);
        int total = pendingBits + count;
        buffer.putLong(filled, all);
        filled += total >>> 3;
        pending = all >>> (total & ~7);
        pendingBits = total & 7;
        if (filled >= BUFFER_BYTES) {
            out.write(buffer.array(), 0, filled);
            filled = 0;
        }
    }

    private static int symbol(int symbol) {
        if (symbol < 144) {
            return huffman(0x30 + symbol, 8);
        }
        if (symbol < 256) {
            return huffman(0x190 + symbol - 144, 9);
        }
        return symbol < 280 ? huffman(symbol - 256, 7) : huffman(0xc0 + symbol - 280, 8);
    }

    /** Section 3.2.5: the length's symbol, its extra bits, and distance code 3. */
    private static int matchFourBytesBack(int length) {
        int excess = length - 3;
        int extraBits = Math.max(0, 29 - Integer.numberOfLeadingZeros(excess));
        int extra = ((excess & ((1 << extraBits) - 1)) << LENGTH_BITS) | extraBits;
        return join(join(symbol(257 + 4 * extraBits + (excess >>> extraBits)), extra), huffman(3, 5));
    }

    /** Huffman codes, unlike all else in deflate, go out with their most significant bit first. */
    private static int huffman(int code, int bits) {
        return ((Integer.reverse(code) >>> (32 - bits)) << LENGTH_BITS) | bits;
    }

    private static int join(int first, int second) {
        return first + ((second & ~LENGTH_MASK) << (first & LENGTH_MASK)) + (second & LENGTH_MASK);
    }
}
