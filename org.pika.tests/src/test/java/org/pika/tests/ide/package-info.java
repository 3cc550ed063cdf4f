/** Tests of the editor services and of the language server. */
package org.pika.tests.ide;
