/** The structure of a file: its outline and its folds. Both go by spelling, so they work while nothing resolves. */
package org.pika.lang.ide.outline;
