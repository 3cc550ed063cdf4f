<?xml version="1.0" encoding="UTF-8"?>
<projectDescription>
	<name>old</name>
	<comment></comment>
	<projects>
	</projects>
	<buildSpec>
		<buildCommand>
			<name>org.pika.lang.ui.builder</name>
			<arguments>
			</arguments>
		</buildCommand>
	</buildSpec>
	<natures>
		<nature>org.pika.lang.ui.nature</nature>
	</natures>
</projectDescription>
