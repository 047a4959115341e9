package dipolej.inverse.particles;

import dipolej.prepare.WhitenedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The exact posterior on a tiny grid: a sum over every history of births, deaths and moves. */
final class Enumeration {
    private final WhitenedProblem problem;
    private final Model model;
    private final int capacity;
    private final boolean smoothed;
    private final double[][] counts;
    private final double[][] density;

    /** One dipole at one sample. It is the same dipole wherever its birth and its turn agree. */
    record Life(int birth, int turn, int place) {
    }

    private record Branch(List<Life> dipoles, double probability) {
        Branch with(Life life, double factor) {
            return new Branch(Stream.concat(dipoles.stream(), Stream.of(life)).toList(), probability * factor);
        }
    }

    /** A model, stated apart from the code that samples it. */
    interface Model {
        double death(int count);

        double move();

        double step();

        /** The chance of this many births, up to a constant. */
        double births(int sample, int count);

        /** The covariance of a component of one dipole's moment at two samples. */
        double covariance(int birth, int early, int late);

        double evidence();
    }

    record Paper(double scale) implements Model {
        @Override
        public double death(int count) {
            return 1.0 / (2 * count);
        }

        @Override
        public double move() {
            return 1;
        }

        @Override
        public double step() {
            return 0.01;
        }

        @Override
        public double births(int sample, int count) {
            return sample == 0 || count <= 1 ? 1 : 0;
        }

        @Override
        public double covariance(int birth, int early, int late) {
            return scale * scale + Math.pow(scale / 5, 2) * (early - birth);
        }

        @Override
        public double evidence() {
            return 1;
        }
    }

    record Guided(double scale, Dynamics dynamics) implements Model {
        @Override
        public double death(int count) {
            return dynamics.death();
        }

        @Override
        public double move() {
            return dynamics.move();
        }

        @Override
        public double step() {
            return dynamics.step();
        }

        @Override
        public double births(int sample, int count) {
            return Math.pow(sample == 0 ? dynamics.firstBirths() : dynamics.births(), count)
                / CombinatoricsUtils.factorial(count);
        }

        @Override
        public double covariance(int birth, int early, int late) {
            return early == late ? scale * scale : 0;
        }

        @Override
        public double evidence() {
            return dynamics.evidence();
        }
    }

    /** A smoothed posterior is given all the samples. */
    Enumeration(WhitenedProblem problem, Model model, int capacity, boolean smoothed) {
        this.smoothed = smoothed;
        this.problem = problem;
        this.model = model;
        this.capacity = capacity;
        counts = new double[problem.samples()][capacity + 1];
        density = new double[problem.samples()][problem.sources().size()];
        extend(List.of(), 1);
    }

    double[] counts(int sample) {
        return normalised(counts[sample], sample);
    }

    double[] density(int sample) {
        return normalised(density[sample], sample);
    }

    private double[] normalised(double[] values, int sample) {
        double total = Arrays.stream(counts[sample]).sum();
        return Arrays.stream(values).map(value -> value / total).toArray();
    }

    private void extend(List<List<Life>> history, double prior) {
        int sample = history.size();
        for (Branch survivors : survivors(sample == 0 ? List.of() : history.get(sample - 1))) {
            for (Branch branch : withBirths(survivors, sample)) {
                List<List<Life>> longer = Stream.concat(history.stream(), Stream.of(branch.dipoles)).toList();
                double weight = prior * branch.probability * Math.exp(model.evidence() * logLikelihood(longer));
                if (!smoothed) {
                    tally(sample, branch.dipoles, weight);
                } else if (longer.size() == problem.samples()) {
                    IntStream.range(0, longer.size()).forEach(each -> tally(each, longer.get(each), weight));
                }
                if (longer.size() < problem.samples()) {
                    extend(longer, prior * branch.probability);
                }
            }
        }
    }

    private void tally(int sample, List<Life> dipoles, double weight) {
        counts[sample][dipoles.size()] += weight;
        dipoles.forEach(life -> density[sample][life.place] += weight);
    }

    private List<Branch> survivors(List<Life> parents) {
        List<Branch> branches = List.of(new Branch(List.of(), 1));
        for (Life life : parents) {
            double death = model.death(parents.size());
            branches = branches.stream().flatMap(branch -> Stream.concat(
                Stream.of(new Branch(branch.dipoles, branch.probability * death)),
                places().mapToObj(to -> branch.with(new Life(life.birth, life.turn, to),
                    (1 - death) * transition(life.place, to))))).toList();
        }
        return branches;
    }

    private double transition(int from, int to) {
        double[] gaussian = places().mapToDouble(place -> Math.exp(-0.5
            * Math.pow(problem.sources().position(place).distance(problem.sources().position(from)) / model.step(), 2)))
            .toArray();
        return model.move() * gaussian[to] / Arrays.stream(gaussian).sum() + (to == from ? 1 - model.move() : 0);
    }

    private List<Branch> withBirths(Branch survivors, int sample) {
        int room = capacity - survivors.dipoles.size();
        double total = IntStream.rangeClosed(0, room).mapToDouble(count -> model.births(sample, count)).sum();
        List<Branch> all = new ArrayList<>();
        List<Branch> level = List.of(survivors);
        for (int born = 0; born <= room && model.births(sample, born) > 0; born++) {
            double chance = model.births(sample, born) / total;
            level.forEach(branch -> all.add(new Branch(branch.dipoles, branch.probability * chance)));
            int turn = born;
            level = level.stream().flatMap(branch -> places()
                .mapToObj(place -> branch.with(new Life(sample, turn, place), 1.0 / problem.sources().size())))
                .toList();
        }
        return all;
    }

    /** Given the places, all the samples together are one Gaussian vector. */
    private double logLikelihood(List<List<Life>> history) {
        int width = problem.channels();
        DMatrixRMaj covariance = CommonOps_DDRM.identity(history.size() * width);
        for (int t = 0; t < history.size(); t++) {
            for (int u = 0; u < history.size(); u++) {
                for (Life left : history.get(t)) {
                    for (Life right : history.get(u)) {
                        if (left.birth == right.birth && left.turn == right.turn) {
                            addFields(covariance, t * width, u * width, left.place, right.place,
                                model.covariance(left.birth, Math.min(t, u), Math.max(t, u)));
                        }
                    }
                }
            }
        }
        DMatrixRMaj data = DMatrixRMaj.wrap(covariance.numRows, 1,
            Arrays.copyOf(problem.data().data, covariance.numRows));
        DMatrixRMaj solved = new DMatrixRMaj(data.numRows, 1);
        CommonOps_DDRM.solveSPD(covariance, data, solved);
        return -(CommonOps_DDRM.dot(data, solved) + Math.log(CommonOps_DDRM.det(covariance))) / 2;
    }

    private void addFields(DMatrixRMaj covariance, int row, int column, int left, int right, double factor) {
        for (int axis = 0; axis < problem.components(); axis++) {
            for (int i = 0; i < problem.channels(); i++) {
                for (int j = 0; j < problem.channels(); j++) {
                    covariance.add(row + i, column + j, factor
                        * problem.fields().get(left * problem.components() + axis, i)
                        * problem.fields().get(right * problem.components() + axis, j));
                }
            }
        }
    }

    private IntStream places() {
        return IntStream.range(0, problem.sources().size());
    }
}
