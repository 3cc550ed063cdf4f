/** Pictures of heaps and layouts as boxes and arrows with coordinates, for the SVG writer and the workbench. */
package org.pika.lang.run.machine.picture;
