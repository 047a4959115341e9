package dipolej.inverse.voxels;

/**
 * What is assumed of a source's moment at a sample. There may be several assumptions, called levels, and then EM
 * picks one for each step.
 */
sealed interface MomentPrior {
    /**
     * One level's formulas. With u the data's projection on a row of the basis, a sample's log-likelihood ratio against
     * silence is the voxel's {@code offset} plus the sum over its rows of {@code weight * statistic(u)}. The moment
     * along a row then has mean {@code mean + variance * u / noise}, and that variance.
     */
    record Terms(double[] offset, double[] weight, double[] mean, double[] variance) {
        Terms(int voxels, int rows) {
            this(new double[voxels], new double[rows], new double[rows], new double[rows]);
        }

        double moment(int row, double projection, double noise) {
            return mean[row] + variance[row] * projection / noise;
        }
    }

    int levels();

    /** The level that EM starts from. */
    int firstLevel();

    boolean isSilent(int level);

    double statistic(double projection);

    Terms terms(Basis basis, double noise, int level);

    /** The paper's known, constant moment (eq. 2.7), along the lead field's axes. */
    record Fixed(double[] moment) implements MomentPrior {
        @Override
        public int levels() {
            return 1;
        }

        @Override
        public int firstLevel() {
            return 0;
        }

        @Override
        public boolean isSilent(int level) {
            return false;
        }

        @Override
        public double statistic(double projection) {
            return projection;
        }

        @Override
        public Terms terms(Basis basis, double noise, int level) {
            Terms terms = new Terms(basis.region().size(), basis.fields().numRows);
            for (int row = 0; row < terms.mean.length; row++) {
                for (int axis = 0; axis < moment.length; axis++) {
                    terms.mean[row] += basis.direction(row, axis) * moment[axis];
                }
                terms.weight[row] = terms.mean[row] / noise;
                terms.offset[row / moment.length] -= basis.gain(row) * terms.mean[row] * terms.weight[row] / 2;
            }
            return terms;
        }
    }

    /**
     * A moment drawn afresh at each sample from N(0, s^2 I), and integrated out. Level 0 is silence, and s doubles
     * with each level after it. A level sets the power at the sensors, so s is larger in deeper voxels. One s for all
     * would tie the depth to the level that EM happened to pick, and with false confidence.
     *
     * @param least the expected squared length of the field at level 1
     * @param faintest added to each voxel's gain, so that where the sensors are blind the moment stays finite
     */
    record Integrated(double least, double faintest, int levels) implements MomentPrior {
        private static final int FIRST_LEVEL = 7;
        /** At the first level, in channels' worth of the data's power. */
        private static final double FIRST_POWER = 16;
        private static final double FAINTEST_SHARE = 0.05;

        /**
         * Levels that span the data.
         *
         * @param gain a typical voxel's gain
         * @param power the data's mean square
         * @param peak the largest squared length of a sample
         */
        static Integrated spanning(double gain, double power, double peak) {
            int above = (int) Math.ceil(Math.log(Math.max(1, peak / power / FIRST_POWER)) / Math.log(4));
            return new Integrated(FIRST_POWER * power / Math.pow(4, FIRST_LEVEL - 1), FAINTEST_SHARE * gain,
                FIRST_LEVEL + above + 2);
        }

        @Override
        public int firstLevel() {
            return FIRST_LEVEL;
        }

        @Override
        public boolean isSilent(int level) {
            return level == 0;
        }

        @Override
        public double statistic(double projection) {
            return projection * projection;
        }

        @Override
        public Terms terms(Basis basis, double noise, int level) {
            Terms terms = new Terms(basis.region().size(), basis.fields().numRows);
            double power = least * Math.pow(4, level - 1);
            for (int voxel = 0; !isSilent(level) && voxel < terms.offset.length; voxel++) {
                double prior = power / (basis.voxelGain(voxel) + faintest);
                double determinant = 1;
                for (int row = voxel * basis.components(); row < (voxel + 1) * basis.components(); row++) {
                    double narrowing = 1 + prior * basis.gain(row) / noise;
                    determinant *= narrowing;
                    terms.variance[row] = prior / narrowing;
                    terms.weight[row] = terms.variance[row] / (2 * noise * noise);
                }
                terms.offset[voxel] = -Math.log(determinant) / 2;
            }
            return terms;
        }
    }
}
