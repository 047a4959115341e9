<?xml version="1.0" encoding="UTF-8"?>
<!-- To unpack into plain ImageJ, which ships none of the libraries. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
	<id>imagej</id>
	<formats>
		<format>zip</format>
	</formats>
	<includeBaseDirectory>false</includeBaseDirectory>
	<files>
		<file>
			<source>${project.build.directory}/${project.artifactId}-${project.version}.jar</source>
			<outputDirectory>plugins</outputDirectory>
		</file>
		<file>
			<source>${project.build.outputDirectory}/HandleExtraFileTypes.class</source>
			<outputDirectory>jars</outputDirectory>
		</file>
	</files>
	<dependencySets>
		<dependencySet>
			<outputDirectory>jars</outputDirectory>
			<useProjectArtifact>false</useProjectArtifact>
			<excludes>
				<exclude>net.imagej:ij</exclude>
			</excludes>
		</dependencySet>
	</dependencySets>
</assembly>
