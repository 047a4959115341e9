package dipolej.io;

import dipolej.run.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells apart the channels of a file that repeats a label. */
@Internal
public final class UniqueNames {
    private UniqueNames() {
    }

    /** The labels, with " #2", " #3" and so on added to each repeat. */
    public static List<String> of(List<String> labels) {
        Set<String> taken = new HashSet<>(labels);
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String label : labels) {
            String name = label;
            if (uses.putIfAbsent(label, 1) != null) {
                while (!taken.add(name)) {
                    name = label + " #" + uses.merge(label, 1, Integer::sum);
                }
            }
            names.add(name);
        }
        return names;
    }
}
