/** The linear estimates that every toolbox has, as a baseline: MNE, dSPM, sLORETA and eLORETA. */
package dipolej.inverse.minnorm;
