/**
 * Recordings, sensors, sources, lead fields and results. Everything is immutable and in SI units (metres, seconds,
 * tesla, volts, ampere-metres), with positions in the head frame unless a {@link dipolej.model.Frame} says otherwise.
 * Only images are in the units that people read. Large arrays are shared, not copied: never write to one.
 */
package dipolej.model;
