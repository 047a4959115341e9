package dipolej.model;

/**
 * The kind and attitude of an MEG sensor, in the head frame.
 *
 * @param type the FIF coil type, without the compensation grade that CTF files keep in its upper bits
 * @param xAxis the direction along which a planar gradiometer differentiates
 * @param normal the direction of the field that it measures
 */
public record Coil(int type, Vec3 xAxis, Vec3 yAxis, Vec3 normal) {
}
