package dipolej.inverse.particles;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A distribution over 0 to n - 1, drawn in constant time by Walker's alias method. */
final class Categorical {
    private final double[] probabilities;
    private final double[] kept;
    private final int[] alias;

    /** From weights that are not negative and not all zero. */
    Categorical(double[] weights) {
        int size = weights.length;
        double total = Arrays.stream(weights).sum();
        probabilities = new double[size];
        kept = new double[size];
        alias = new int[size];
        // One array holds two stacks: columns that are short of 1 from the front, the others from the back.
        int[] stacks = new int[size];
        int shortEnd = 0;
        int tallStart = size;
        for (int i = 0; i < size; i++) {
            probabilities[i] = weights[i] / total;
            kept[i] = size * probabilities[i];
            alias[i] = i;
            stacks[kept[i] < 1 ? shortEnd++ : --tallStart] = i;
        }
        while (shortEnd > 0 && tallStart < size) {
            int filled = stacks[--shortEnd];
            int donor = stacks[tallStart];
            alias[filled] = donor;
            kept[donor] -= 1 - kept[filled];
            if (kept[donor] < 1) {
                tallStart++;
                stacks[shortEnd++] = donor;
            }
        }
    }

    int draw(SplittableRandom random) {
        double position = random.nextDouble() * kept.length;
        int column = (int) position;
        return position - column < kept[column] ? column : alias[column];
    }

    double probability(int outcome) {
        return probabilities[outcome];
    }
}
