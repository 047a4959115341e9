/**
 * From a recording and a lead field to the one {@link dipolej.prepare.WhitenedProblem} that every solver takes:
 * channels matched by name, filters, baseline, noise covariance, projectors, reference, rank and whitening.
 */
package dipolej.prepare;
