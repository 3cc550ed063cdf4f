package org.pika.tests.soundness;

import java.util.Set;
import org.pika.lang.build.Compiled;

/** What the generated programs must reach. */
enum Feature {
    SHARED_VALUE,
    DROPPED_VALUE,
    COPY,
    REUSE,
    BORROWED_RESULT,
    CONVERSION,
    MIXED_MODES,
    INSTANTIATE,
    LOWER,
    POINTER_TO_SCALAR,
    FUNCTION_POINTER,
    FOREIGN_CALL,
    CAPTURING_LAMBDA,
    PARTIAL_APPLICATION,
    FUNCTION_TYPED_BRANCH,
    NESTED_PATTERN,
    LITERAL_PATTERN,
    GUARD_WITH_CALL,
    BRANCH_INSIDE_EXPRESSION,
    DIVISION,
    RECURSION,
    MUTUAL_RECURSION,
    MUTUALLY_RECURSIVE_TYPES,
    TAG,
    ENUMERATION,
    PADDING,
    BACK_POINTER,
    PARAMETER_PASSED_ON,
    ALTERNATING_LAYOUTS,
    IMPLICIT_LAYOUT,
    SHARED_LAYOUT,
    COUNTED_IN_UNCOUNTED,
    UNCOUNTED_IN_COUNTED,
    COUNTED_BESIDE_UNCOUNTED,
    ALL_COUNTED,
    AWKWARD_NAME,
    IMPORT,
    LIBRARY_CALL,
    GENERIC_FUNCTION,
    LOCAL_FUNCTION,
    NAMED_PATTERN,
    GUARDED_ARM,
    DATA_COMPARISON,
    FLOAT_OPERATION,
    TUPLE,
    RECORD,
    STRING,
    ARRAY_UPDATE,
    ARRAY_OF_DATA,
    GENERIC_WRITTEN_LAYOUT,
    INLINE_IN_BLOCK,
    BOX,
    PACKED,
    ARENA,
    NARROW_FIELD,
    NARROW_PARAMETER,
    BYTE_OFFSET,
    CONSTANT_BESIDE_BLOCKS,
    EXTERN;

    /** Counts only the code and the layouts that an export reaches. */
    static Set<Feature> of(Compiled compiled) {
        return new FeatureFinder(compiled).find();
    }
}
