package dipolej.io.electrodes;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dipolej.io.table.TextFiles;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What a BIDS coordsystem.json says of its electrodes: their axes, and the landmarks given in the same system. */
record CoordinateSystem(Axes axes, Map<String, Vec3> landmarks) {
    static CoordinateSystem read(Path file) {
        try {
            JsonObject json = JsonParser.parseString(String.join("\n", TextFiles.lines(file))).getAsJsonObject();
            Map<String, Vec3> landmarks = new LinkedHashMap<>();
            boolean comparable = Stream.of("CoordinateSystem", "CoordinateUnits").allMatch(
                key -> text(json, "AnatomicalLandmark" + key).equalsIgnoreCase(text(json, "EEG" + key)));
            if (comparable && json.get("AnatomicalLandmarkCoordinates") instanceof JsonObject points) {
                points.entrySet().forEach(entry -> {
                    JsonArray xyz = entry.getValue().getAsJsonArray();
                    landmarks.put(entry.getKey(),
                        new Vec3(xyz.get(0).getAsDouble(), xyz.get(1).getAsDouble(), xyz.get(2).getAsDouble()));
                });
            }
            return new CoordinateSystem(Axes.ofSystem(text(json, "EEGCoordinateSystem")), landmarks);
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException
                | IndexOutOfBoundsException e) {
            throw new DipoleJException(file + " is not the JSON that BIDS describes: correct or remove it.", e);
        }
    }

    private static String text(JsonObject json, String key) {
        return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
    }
}
