package dipolej.inverse.dynamic;

import dipolej.linalg.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;

/**
 * A few orthonormal filters phi_j (a Takenaka-Malmquist basis) that span the response of every eigenvalue f of F:
 *
 * <pre>1 / (1 - f z) = sum over j of phi_j(f) phi_j(z)</pre>
 *
 * where z is a delay of one sample, with the relative error |product of (f - p) / (1 - p f)| over the poles p. So the
 * sensors see the state noise through the matrices G phi_j(F) U, each followed by a scalar filter.
 *
 * <p>phi_j is a one-pole filter after the all-pass sections of the poles that follow it in the list. A series of modes
 * has a block of columns for each.
 */
final class TemporalModes {
    /** Zolotarev's points for eigenvalues from 0.019 to 0.95, over which they keep the error below 0.55%. */
    private static final double[] POLES = {0.0613, 0.32559, 0.61861, 0.81035, 0.90745, 0.9457};

    private final double[] poles;

    /** Whether a filter runs with time, or against it as its own adjoint. */
    enum Direction { FORWARD, BACKWARD }

    private TemporalModes(double... poles) {
        this.poles = poles;
    }

    static TemporalModes of(Autoregression autoregression) {
        return autoregression.isStatic() ? new TemporalModes(0) : new TemporalModes(POLES);
    }

    /** These modes delayed by a sample, so that they describe the past, and then the present sample itself. */
    TemporalModes pastAndPresent() {
        return new TemporalModes(Arrays.copyOf(poles, poles.length + 1));
    }

    int count() {
        return poles.length;
    }

    /** Each phi_j(z). */
    Complex[] at(Complex z) {
        Complex[] values = new Complex[count()];
        Complex passed = Complex.ONE;
        for (int mode = count() - 1; mode >= 0; mode--) {
            double pole = poles[mode];
            Complex section = passed.divide(Complex.ONE.subtract(z.multiply(pole)));
            values[mode] = section.multiply(Math.sqrt(1 - pole * pole));
            passed = section.multiply(z.subtract(pole));
        }
        return values;
    }

    /** Two rows: the real and the imaginary parts of each phi_j(e^-iw). */
    DMatrixRMaj response(double frequency) {
        List<Complex> values = List.of(at(new Complex(Math.cos(frequency), -Math.sin(frequency))));
        return new DMatrixRMaj(new double[][] {values.stream().mapToDouble(Complex::getReal).toArray(),
            values.stream().mapToDouble(Complex::getImaginary).toArray()});
    }

    /** A frequency, and its weight in 1 / pi times an integral from 0 to pi. */
    record Node(double frequency, double weight) {
    }

    /**
     * Nodes evenly spaced in the phase of the whole all-pass chain (a rational Szego rule). It integrates products of
     * two modes exactly, and other spectra with an error like that of the modes to the power {@code order}.
     */
    List<Node> nodes(int order) {
        int count = (order * count() + 1) / 2;
        return IntStream.range(0, count).mapToObj(node -> {
            double frequency = frequencyOfPhase(Math.PI * (node + 0.5) / count);
            return new Node(frequency, count() / (count * Matrices.sumOfSquares(response(frequency))));
        }).toList();
    }

    /** Passes a series through every mode. */
    DMatrixRMaj split(DMatrixRMaj series, Direction direction) {
        int width = series.numCols;
        DMatrixRMaj modes = new DMatrixRMaj(series.numRows, count() * width);
        double[][] states = new double[count()][width];
        double[] passed = new double[width];
        double[] output = new double[width];
        for (int step = 0; step < series.numRows; step++) {
            int t = direction == Direction.FORWARD ? step : series.numRows - 1 - step;
            System.arraycopy(series.data, t * width, passed, 0, width);
            for (int mode = count() - 1; mode >= 0; mode--) {
                double pole = poles[mode];
                double norm = Math.sqrt(1 - pole * pole);
                double[] state = states[mode];
                for (int i = 0; i < width; i++) {
                    double next = passed[i] + pole * state[i];
                    passed[i] = state[i] - pole * next;
                    state[i] = next;
                    output[i] = norm * next;
                }
                System.arraycopy(output, 0, modes.data, (t * count() + mode) * width, width);
            }
        }
        return modes;
    }

    /** Passes each block of columns through its mode, and adds them up. */
    DMatrixRMaj merge(DMatrixRMaj modes, Direction direction) {
        int width = modes.numCols / count();
        DMatrixRMaj series = new DMatrixRMaj(modes.numRows, width);
        double[][] states = new double[count()][width];
        double[] passed = new double[width];
        double[] input = new double[width];
        for (int step = 0; step < modes.numRows; step++) {
            int t = direction == Direction.FORWARD ? step : modes.numRows - 1 - step;
            Arrays.fill(passed, 0);
            for (int mode = 0; mode < count(); mode++) {
                double pole = poles[mode];
                double norm = Math.sqrt(1 - pole * pole);
                double[] state = states[mode];
                System.arraycopy(modes.data, (t * count() + mode) * width, input, 0, width);
                for (int i = 0; i < width; i++) {
                    double output = state[i] + norm * input[i] - pole * passed[i];
                    state[i] = passed[i] + pole * output;
                    passed[i] = output;
                }
            }
            System.arraycopy(passed, 0, series.data, t * width, width);
        }
        return series;
    }

    /** Where the mean phase lag of the all-pass sections, which rises from 0 to pi, has this value. */
    private double frequencyOfPhase(double phase) {
        return new BisectionSolver(1e-14).solve(200, frequency -> Arrays.stream(poles)
            .map(pole -> 2 * Math.atan((1 + pole) / (1 - pole) * Math.tan(frequency / 2))).sum() / count() - phase,
            0, Math.PI);
    }
}
