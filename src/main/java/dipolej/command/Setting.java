package dipolej.command;

import dipolej.forward.ElectrodePlacement;
import dipolej.forward.HeadModel;
import dipolej.forward.SphereModel;
import dipolej.io.electrodes.ElectrodeFiles;
import dipolej.io.electrodes.Placement;
import dipolej.model.Scene;
import dipolej.model.Sensors;
import dipolej.model.SourceSpace;
import dipolej.run.CancelledException;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import dipolej.run.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The sensors, head and sources that the geometry keys describe, before any lead field is computed. */
record Setting(Sensors sensors, Registration registration, HeadInput head, SourceInput.Plan plan) {

    /** For the wanted channels, less any that cannot be placed. */
    static Setting of(GeometryCommand keys, Sensors recorded, List<String> wanted, Run run) {
        Registration registration = new Registration(keys.trans, keys.anatomy, Optional.empty(), run);
        Sensors sensors = withElectrodes(keys, recorded, run);
        HeadInput head = HeadInput.of(keys, sensors, ElectrodePlacement.positioned(sensors, wanted, run), registration,
            run);
        SourceInput.Plan plan = new SourceInput(keys, registration, run).in(head.model());
        long beyond = head.model() instanceof SphereModel sphere ? sphere.countBeyondShell(plan.sources()) : 0;
        if (beyond > 0) {
            run.warn("The sphere's brain shell misses " + beyond + " of the " + plan.sources().size() + " sources, "
                + "which for EEG are moved onto it: boundary elements as head would model them better.");
        }
        return new Setting(sensors, registration, head, plan);
    }

    /** For a picture. Where the sensors do not fit the head, that is only a warning, and the head has no channels. */
    static Setting toLookAt(GeometryCommand keys, Sensors recorded, List<String> wanted, Run run) {
        try {
            return of(keys, recorded, wanted, run);
        } catch (CancelledException cancelled) {
            throw cancelled;
        } catch (DipoleJException fault) {
            Setting bare = of(keys, recorded, List.of(), run);
            run.warn(fault.getMessage());
            return bare;
        }
    }

    static Sensors withElectrodes(GeometryCommand keys, Sensors sensors, Run run) {
        if (keys.electrodes == null || keys.electrodes.is("10-05")) {
            return ElectrodePlacement.fromLabels(sensors, keys.electrodes != null, run);
        }
        Path file = keys.electrodes.file("electrodes");
        return Placement.of(sensors, run.timed(Stage.READ, () -> ElectrodeFiles.read(file, run)), file);
    }

    HeadModel model() {
        return head.model();
    }

    SourceSpace sources() {
        return plan.sources();
    }

    Scene scene() {
        return registration.scene(sensors, Optional.of(model().outline()));
    }
}
