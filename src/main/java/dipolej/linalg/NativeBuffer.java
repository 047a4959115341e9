package dipolej.linalg;

import java.nio.DoubleBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * A growing buffer outside the heap, through which blocks are handed to OpenBLAS: given a heap array, JavaCPP copies
 * all of it on every call. It is allocated with malloc, so that it is freed at a known moment and not by the collector.
 */
final class NativeBuffer {
    private static final AtomicLong LIVE_BYTES = new AtomicLong();
    /** A java.nio view reaches only 2 GB, so longer buffers are copied through the pointer. */
    private static final int LONGEST_VIEW = Integer.MAX_VALUE / Double.BYTES;

    private DoublePointer pointer;
    private DoubleBuffer view;
    private int capacity;

    static long liveBytes() {
        return LIVE_BYTES.get();
    }

    /** Room for this many values, whose content is undefined. */
    DoublePointer reserve(int count) {
        if (count > capacity) {
            free();
            Pointer memory = Pointer.malloc((long) count * Double.BYTES);
            if (memory == null || memory.isNull()) {
                throw new OutOfMemoryError("No native memory for " + count + " numbers");
            }
            pointer = new DoublePointer(memory).capacity(count);
            view = count <= LONGEST_VIEW ? pointer.asBuffer() : null;
            capacity = count;
            LIVE_BYTES.addAndGet((long) count * Double.BYTES);
        }
        return pointer;
    }

    /** Copies the block in, with its rows packed together. */
    DoublePointer load(Block block) {
        reserve(block.size());
        for (int row = 0; row < block.rows(); row++) {
            put(row * block.columns(), block.matrix().data, block.offset(row), block.columns());
        }
        return pointer;
    }

    void store(Block block) {
        for (int row = 0; row < block.rows(); row++) {
            get(row * block.columns(), block.matrix().data, block.offset(row), block.columns());
        }
    }

    void put(int index, double[] values, int offset, int length) {
        if (view == null) {
            pointer.getPointer(index).put(values, offset, length);
        } else {
            view.put(index, values, offset, length);
        }
    }

    void get(int index, double[] values, int offset, int length) {
        if (view == null) {
            pointer.getPointer(index).get(values, offset, length);
        } else {
            view.get(index, values, offset, length);
        }
    }

    void free() {
        if (capacity > 0) {
            Pointer.free(pointer);
            LIVE_BYTES.addAndGet(-(long) capacity * Double.BYTES);
            pointer = null;
            view = null;
            capacity = 0;
        }
    }
}
