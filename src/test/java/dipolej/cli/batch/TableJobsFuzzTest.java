package dipolej.cli.batch;

import dipolej.testing.Fuzz;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class TableJobsFuzzTest {
    private static final String TABLE = """
        job,command,recording,condition,tmin,noise,head
        first,,/data/sub-01/a-ave.fif,"Right visual",7.5,{folder}/{subject}-cov.fif,"in.surf,out.surf"
        ,open,b.edf,T1,-20,,
        """;

    @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
    void damagedTablesAreReadOrRefused(@ForAll long seed) {
        Fuzz.check(seed, "jobs.csv", TABLE.getBytes(StandardCharsets.UTF_8), file -> BatchKeys
            .of(Map.of("command", "minimum-norm", "input", file.toString(), "output", "unused"), Map.of()).jobs());
    }
}
