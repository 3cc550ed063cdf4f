package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Golden;

/** Java 17 cannot check that a chain of {@code instanceof}s is whole, so a new case of a sealed type fails here instead. */
class SealedCasesTest {
    private static final JavaClasses PIKA = new ClassFileImporter().importPackages("org.pika.synth", "org.pika.lang");

    /** A method that asks for fewer cases is looking for something, not going through them all. */
    private static final int CHAIN = 2;

    private static final List<Class<?>> SEALED = PIKA.stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(Class::isSealed)
            .toList();

    /** The types that each method tests for. */
    private static final Map<JavaCodeUnit, List<Class<?>>> TESTS = PIKA.stream()
            .flatMap(owner -> owner.getCodeUnits().stream())
            .filter(method -> method.getInstanceofChecks().size() >= CHAIN)
            .collect(Collectors.toMap(method -> method, method -> method.getInstanceofChecks().stream()
                    .<Class<?>>map(check -> check.getRawType().reflect())
                    .distinct()
                    .toList()));

    @Test
    void aMatchHasAFunctionForEachCase() {
        List<Method> matches = SEALED.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method ->
                        method.getName().equals("match") && method.isDefault() && method.getParameterCount() > 0)
                .toList();
        assertFalse(matches.isEmpty());
        for (Method match : matches) {
            Set<Object> handled = Arrays.stream(match.getGenericParameterTypes())
                    .map(function -> ((ParameterizedType) function).getActualTypeArguments()[0])
                    .collect(Collectors.toSet());
            assertEquals(Set.of(match.getDeclaringClass().getPermittedSubclasses()), handled, match.toString());
        }
    }

    @Test
    void aNewCaseIsHeldAgainstEachChainThatDoesNotNameIt() throws IOException {
        List<Class<?>> cases = SEALED.stream()
                .flatMap(SealedCasesTest::cases)
                .filter(each -> !chainsWithout(each).isEmpty())
                .distinct()
                .toList();
        String names =
                cases.stream().map(each -> each.getName() + "\n").sorted().collect(Collectors.joining());
        List<String> reviewed = Golden.expected("sealed-cases", names).lines().toList();
        assertFalse(cases.isEmpty());
        assertEquals(
                List.of(),
                cases.stream()
                        .filter(each -> !reviewed.contains(each.getName()))
                        .map(each -> each.getName() + " falls to the end of " + chainsWithout(each))
                        .toList(),
                "handle each case where it needs it, and then update the golden files");
    }

    private static List<String> chainsWithout(Class<?> wanted) {
        List<String> chains = new ArrayList<>();
        TESTS.forEach((method, tested) -> {
            if (tested.stream().noneMatch(test -> test.isAssignableFrom(wanted))
                    && SEALED.stream()
                            .anyMatch(type -> type.isAssignableFrom(wanted)
                                    && tested.stream()
                                                    .filter(type::isAssignableFrom)
                                                    .count()
                                            >= CHAIN)) {
                chains.add(method.getOwner().getSimpleName() + "." + method.getName());
            }
        });
        return chains;
    }

    private static Stream<Class<?>> cases(Class<?> type) {
        return type.isSealed() && !type.isEnum()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(SealedCasesTest::cases)
                : Stream.of(type);
    }
}
