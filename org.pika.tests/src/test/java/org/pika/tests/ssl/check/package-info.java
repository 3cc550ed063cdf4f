/** Tests synthesised programs on random heaps, without the kernel, the search or Z3. */
package org.pika.tests.ssl.check;
