<project xmlns="http://maven.apache.org/POM/4.0.0">
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.pika</groupId><artifactId>parent</artifactId><version>0.2.0-SNAPSHOT</version></parent>
	<artifactId>org.pika.synth</artifactId>
	<packaging>eclipse-plugin</packaging>
</project>
