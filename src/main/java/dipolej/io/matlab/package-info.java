/** MATLAB files up to version 7: EEGLAB datasets, FieldTrip data, and lead fields. */
package dipolej.io.matlab;
