package dipolej.forward;

import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.Coil;
import dipolej.model.Sensors;
import dipolej.model.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Sensor arrays computed by formula around a typical adult head, for simulations. They copy no maker's layout. */
public final class StandardSensors {
    private static final int HELMET_SITES = 102;
    private static final double STANDOFF = 0.025;
    /** The helmet covers the directions within this angle of its axis, which leans back to leave the face free. */
    private static final double COVERAGE = Math.toRadians(106);
    private static final double LEAN = Math.toRadians(15);
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
    private static final int MAGNETOMETER = 3024;
    private static final int PLANAR_GRADIOMETER = 3012;
    private static final String CAP = "Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F7 F5 F3 F1 Fz F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCz "
        + "FC2 FC4 FC6 FT8 T7 C5 C3 C1 Cz C2 C4 C6 T8 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 P9 P7 P5 P3 P1 Pz P2 P4 P6 "
        + "P8 P10 PO7 PO3 POz PO4 PO8 O1 Oz O2 Iz";

    private StandardSensors() {
    }

    /** A whole-head MEG helmet of 306 channels, with a head shape. */
    public static Sensors helmet() {
        return helmet(HELMET_SITES);
    }

    /** A helmet whose sites lie evenly on a spiral, each with a magnetometer and two planar gradiometers. */
    public static Sensors helmet(int sites) {
        Ellipsoid shell = Ellipsoid.TYPICAL_HEAD.grown(STANDOFF);
        Vec3 axis = new Vec3(0, -Math.sin(LEAN), Math.cos(LEAN));
        List<Channel> channels = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            double height = 1 - (1 - Math.cos(COVERAGE)) * (site + 0.5) / sites;
            Vec3 around = Vec3.UNIT_X.times(Math.cos(site * GOLDEN_ANGLE))
                .plus(axis.cross(Vec3.UNIT_X).times(Math.sin(site * GOLDEN_ANGLE)));
            Vec3 place = shell.fromUnit(axis.times(height).plus(around.times(Math.sqrt(1 - height * height))));
            Vec3 normal = shell.normal(place);
            Vec3 east = axis.cross(normal).unit();
            Vec3 north = normal.cross(east);
            String name = String.format(Locale.ROOT, "MEG %03d", site + 1);
            channels.add(Channel.meg(name + "1", ChannelType.MAG, place, new Coil(MAGNETOMETER, east, north, normal)));
            channels.add(Channel.meg(name + "2", ChannelType.GRAD, place,
                new Coil(PLANAR_GRADIOMETER, east, north, normal)));
            channels.add(Channel.meg(name + "3", ChannelType.GRAD, place,
                new Coil(PLANAR_GRADIOMETER, north, east.times(-1), normal)));
        }
        return onTypicalHead(channels);
    }

    /** An EEG cap of 64 electrodes of the 10-10 system, with a head shape. */
    public static Sensors cap() {
        return onTypicalHead(Arrays.stream(CAP.split(" "))
            .map(label -> Channel.electrode(label, StandardMontage.position(label).orElseThrow())).toList());
    }

    /** The helmet, then the cap. */
    public static Sensors helmetAndCap() {
        return onTypicalHead(Stream.concat(helmet().channels().stream(), cap().channels().stream()).toList());
    }

    private static Sensors onTypicalHead(List<Channel> channels) {
        return Sensors.of(channels).withHeadShape(StandardMontage.headShape());
    }
}
