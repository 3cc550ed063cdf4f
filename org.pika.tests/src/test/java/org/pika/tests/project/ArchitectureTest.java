package org.pika.tests.project;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pika.lang.build.AtomicReplacement;
import org.pika.lang.build.OutputWriter;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Proof;
import org.pika.synth.representation.RepresentationReader;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.ssl.Width;
import org.pika.tests.support.Project;

class ArchitectureTest {
    private static final JavaClasses PIKA = new ClassFileImporter().importPackages("org.pika.synth", "org.pika.lang");

    @Test
    void theSynthesiserKnowsNothingOfPikaOrEclipse() {
        forbid(in("org.pika.synth.."), "org.pika.lang..", "org.eclipse..");
    }

    @Test
    void theLanguageKnowsNothingOfEditorsOrTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.pika.lang.ide..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.pika.lang.ide..", "org.eclipse.lsp4j..", "picocli..")
                .check(PIKA);
    }

    @Test
    void emfStopsAtTheCore() {
        forbid(
                language("core", "middle", "ownership", "output.ssl", "run", "build"),
                "org.eclipse.emf..",
                "org.pika.lang.pika..");
    }

    @Test
    void theMachineSharesNothingWithTheSslPathAfterTheCore() {
        forbid(language("run.machine"), language("middle", "ownership", "output.ssl", "build"));
        noClasses()
                .that()
                .resideInAnyPackage(language("run.machine"))
                .should()
                .dependOnClassesThat(resideInAPackage("org.pika.synth..")
                        .and(resideOutsideOfPackage("org.pika.synth.representation"))
                        .and(not(belongToAnyOf(
                                Operator.class,
                                ScalarKind.class,
                                UnaryOp.class,
                                Floats.class,
                                ArrayOperation.class,
                                ArrayPrimitive.class,
                                Width.class,
                                Range.class,
                                Storage.class,
                                Placement.class)))
                        .or(equivalentTo(RepresentationReader.class)))
                .check(PIKA);
    }

    @Test
    void sslTextIsTheOnlyPathFromPikaToC() {
        forbid(
                language("core", "middle", "ownership", "output.ssl"),
                "org.pika.synth.kernel..",
                "org.pika.synth.directed..",
                "org.pika.synth.program..");
        noClasses()
                .that()
                .resideOutsideOfPackage("org.pika.synth..")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("CPrinter")
                .check(PIKA);
    }

    @Test
    void onlyTheKernelBuildsDerivations() {
        for (Class<?> evidence : new Class<?>[] {Derivation.class, Inference.class, Goal.class, Proof.class}) {
            constructors()
                    .that()
                    .areDeclaredIn(evidence)
                    .should()
                    .notBePublic()
                    .andShould()
                    .notBeProtected()
                    .check(PIKA);
        }
    }

    @Test
    void theKernelAndTheVerifierTrustNoStrategy() {
        forbid(
                in("org.pika.synth.kernel..", "org.pika.synth.proof.."),
                "org.pika.synth.directed..",
                "org.pika.synth.search..");
    }

    @Test
    void nothingBeforeTheCoreKnowsWhatFollowsIt() {
        forbid(language("front", "core"), language("middle", "ownership", "output", "run", "build"));
    }

    /** A rule keeps its name from the logic, and a type of the API its released one. */
    @Test
    void noTwoClassesShareAName() {
        List<String> names = Stream.of("org.pika.synth", "org.pika.lang", "org.pika.lang.ide", "org.pika.lang.ui")
                .flatMap(bundle ->
                        Stream.of(".java", ".xtend").flatMap(kind -> Project.files(bundle + "/src", kind).stream()))
                .map(file -> file.getFileName().toString().split("\\.")[0])
                .filter(name -> !name.equals("package-info"))
                .sorted()
                .toList();
        assertEquals(
                List.of("Fold"),
                names.stream()
                        .filter(name -> Collections.frequency(names, name) > 1)
                        .distinct()
                        .toList());
    }

    @Test
    void outputsAreReplacedOnlyThroughTheWriter() {
        classes()
                .that()
                .belongToAnyOf(AtomicReplacement.class)
                .should()
                .onlyBeAccessed()
                .byClassesThat()
                .haveNameMatching(".*\\.(AtomicReplacement.*|FmtCommand|" + OutputWriter.class.getSimpleName() + ")")
                .check(PIKA);
    }

    private static String[] in(String... packages) {
        return packages;
    }

    private static String[] language(String... parts) {
        return Arrays.stream(parts).map(part -> "org.pika.lang." + part + "..").toArray(String[]::new);
    }

    private static void forbid(String[] users, String... used) {
        noClasses()
                .that()
                .resideInAnyPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PIKA);
    }
}
