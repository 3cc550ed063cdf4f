/** Tests of the Coq certificates: their text, and what Coq makes of them. */
package org.pika.tests.certificate;
