package org.pika.lang.run.testing;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Form;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;

/** Draws random values of a program's types. */
public final class RandomInputs {
    private static final long[] EXTREMES = {
        Long.MAX_VALUE, Long.MIN_VALUE, -1, Integer.MAX_VALUE + 1L, Integer.MIN_VALUE - 1L, 1L << 32, 1000
    };
    private static final double[] EXTREME_FLOATS = {
        -0.0,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        0x1p63,
        -0x1p63
    };
    private static final int EXTREME_ONE_IN = 12;
    private static final int ALIAS_ONE_IN = 5;
    private static final int STAND_IN_SIZE = 3;

    private final Program program;
    private final Narrowing narrowing;
    private final Map<Type, MachineValue> least = new HashMap<>();

    public RandomInputs(Program program) {
        this.program = program;
        this.narrowing = new Narrowing(program.layouts());
        for (Type.Scalar scalar : Type.Scalar.values()) {
            least.put(scalar, MachineValues.scalar(scalar.kind(), 0));
        }
        program.types().values().stream()
                .map(DataType::type)
                .filter(Type.Data::isArray)
                .forEach(array -> least.put(array, MachineValue.array(array, List.of())));
        // A round at a time, so that each type gets one of its shallowest values.
        int known;
        do {
            known = least.size();
            List<Constructor> buildable = program.types().values().stream()
                    .flatMap(type -> type.constructors().stream())
                    .filter(this::isBuildable)
                    .toList();
            for (Constructor constructor : buildable) {
                List<MachineValue> fields =
                        constructor.fields().stream().map(least::get).toList();
                least.putIfAbsent(constructor.type(), MachineValue.of(constructor, fields));
            }
        } while (least.size() > known);
    }

    /** Not so for a type such as {@code data Stream := More Int Stream}. */
    boolean hasValues(Type type) {
        return type instanceof Type.Arrow || least.containsKey(type);
    }

    MachineValue least(Type type) {
        return least.get(type);
    }

    /** Arguments of up to about {@code size} constructors each. Now and then, two are the same value. */
    List<MachineValue> arguments(List<Form> forms, int size, SplittableRandom random) {
        List<Type> types = forms.stream().map(Form::type).toList();
        List<MachineValue> values = new ArrayList<>();
        for (Type type : types) {
            int earlier = types.indexOf(type);
            boolean repeats = earlier < values.size() && random.nextInt(ALIAS_ONE_IN) == 0;
            MachineValue value = repeats ? values.get(earlier) : draw(type, random.nextInt(size / 2, size + 1), random);
            values.add(narrowing.fit(value, forms.get(values.size())));
        }
        return List.copyOf(values);
    }

    /** For every function that is supplied in C, an arbitrary one that depends only on its arguments. */
    public StandIns standIns(long seed) {
        return (function, arguments) -> Optional.of(function.result().type())
                .filter(this::hasValues)
                .map(type -> arbitraryResult(seed + function.name().hashCode(), arguments, type))
                .map(result -> narrowing.fit(result, function.result()));
    }

    private MachineValue arbitraryResult(long seed, List<MachineValue> arguments, Type type) {
        long digest = seed;
        for (MachineValue argument : arguments) {
            for (long word : MachineValues.flatten(argument)) {
                digest = new SplittableRandom(digest ^ word).nextLong();
            }
        }
        SplittableRandom random = new SplittableRandom(digest);
        return draw(type, random.nextInt(STAND_IN_SIZE + 1), random);
    }

    private MachineValue draw(Type type, int size, SplittableRandom random) {
        if (type instanceof Type.Arrow arrow) {
            long seed = random.nextLong();
            return new MachineValue.Callback(
                    arrow.parameters().size(), arguments -> arbitraryResult(seed, arguments, arrow.result()));
        }
        if (type instanceof Type.Data data && data.isArray()) {
            return drawArray(data, size, random);
        }
        if (type instanceof Type.Data data) {
            return drawData(program.types().get(data.name()), size, random);
        }
        if (type == Type.Scalar.BOOL) {
            return new MachineValue.Bool(random.nextBoolean());
        }
        if (type == Type.Scalar.FLOAT) {
            return new MachineValue.Real(
                    random.nextInt(EXTREME_ONE_IN) == 0
                            ? EXTREME_FLOATS[random.nextInt(EXTREME_FLOATS.length)]
                            : random.nextBoolean() ? random.nextInt(-2, 7) / 2.0 : random.nextDouble(-9, 21));
        }
        if (random.nextInt(EXTREME_ONE_IN) == 0) {
            return new MachineValue.Int(EXTREMES[random.nextInt(EXTREMES.length)]);
        }
        return new MachineValue.Int(random.nextBoolean() ? random.nextInt(-1, 4) : random.nextInt(-9, 21));
    }

    private MachineValue drawArray(Type.Data type, int size, SplittableRandom random) {
        Type item = type.arguments().get(0);
        int length = !hasValues(item) || size <= 0
                ? 0
                : hasFields(item) ? random.nextInt(1, IntMath.sqrt(2 * size, RoundingMode.UP) + 1) : size;
        return MachineValue.array(
                type,
                IntStream.range(0, length)
                        .mapToObj(i -> draw(item, random.nextInt((size - 1) / length + 1), random))
                        .toList());
    }

    private MachineValue drawData(DataType type, int size, SplittableRandom random) {
        List<Constructor> buildable =
                type.constructors().stream().filter(this::isBuildable).toList();
        List<Constructor> fitting = buildable.stream()
                .filter(constructor -> size > 0 == constructor.fields().stream().anyMatch(Type.Data.class::isInstance))
                .toList();
        if (fitting.isEmpty()) {
            fitting = size > 0
                    ? buildable
                    : List.of(((MachineValue.Data) least(buildable.get(0).type())).constructor());
        }
        Constructor constructor = fitting.get(random.nextInt(fitting.size()));
        List<Type> types = constructor.fields();
        int[] shares = shares(types, size - 1, random);
        List<MachineValue> fields = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            fields.add(draw(types.get(i), shares[i], random));
        }
        return MachineValue.of(constructor, fields);
    }

    /** Cuts the size at random among the fields that can grow, which gives lopsided trees as well as even ones. */
    private int[] shares(List<Type> fields, int size, SplittableRandom random) {
        int[] growing = IntStream.range(0, fields.size())
                .filter(i -> hasFields(fields.get(i)))
                .toArray();
        int[] shares = new int[fields.size()];
        int left = Math.max(size, 0);
        for (int i = 0; i < growing.length; i++) {
            shares[growing[i]] = i == growing.length - 1 ? left : random.nextInt(left + 1);
            left -= shares[growing[i]];
        }
        return shares;
    }

    private boolean hasFields(Type type) {
        return type instanceof Type.Data data
                && (data.isArray()
                        || program.types().get(data.name()).constructors().stream()
                                .anyMatch(constructor -> !constructor.fields().isEmpty()));
    }

    private boolean isBuildable(Constructor constructor) {
        return constructor.fields().stream().allMatch(least::containsKey);
    }
}
