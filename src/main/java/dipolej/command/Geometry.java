package dipolej.command;

import dipolej.forward.Conductivities;
import dipolej.forward.HeadModel;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.io.fif.ForwardFile;
import dipolej.model.FieldModel;
import dipolej.model.LeadField;
import dipolej.model.Scene;
import dipolej.model.Sensors;
import dipolej.model.SourceSpace;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.List;
import java.util.Optional;

/**
 * The sources, their lead field, and the scene that results are shown in.
 *
 * @param leadField in the orientation to solve for
 * @param model what made it, unless it came ready-made
 */
record Geometry(LeadField leadField, Optional<FieldModel> model, Scene scene) {
    static Geometry of(GeometryCommand keys, Sensors sensors, List<String> channels, Run run) {
        if (keys.forward != null) {
            LeadField ready = ForwardFile.read(keys.forward.file("forward")).leadField();
            return new Geometry(oriented(ready, keys.orientation), Optional.empty(), Scene.of(sensors));
        }
        Optional<Vec3> origin = Optional.ofNullable(keys.origin).map(text -> Values.numbers("origin", text, "x,y,z"))
            .map(centre -> Vec3.ofMillimetres(centre[0], centre[1], centre[2]));
        HeadModel head = SphereModel.of(sensors, channels, origin, Conductivities.SPHERE);
        SourceSpace grid = SourceGrids.filling(head,
            keys.spacing == null ? keys.defaultSpacing() : keys.spacing / 1000);
        return new Geometry(oriented(head.leadField(grid, run), keys.orientation), Optional.of(head),
            new Scene(sensors, Transform.HEAD, Optional.of(head.outline()), Optional.empty()));
    }

    private static LeadField oriented(LeadField leadField, String orientation) {
        boolean onSurface = leadField.sources().layout() instanceof SourceSpace.Cortex;
        return orientation.equals("fixed") || (orientation.equals("auto") && onSurface) ? leadField.fixed() : leadField;
    }
}
