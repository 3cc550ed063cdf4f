/** What tests of every area share: the checkout's files, system tools and child processes. */
package org.pika.tests.support;
