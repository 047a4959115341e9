package dipolej.inverse.dynamic;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * What an M-step needs from the E-step. With r_t and N_t the backward quantities of the disturbance smoother (Durbin
 * and Koopman), sum_t E[s(t)^2] = count theta + theta^2 (score - information) for an atom u.
 *
 * @param score for each atom, (u' r_t)^2 summed over samples and components
 * @param information likewise, u' N_t u: the score that the model expects
 * @param noiseExcess the same difference for the noise: sum_t E[v_t v_t'] = T C + C noiseExcess C
 * @param initial P(0|T), where the model learns it
 */
record Statistics(double[] score, double[] information, DMatrixRMaj noiseExcess, Optional<DMatrixRMaj> initial) {
}
