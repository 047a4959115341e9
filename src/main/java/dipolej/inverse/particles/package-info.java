/**
 * The multi-dipole particle filter of Sorrentino, Parkkonen, Pascarella, Campi and Piana (2009), "Dynamical MEG source
 * modeling with multi-target Bayesian filtering", Human Brain Mapping, doi:10.1002/hbm.20786. Equation numbers are
 * that paper's. Start at {@link dipolej.inverse.particles.ParticleFilter}.
 *
 * <p>A <em>place</em> is a point of the source space, by index. A <em>dipole</em> is one estimate at one sample, and a
 * <em>source</em> is a cluster of dipoles over time.
 */
package dipolej.inverse.particles;
