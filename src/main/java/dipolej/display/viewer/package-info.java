/**
 * Results in Fiji's 3D Viewer. The viewer is not a dependency: {@code Universe} reaches it by reflection, and nothing
 * else knows its classes.
 */
package dipolej.display.viewer;
