/** Run As &gt; Pika Program: compiles a C program with the generated C that it uses, and runs it in the Console view. */
package org.pika.lang.ui.launch;
