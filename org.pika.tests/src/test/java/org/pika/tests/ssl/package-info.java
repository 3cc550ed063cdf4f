/** Tests of SSL as people write it: its text, its logic, search, proofs on disk and the run-time check. */
package org.pika.tests.ssl;
