package dipolej.io.fif;

import dipolej.model.NoiseCovariance;
import dipolej.run.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Reads and writes noise covariances, which in FIF are always those of a single trial. */
public final class CovarianceFile {
    private static final int NOISE = 1;

    private CovarianceFile() {
    }

    /** The full or diagonal noise covariance of a {@code -cov.fif} file or an inverse operator. */
    public static NoiseCovariance read(Path file) {
        try (FifFile fif = FifFile.open(file)) {
            Block block = fif.root().blocks(BlockKind.COVARIANCE).stream()
                .filter(each -> each.intOr(TagKind.COVARIANCE_KIND, NOISE) == NOISE).findFirst()
                .orElseThrow(() -> fif.lacks("a noise covariance", "subject-cov.fif"));
            List<String> names = block.get(TagKind.ROW_NAMES).names();
            Limits.CHANNELS.check(names.size(), file.toString());
            if (names.isEmpty() || block.get(TagKind.COVARIANCE_SIZE).intValue() != names.size()) {
                throw fif.input().damaged("its covariance does not have one name for each channel");
            }
            return new NoiseCovariance(names, matrix(block, names.size()),
                Math.max(0, block.intOr(TagKind.DEGREES_OF_FREEDOM, 0)), 1,
                Projectors.read(block, UnaryOperator.identity()), BadChannels.read(block, UnaryOperator.identity()));
        }
    }

    private static DMatrixRMaj matrix(Block block, int size) {
        if (block.find(TagKind.COVARIANCE_DIAGONAL).isPresent()) {
            double[] variances = block.get(TagKind.COVARIANCE_DIAGONAL).requireCount(size).finiteDoubles();
            block.input().requireMemory(8.0 * size * size);
            return CommonOps_DDRM.diag(variances);
        }
        double[] lowerTriangle = block.get(TagKind.COVARIANCE).requireCount(size * (size + 1L) / 2).finiteDoubles();
        block.input().requireMemory(8.0 * size * size);
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        int next = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                matrix.set(row, column, lowerTriangle[next]);
                matrix.set(column, row, lowerTriangle[next++]);
            }
        }
        return matrix;
    }

    /** Writes the covariance, scaled to one trial if it describes an average; gzipped if the name ends in .gz. */
    public static void write(NoiseCovariance covariance, Path file) throws IOException {
        int size = covariance.channels().size();
        double[] lowerTriangle = new double[size * (size + 1) / 2];
        int next = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                lowerTriangle[next++] = covariance.trials() * covariance.matrix().get(row, column);
            }
        }
        TagWriter.file(file, out -> out.block(BlockKind.COVARIANCE, tags -> {
            tags.ints(TagKind.COVARIANCE_KIND, NOISE);
            tags.ints(TagKind.COVARIANCE_SIZE, size);
            tags.ints(TagKind.DEGREES_OF_FREEDOM, covariance.samples());
            tags.names(TagKind.ROW_NAMES, covariance.channels());
            tags.doubles(TagKind.COVARIANCE, lowerTriangle);
            Projectors.write(tags, covariance.projectors(), UnaryOperator.identity());
            BadChannels.write(tags, covariance.bads(), UnaryOperator.identity());
        }));
    }
}
