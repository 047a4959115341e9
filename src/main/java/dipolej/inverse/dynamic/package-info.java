/**
 * Dynamic MAP-EM (Lamus et al. 2012, Pirondini et al. 2018): one state-space model, with choices.
 *
 * <pre>
 * x_t = F x_{t-1} + U s_t,   s_t ~ N(0, diag theta)
 * y_t = G x_t + v_t,         v_t ~ N(0, C)
 * </pre>
 *
 * F is a nearest-neighbour autoregression and the columns of U are the atoms of a basis. {@link DynamicSolver}
 * alternates an E-step, exact or fast, with an M-step for theta and perhaps C.
 *
 * <p>Both E-steps yield the data's weights z = Cov(y)^-1 y. From them, r_t = G' z_t + F' r_{t+1} gives the means and
 * the score of each atom, so nothing as large as the state is ever inverted.
 *
 * <p>A series is a matrix with a row for each sample. Moments are scaled so that the papers' sigma_x is 1.
 */
package dipolej.inverse.dynamic;
