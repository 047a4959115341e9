/**
 * Space-time sparse reconstruction (Bolstad, Van Veen and Nowak, NeuroImage 46, 2009): a recording explained by a few
 * events, each a patch of sources in a window of time. Equation and section numbers are the paper's. Start at
 * {@link dipolej.inverse.sts.SpaceTimeSolver}.
 */
package dipolej.inverse.sts;
