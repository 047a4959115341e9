package dipolej.io.matlab;

import dipolej.io.binary.BinaryInput;
import dipolej.run.Limits;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Set;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** The library's reader, which trusts every size in a file, made to check them before it allocates. */
final class GuardedReader extends Mat5Reader {
    /** The most that deflate can shrink anything by. */
    private static final int BEST_COMPRESSION = 1032;
    private static final int LONGEST_NAMES = 1 << 20;
    /** Histories and derived data, which can be most of a file and nest without end. */
    private static final Set<String> SKIPPED = Set.of("cfg", "previous", "orig", "urevent", "urchanlocs", "history",
        "History", "etc", "reject", "stats", "icaact", "dipfit", "var", "cov", "epoch");

    private final Path file;
    private final Run run;
    private long limit;
    private int depth;

    GuardedReader(Source source, long limit, Path file, Run run) {
        super(source);
        this.limit = limit;
        this.file = file;
        this.run = run;
        // MATLAB objects are never needed, and stay opaque.
        disableSubsystemProcessing();
        setBufferAllocator(new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                requireInFile(bytes);
                Memory.require(bytes, "Reading " + file, "save a part of it, or save it in another format");
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {
                // The collector frees heap buffers.
            }
        });
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
        return new GuardedReader(inflated, BEST_COMPRESSION * limit, file, run);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        requireInFile(tag.getNumBytes());
        if (expected == Mat5Type.Matrix && source.getPosition() == MatFiles.TAG_BYTES) {
            // The first tag of an unpacked variable gives the size of all of it.
            limit = MatFiles.TAG_BYTES + (long) tag.getNumBytes();
        } else if (expected == Mat5Type.Int8 && tag.getNumBytes() > LONGEST_NAMES) {
            throw BinaryInput.damaged(file, "it has a name of " + tag.getNumBytes() + " letters");
        }
        return tag;
    }

    @Override
    protected Array readNestedArray() throws IOException {
        run.checkCancelled();
        Limits.NESTING.check(++depth, file.toString());
        Array array = super.readNestedArray();
        depth--;
        return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        requireArrays(header.getNumElements());
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        int elements = fields == 0 ? 0 : header.getNumElements();
        requireArrays((long) fields * elements);
        Array[][] values = new Array[fields][elements];
        for (int element = 0; element < elements; element++) {
            for (int field = 0; field < fields; field++) {
                values[field][element] = SKIPPED.contains(names[field]) ? skipArray() : readNestedArray();
            }
        }
        return values;
    }

    private Array skipArray() throws IOException {
        source.skip(readTagWithExpectedType(Mat5Type.Matrix).getNumBytes());
        return Mat5.EMPTY_MATRIX;
    }

    private void requireArrays(long count) {
        requireInFile(count * MatFiles.TAG_BYTES);
        Memory.require(200.0 * count, "Reading " + file, "save only the variable that is needed");
    }

    private void requireInFile(long bytes) {
        if (bytes < 0 || bytes > limit) {
            throw BinaryInput.damaged(file, "it is truncated, or announces more than it holds");
        }
    }
}
