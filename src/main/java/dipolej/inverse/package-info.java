/** The solver interface and what solvers share. Each method has a package of its own. */
package dipolej.inverse;
