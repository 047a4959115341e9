/**
 * The probability that a source is in each voxel at each moment, after Yao, Fan, Hayashi and Eddy (2020),
 * "Quantifying time-varying sources in magnetoencephalography: a discrete approach", Annals of Applied Statistics,
 * doi:10.1214/19-AOAS1321. Equation and table numbers are the paper's.
 *
 * <p>A source's voxel is a hidden Markov chain: {@code Transitions} and {@code Likelihoods} define it, and
 * {@code ForwardBackward} smooths it. {@code SwitchEm} learns the parameters of several such chains, and
 * {@code DynamicSearch} finds each one's region of interest. {@link dipolej.inverse.voxels.VoxelSolver} runs them.
 */
package dipolej.inverse.voxels;
