/**
 * The model as ImageJ sees it. Recordings, matrices and volumes become images that carry their geometry in their
 * properties, and come back from them, also after cropping, filtering and saving as TIFF.
 */
package dipolej.display;
