<project xmlns="http://maven.apache.org/POM/4.0.0">
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.pika</groupId><artifactId>parent</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.pika.vscode</artifactId>
	<packaging>pom</packaging>
	<description>Packs the VS Code extension as target/pika.vsix, where Node is present.</description>
	<build>
		<plugins>
			<plugin>
				<artifactId>maven-antrun-plugin</artifactId>
				<version>3.1.0</version>
				<executions>
					<execution>
						<phase>verify</phase>
						<goals><goal>run</goal></goals>
						<configuration>
							<target><exec executable="${project.basedir}/pack" failonerror="true"/></target>
						</configuration>
					</execution>
				</executions>
			</plugin>
		</plugins>
	</build>
</project>
