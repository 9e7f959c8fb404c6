<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spanwise</groupId>
    <artifactId>spanwise-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spanwise-examples</artifactId>
  <name>Spanwise examples</name>
  <description>Short drivers to copy, and the whole-system tests. Not published.</description>

  <properties>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-aero</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-beam</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-contact</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-control</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>run-example</id>
      <activation>
        <property>
          <name>example</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <!-- In Maven's own process, so that a failing example prints its one message and no more. -->
                  <mainClass>org.spanwise.examples.${example}</mainClass>
                  <commandlineArgs>${args}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
