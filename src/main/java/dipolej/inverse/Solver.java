package dipolej.inverse;

import dipolej.prepare.WhitenedProblem;
import dipolej.run.DipoleJException;
import dipolej.run.Run;

/** A source estimation method, with its options. One seed gives one answer, at any thread count. */
@FunctionalInterface
public interface Solver<E extends Estimate> {
    /**
     * Solves the problem, which it leaves unchanged.
     *
     * @throws DipoleJException if the problem does not suit the options or the memory, or the run is cancelled
     */
    E solve(WhitenedProblem problem, Run run);
}
