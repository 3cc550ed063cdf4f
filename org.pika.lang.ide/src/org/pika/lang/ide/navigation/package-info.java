/** What looks beyond one file: references, renaming, and the way to generated files. */
package org.pika.lang.ide.navigation;
