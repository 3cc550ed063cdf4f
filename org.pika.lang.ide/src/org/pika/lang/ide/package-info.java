/** Everything that an editor of Pika needs and that needs no window. {@link org.pika.lang.ide.EditorServices} is the entry. */
package org.pika.lang.ide;
