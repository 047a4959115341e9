// Paints a mask of where to look, finds one dipole in it, and measures the region that probably holds the dipole.

// 4 mm voxels over the left of the head. The origin is the voxel at x = y = z = 0 in head coordinates.
newImage("Mask", "8-bit black", 20, 30, 12);
run("Properties...", "unit=mm pixel_width=4 pixel_height=4 voxel_depth=4 origin=20,15,-9");
setColor(255);
for (slice = 1; slice <= nSlices; slice++) {
    setSlice(slice);
    fillOval(4, 7, 12, 18);
}

// One lasting source. The probability opens at its most probable voxel, and lies pixel for pixel on the mask.
run("Voxel Posterior...", "recording=demo sources=[" + getTitle() + "] count=1 tmin=90 tmax=110");
selectImage("Voxel Posterior probability");

// The region in this slice: voxels at least a tenth as probable as the best.
getStatistics(area, mean, least, most);
setThreshold(most / 10, 1);
run("Create Selection");
resetThreshold();
roiManager("add");

run("Set Measurements...", "area min centroid integrated stack redirect=None decimal=3");
run("Measure");
