/** Makes the snapshot of one version of a file, from the front end's and the translation's results. */
package org.pika.lang.ide.analysis;
