package dipolej.inverse.particles;

import dipolej.inverse.SourceGrams;
import dipolej.linalg.Algebra;
import dipolej.linalg.Eigen;
import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The whitened lead field, made small for millions of evaluations. Each place's moments run along the eigenvectors of
 * its Gram matrix, less any that is silent everywhere, as the radial one is for MEG in a sphere. Fields are 32-bit,
 * in an orthonormal basis of the sensor patterns that dipoles can make.
 */
final class Gains {
    /** The share of the dipoles' field power that the basis may leave out. */
    private static final double LEFT_OUT = 1e-3;
    private static final int LEAST_DIMENSIONS = 64;
    private static final int PLACES_FOR_BASIS = 3000;
    private static final int PLACES_PER_PRODUCT = 512;
    /** An eigenvalue below this share of its place's largest is rounding error. */
    private static final double SILENT = 1e-8;

    private final SourceSpace space;
    private final int components;
    private final SourceGrams grams;
    private final int rank;
    private final DMatrixRMaj basis;
    private final double[] shares;
    private final float[][] rows;
    private final double typicalPower;
    private final Neighbourhoods neighbourhoods;

    Gains(WhitenedProblem problem, Run run) {
        space = problem.sources();
        components = problem.components();
        grams = SourceGrams.of(problem.fields(), components, run);
        double[] powers = IntStream.range(0, places()).mapToDouble(place -> grams.eigenvalue(place, 0))
            .filter(power -> power > 0).sorted().toArray();
        if (powers.length == 0) {
            throw new DipoleJException("No source gives a field at these channels: check forward and channels.");
        }
        typicalPower = powers[powers.length / 2];
        rank = (int) IntStream.range(0, components).filter(axis -> IntStream.range(0, places()).anyMatch(
            place -> grams.eigenvalue(place, axis) > SILENT * Math.max(typicalPower, grams.eigenvalue(place, 0))))
            .count();
        Eigen patterns = patterns(problem.fields(), Algebra.of(run));
        double total = Arrays.stream(patterns.values()).sum();
        shares = Arrays.stream(patterns.values()).limit(dimensionsFor(patterns.values(), total))
            .map(value -> Math.max(0, value) / total).toArray();
        basis = Matrices.rows(patterns.vectors(), 0, shares.length);
        Memory.require((double) places() * rank * (Float.BYTES * shares.length + 24),
            "The particle filter's lead field", "use a larger spacing");
        rows = new float[places() * rank][];
        run.parallelRanges(places(), PLACES_PER_PRODUCT, (from, to) -> reduce(problem.fields(), from, to, run));
        neighbourhoods = new Neighbourhoods(space, components);
    }

    SourceSpace space() {
        return space;
    }

    Neighbourhoods neighbourhoods() {
        return neighbourhoods;
    }

    int places() {
        return space.size();
    }

    /** The values of a moment in the problem: 1 or 3. */
    int components() {
        return components;
    }

    /** The rows of each place. */
    int rank() {
        return rank;
    }

    int dimensions() {
        return shares.length;
    }

    /** The share of a dipole's field power that lies along this dimension, on average. */
    double share(int dimension) {
        return shares[dimension];
    }

    /** The squared length of a unit dipole's field at the median place. */
    double typicalPower() {
        return typicalPower;
    }

    /** The field of a unit moment along one of a place's eigenvectors. */
    float[] row(int place, int axis) {
        return rows[place * rank + axis];
    }

    /** Whitened samples, one to a row, in this basis and with unit noise. */
    List<Observation> observe(DMatrixRMaj data, Run run) {
        DMatrixRMaj reduced = Algebra.of(run).multiplyTransB(data, basis);
        double[] energies = Matrices.squaredRowNorms(data);
        return IntStream.range(0, data.numRows)
            .mapToObj(sample -> new Observation(Matrices.row(reduced, sample), energies[sample], 1)).toList();
    }

    /** Writes G_left' G_right, row by row. */
    void gram(int left, int right, double[] into, int start) {
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < rank; j++) {
                into[start + i * rank + j] = dot(row(left, i), row(right, j));
            }
        }
    }

    void addField(int place, double[] coefficients, double factor, double[] field) {
        for (int axis = 0; axis < rank; axis++) {
            float[] row = row(place, axis);
            for (int i = 0; i < field.length; i++) {
                field[i] += factor * coefficients[axis] * row[i];
            }
        }
    }

    /** The coefficient of a place's row in the moment whose components begin at {@code start}. */
    double coefficient(int place, int axis, float[] moments, int start) {
        double sum = 0;
        for (int component = 0; component < components; component++) {
            sum += grams.eigenvector(place, axis, component) * moments[start + component];
        }
        return sum;
    }

    /** The moment that has these coefficients. */
    Vec3 moment(int place, double[] coefficients) {
        Vec3 moment = Vec3.ZERO;
        for (int axis = 0; axis < rank; axis++) {
            moment = moment.plus(direction(place, axis).times(coefficients[axis]));
        }
        return moment;
    }

    /** A place's fixed orientation; z where the source space does not give it. */
    static Vec3 normal(SourceSpace space, int place) {
        return space.normals().map(normals -> normals.get(place)).orElse(Vec3.UNIT_Z);
    }

    /** Four sums at once, because the processor cannot start an addition before the last has ended. */
    static double dot(float[] a, float[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    static double dot(float[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private Vec3 direction(int place, int axis) {
        return components == 1 ? normal(space, place).times(grams.eigenvector(place, 0, 0)) : new Vec3(
            grams.eigenvector(place, axis, 0), grams.eigenvector(place, axis, 1), grams.eigenvector(place, axis, 2));
    }

    /** The principal components of the fields of evenly spread places, the deep counting as much as the shallow. */
    private Eigen patterns(DMatrixRMaj fields, Algebra algebra) {
        int[] audible = IntStream.range(0, places()).filter(place -> grams.eigenvalue(place, 0) > SILENT * typicalPower)
            .toArray();
        int count = Math.min(audible.length, PLACES_FOR_BASIS);
        int[] chosen = IntStream.range(0, count * components)
            .map(i -> audible[(int) ((long) (i / components) * audible.length / count)] * components + i % components)
            .toArray();
        double[] weights = Arrays.stream(chosen).mapToDouble(row -> 1 / grams.eigenvalue(row / components, 0))
            .toArray();
        return algebra.eigen(algebra.gram(Matrices.rows(fields, chosen), weights));
    }

    private static int dimensionsFor(double[] powers, double total) {
        int kept = powers.length;
        double dropped = powers[kept - 1];
        while (kept > LEAST_DIMENSIONS && dropped < LEFT_OUT * total) {
            dropped += powers[--kept - 1];
        }
        return kept;
    }

    private void reduce(DMatrixRMaj fields, int from, int to, Run run) {
        DMatrixRMaj block = Algebra.of(run).multiplyTransB(Matrices.rows(fields, from * components, to * components),
            basis);
        for (int row = from * rank; row < to * rank; row++) {
            int place = row / rank;
            rows[row] = new float[dimensions()];
            for (int component = 0; component < components; component++) {
                double weight = grams.eigenvector(place, row % rank, component);
                int start = block.getIndex((place - from) * components + component, 0);
                for (int i = 0; i < dimensions(); i++) {
                    rows[row][i] += (float) (weight * block.data[start + i]);
                }
            }
        }
    }
}
