/** What every job shares: threads, progress, cancellation, limits, the report, and the exception that users see. */
package dipolej.run;
