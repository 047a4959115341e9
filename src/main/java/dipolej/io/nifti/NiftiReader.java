package dipolej.io.nifti;

import dipolej.io.binary.BinaryInput;
import dipolej.io.binary.NumberType;
import dipolej.io.binary.Voxels;
import dipolej.io.nifti.Header.Field;
import dipolej.model.Affine;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.model.VolumeSeries;
import dipolej.model.VoxelGrid;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads NIfTI-1 and NIfTI-2 volumes: single files, and pairs of {@code .hdr} and {@code .img}. */
@Internal
public final class NiftiReader {
    private static final int SPACE_BITS = 0x07;
    private static final int TIME_BITS = 0x38;
    private static final Map<Integer, Double> METRES = Map.of(1, 1.0, 2, 1e-3, 3, 1e-6);
    private static final Map<Integer, Double> SECONDS = Map.of(8, 1.0, 16, 1e-3, 24, 1e-6);

    private static final int COMPLEX64 = 32;
    private static final int RGB = 128;
    private static final int COMPLEX128 = 1792;
    private static final int RGBA = 2304;

    private final BinaryInput input;
    private final Header header;

    private NiftiReader(BinaryInput input) {
        this.input = input;
        header = Header.read(input);
    }

    /** Whether a file that starts with these bytes is a NIfTI header. */
    public static boolean accepts(byte[] head) {
        return Header.orderOf(head).isPresent();
    }

    /** The volumes in scanner RAS, or as they were written if DipoleJ wrote them. */
    public static VolumeSeries read(Path file, Run run) {
        try (BinaryInput input = BinaryInput.open(file)) {
            return new NiftiReader(input).read(run);
        }
    }

    private VolumeSeries read(Run run) {
        String magic = header.text(Field.MAGIC);
        if (!magic.matches("n[i+][12]")) {
            throw new DipoleJException(input.file() + " is an Analyze file or a damaged NIfTI file, and does not say "
                + "which side is left: convert the original scan to NIfTI.");
        }
        Description description = Description.parse(header.text(Field.DESCRIP));
        long[] size = size();
        VoxelGrid grid = Voxels.grid(input, Arrays.copyOf(size, 3), affine(run), description.frame());
        TimeAxis time = time(size);
        return new VolumeSeries(grid, time, description.quantity(),
            volumes(magic.contains("+"), grid, time.samples(), run)::get);
    }

    private long[] size() {
        double rank = header.get(Field.DIM);
        if (rank < 1 || rank > 7) {
            throw input.damaged("it claims " + (long) rank + " dimensions");
        }
        return IntStream.rangeClosed(1, 7).mapToLong(axis -> axis <= rank ? (long) header.get(Field.DIM, axis) : 1)
            .toArray();
    }

    private Affine affine(Run run) {
        double unit = METRES.getOrDefault((int) header.get(Field.XYZT_UNITS) & SPACE_BITS, 1e-3);
        return Placement.read(header).orElseGet(() -> {
            run.warn(input.file() + " has neither an sform nor a qform, so its place and its left side are unknown: "
                + "its first voxel is put at the origin, with its axes along x, y and z.");
            return Placement.voxelSizes(header, 1);
        }).then(Affine.scaling(unit, Vec3.ZERO));
    }

    /** Dimensions past the fourth count as more time. Some writers leave a 0 in those that they do not use. */
    private TimeAxis time(long[] size) {
        double volumes = Arrays.stream(size, 3, size.length).mapToDouble(length -> Math.max(1, length))
            .reduce(1, (a, b) -> a * b);
        Limits.SAMPLES.check((long) volumes, input.file().toString());
        double unit = SECONDS.getOrDefault((int) header.get(Field.XYZT_UNITS) & TIME_BITS, 1.0);
        double rate = 1 / (unit * header.get(Field.PIXDIM, 4));
        double start = unit * header.get(Field.TOFFSET);
        return new TimeAxis(Double.isFinite(start) ? start : 0, rate > 0 && Double.isFinite(rate) ? rate : 1 / unit,
            (int) volumes);
    }

    private List<float[]> volumes(boolean single, VoxelGrid grid, int count, Run run) {
        long offset = (long) header.get(Field.VOX_OFFSET);
        if (single) {
            return voxels().read(input, Math.max(offset, header.firstVoxelAtLeast()), grid, count, run);
        }
        String stem = input.file().getFileName().toString().replaceFirst("(?i)\\.hdr(\\.gz)?$", "");
        Path image = Stream.of(".img", ".img.gz", ".IMG").map(ending -> input.file().resolveSibling(stem + ending))
            .filter(Files::exists).findFirst().orElseThrow(() -> new DipoleJException(input.file()
                + " keeps its voxels in " + stem + ".img, which is missing: put it in the same folder."));
        try (BinaryInput data = BinaryInput.open(image)) {
            return voxels().read(data, offset, grid, count, run);
        }
    }

    private Voxels voxels() {
        int code = (int) header.get(Field.DATATYPE);
        NumberType type = switch (code) {
            case 2, RGB, RGBA -> NumberType.UINT8;
            case 4 -> NumberType.INT16;
            case 8 -> NumberType.INT32;
            case Header.FLOAT32, COMPLEX64 -> NumberType.FLOAT32;
            case 64, COMPLEX128 -> NumberType.FLOAT64;
            case 256 -> NumberType.INT8;
            case 512 -> NumberType.UINT16;
            case 768 -> NumberType.UINT32;
            case 1024 -> NumberType.INT64;
            case 1280 -> NumberType.UINT64;
            default -> throw new DipoleJException(input.file() + " has NIfTI datatype " + code
                + ", which DipoleJ does not read: save it with integers or floats of 8 to 64 bits.");
        };
        int components = Map.of(COMPLEX64, 2, COMPLEX128, 2, RGB, 3, RGBA, 4).getOrDefault(code, 1);
        double slope = header.get(Field.SCL_SLOPE);
        double intercept = header.get(Field.SCL_INTER);
        boolean scaled = slope != 0 && Double.isFinite(slope);
        return new Voxels(type, components, header.bytes().order(), scaled ? slope : 1,
            scaled && Double.isFinite(intercept) ? intercept : 0);
    }
}
