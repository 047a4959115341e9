/** Files of electrode and sensor positions, and the placing of a recording's channels at them. */
package dipolej.io.electrodes;
