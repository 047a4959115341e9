package dipolej.io.matlab;

import dipolej.io.binary.BinaryInput;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Opens MAT files. */
@Internal
public final class MatFiles {
    static final int TAG_BYTES = 8;

    private static final int HEADER_BYTES = 128;

    private MatFiles() {
    }

    /** Whether these first bytes of a file are those of a MAT file of version 5 or later. */
    public static boolean isMat(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("MATLAB ");
    }

    /** The file's variables, as the fields of one structure. */
    static Value read(Path file, Run run) {
        String head = new String(BinaryInput.head(file), StandardCharsets.ISO_8859_1);
        if (!head.startsWith("MATLAB 5")) {
            throw new DipoleJException(file + (head.startsWith("MATLAB 7.3") ? " is a MAT file of version 7.3"
                : " is not a MAT file of version 5 to 7") + ": load it in MATLAB and save it again with "
                + "save(name, '-v7'), or with pop_saveset(EEG, 'version', '7') in EEGLAB.");
        }
        requireWhole(file);
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            Struct variables = Mat5.newStruct();
            new GuardedReader(source, Files.size(file), file, run).readMat().getEntries()
                .forEach(entry -> variables.set(entry.getName(), entry.getValue()));
            return new Value(file, "", variables, 0);
        } catch (IOException | IllegalArgumentException e) {
            // The library wraps whatever is thrown within it.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof DipoleJException ours) {
                    throw ours;
                }
            }
            throw new DipoleJException(file + " is a truncated or damaged MAT file: copy or save it again.", e);
        }
    }

    /** Each variable starts with its type and its length, which the library would take on trust. */
    private static void requireWhole(Path file) {
        try (BinaryInput input = BinaryInput.open(file)) {
            ByteOrder order = input.read(HEADER_BYTES - 1, 1).get() == 'M' ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN;
            long position = HEADER_BYTES;
            while (input.holds(position + TAG_BYTES)) {
                ByteBuffer tag = input.read(position, TAG_BYTES).order(order);
                if (tag.getInt(0) != Mat5Type.Matrix.id() && tag.getInt(0) != Mat5Type.Compressed.id()) {
                    throw input.damaged("it holds something that is no variable");
                }
                input.require(position + TAG_BYTES, tag.getInt(4));
                position += TAG_BYTES + (long) tag.getInt(4);
            }
        }
    }
}
