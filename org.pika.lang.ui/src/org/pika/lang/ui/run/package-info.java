/** Long checks that the user asks for, with their results in the Console view. */
package org.pika.lang.ui.run;
