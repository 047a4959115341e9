package dipolej.cli.batch;

import dipolej.run.DipoleJException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The jobs that one task of a Slurm job array takes: every {@code count}th, starting with job {@code index}. */
record ArrayShare(int index, int count) {
    private static final String PREFIX = "SLURM_ARRAY_TASK_";

    /** All the jobs, outside a job array. */
    static ArrayShare of(Map<String, String> environment) {
        if (!environment.containsKey(PREFIX + "ID")) {
            return new ArrayShare(0, 1);
        }
        int id = number(environment, "ID");
        int count = number(environment, "COUNT");
        int first = environment.containsKey(PREFIX + "MIN") ? number(environment, "MIN") : 0;
        int step = environment.containsKey(PREFIX + "STEP") ? Math.max(1, number(environment, "STEP")) : 1;
        long last = first + (count - 1L) * step;
        boolean even = !environment.containsKey(PREFIX + "MAX") || number(environment, "MAX") == last;
        if (!even || id < first || id > last || (id - first) % step != 0) {
            throw new DipoleJException("Task " + id + " cannot tell its share of a Slurm job array whose " + count
                + " tasks are not evenly numbered: submit a range, as in --array=1-" + Math.max(1, count) + ".");
        }
        return new ArrayShare((id - first) / step, count);
    }

    private static int number(Map<String, String> environment, String name) {
        String text = environment.getOrDefault(PREFIX + name, "");
        if (!text.matches("\\d{1,9}")) {
            throw new DipoleJException(PREFIX + name + " is \"" + text + "\" where a whole number is needed: submit "
                + "with sbatch --array, or unset " + PREFIX + "ID.");
        }
        return Integer.parseInt(text);
    }

    <T> List<T> of(List<T> all) {
        return IntStream.range(0, all.size()).filter(job -> job % count == index).mapToObj(all::get).toList();
    }
}
