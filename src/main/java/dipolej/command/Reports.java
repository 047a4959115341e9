package dipolej.command;

import dipolej.linalg.Algebra;
import dipolej.run.Choices;
import dipolej.run.Report;
import dipolej.run.Run;
import dipolej.run.Stage;
import java.util.List;
import java.util.Objects;

/** The entries that every {@code report.json} has. */
final class Reports {
    static final int FORMAT = 1;

    private Reports() {
    }

    static String version() {
        return Objects.requireNonNullElse(Reports.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static void begin(DipoleJCommand command, List<Key> keys, Run run) {
        Report report = run.report();
        report.put("program", Menus.DIPOLEJ);
        report.put("version", version());
        report.put("format", FORMAT);
        report.put("command", command.shellName());
        keys.forEach(key -> key.putInto(run.resolved()));
        run.resolved().put("threads", run.options().threads());
    }

    static void finish(Run run) {
        Report report = run.report();
        report.put("backend", Algebra.of(run).backEnd());
        report.put("warnings", run.warnings());
        for (Stage stage : Stage.values()) {
            report.section("seconds").put(Choices.nameOf(stage), Math.rint(1e4 * run.seconds(stage)) / 1e4);
        }
    }
}
