/**
 * Simulated recordings with a known answer, and the scores that say how close an estimate comes to it.
 *
 * <pre>{@code
 * SensorNoise noise = SensorNoise.of(covariance, run);
 * Activity patch = Activity.patch(fineCortex, centre, 0.010, 50e-9, Waveform.sine(10));
 * Simulation simulation = Simulation.of(fieldModel, time, List.of(patch), run).atSnr(2.236, noise, run);
 * Estimate estimate = solver.solve(simulation.problem(coarseLeadField, noise, run.random(0), run), run);
 * Scores scores = Scores.of(estimate.amplitude(), simulation.truth(), run);
 * }</pre>
 */
package dipolej.evaluate;
