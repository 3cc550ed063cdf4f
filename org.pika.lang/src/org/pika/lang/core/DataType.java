package org.pika.lang.core;

import java.util.List;

/** An algebraic data type. Its name is unique in the {@link Program}. */
public record DataType(String name, List<Constructor> constructors, Position position) {}
