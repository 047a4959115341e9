/**
 * Lead fields: what MEG sensors and electrodes measure of a current dipole in a sphere or a boundary-element head,
 * and the sensors and source spaces that go with them. Everything is in the head frame and in SI units.
 */
package dipolej.forward;
