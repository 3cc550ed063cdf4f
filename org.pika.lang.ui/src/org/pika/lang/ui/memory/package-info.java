/** The Memory view: layouts and heaps as boxes and arrows. */
package org.pika.lang.ui.memory;
