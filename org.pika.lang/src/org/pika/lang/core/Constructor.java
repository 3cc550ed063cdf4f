package org.pika.lang.core;

import java.util.List;

/** The constructor at {@code index} of its type. Fields are scalars or data types. */
public record Constructor(Type.Data type, String name, int index, List<Type> fields) {}
