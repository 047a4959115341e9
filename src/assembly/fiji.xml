<?xml version="1.0" encoding="UTF-8"?>
<!-- To unpack into Fiji: the plugin, and only the libraries that Fiji does not ship. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
	<id>fiji</id>
	<formats>
		<format>zip</format>
	</formats>
	<includeBaseDirectory>false</includeBaseDirectory>
	<files>
		<file>
			<source>${project.build.directory}/${project.artifactId}-${project.version}.jar</source>
			<outputDirectory>plugins</outputDirectory>
		</file>
	</files>
	<dependencySets>
		<dependencySet>
			<outputDirectory>jars</outputDirectory>
			<useProjectArtifact>false</useProjectArtifact>
			<includes>
				<include>org.bytedeco:*</include>
				<include>us.hebi.matlab.mat:mfl-core</include>
				<include>org.apache.commons:commons-csv</include>
			</includes>
		</dependencySet>
	</dependencySets>
</assembly>
