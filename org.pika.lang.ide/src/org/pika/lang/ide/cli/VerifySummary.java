package org.pika.lang.ide.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.output.certificate.CoqLowering;
import org.pika.lang.output.certificate.OmittedTest;
import org.pika.lang.output.certificate.SharedLayouts;
import org.pika.lang.output.certificate.UncomparedTheorem;
import org.pika.synth.kernel.Proof;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.Storage;

/** What {@code pika verify} says of a file: what it verified, and then what it left out. */
record VerifySummary(Path file, Proof proof) {
    String ofSource(
            SharedLayouts shared, List<OmittedTest> tests, List<UncomparedTheorem> uncompared, CoqLowering lowering) {
        return verified(shared.areCertified() ? modelOfCounts(shared) : counts(shared.obstacle()))
                + uncompared.stream()
                        .map(each -> leftOut("the source of " + each.name() + ", because of " + each.reason()
                                + "; instances, specialisation, pattern compilation and pruning are trusted there"))
                        .collect(Collectors.joining())
                + lowering.leftOut().entrySet().stream()
                        .map(each -> leftOut("the C of " + String.join(", ", each.getValue())
                                + ", which is trusted to do what is proved of the procedures; each " + each.getKey()))
                        .collect(Collectors.joining())
                + shortcuts(lowering.withShortcuts())
                + tests.stream()
                        .map(test -> leftOut(
                                "the %test at line " + test.line() + ", since " + test.reason() + "; see `pika test`"))
                        .collect(Collectors.joining());
    }

    String ofSpecifications(boolean earlierRelease) {
        String source = proof.file()
                .source()
                .map(name ->
                        leftOut("whether this is still the translation of " + name + "; verify that file to check"))
                .orElse("");
        String printing = "deriving the C again, since it came from an earlier release; it matches the proof's digests";
        return verified(counts(Optional.empty())) + source + (earlierRelease ? leftOut(printing) : "");
    }

    private String verified(String counts) {
        int procedures = proof.derivations().size();
        return DiagnosticRenderer.display(file) + ": verified " + procedures
                + (procedures == 1 ? " procedure" : " procedures")
                + (proof.assumptions().isEmpty() ? "" : ", assuming " + names(proof.assumptions()))
                + "\n" + termination() + counts + arrangements() + placements() + arrays();
    }

    private String arrays() {
        List<String> arrays = proof.file().predicates().values().stream()
                .filter(Predicate::isArray)
                .map(Predicate::name)
                .toList();
        return arrays.isEmpty()
                ? ""
                : leftOut("the counts and primitives of " + String.join(", ", arrays)
                        + "; their C is trusted to meet the contracts that are stated for them");
    }

    private static String shortcuts(List<String> functions) {
        return functions.isEmpty()
                ? ""
                : leftOut("the views and round trips in " + String.join(", ", functions)
                        + "; they are trusted to do what the primitives do that copy a slice or move an item");
    }

    private static String modelOfCounts(SharedLayouts shared) {
        return leftOut("the C that retains, releases and unshares " + String.join(", ", shared.counted())
                + "; it is trusted to do what the certificate's counted memory does");
    }

    private String counts(Optional<String> obstacle) {
        List<String> counted = proof.file().predicates().values().stream()
                .filter(each -> each.isShared() && !each.isArray())
                .map(Predicate::name)
                .toList();
        return counted.isEmpty()
                ? ""
                : leftOut("the counts of " + String.join(", ", counted)
                        + obstacle.map(reason -> ", because of " + reason).orElse("")
                        + "; they are trusted to stand for the copies and frees that are proved");
    }

    private String arrangements() {
        List<String> arranged = proof.file().predicates().values().stream()
                .filter(each -> each.storage().hasCellsInRoot())
                .map(Predicate::name)
                .toList();
        return arranged.isEmpty()
                ? ""
                : leftOut("the structs and bits of " + String.join(", ", arranged)
                        + "; they are trusted to stand for the cells that are proved");
    }

    private String placements() {
        List<String> placed = proof.file().predicates().values().stream()
                .filter(each ->
                        each.storage() == Storage.CELLS && !each.placement().equals(Placement.WORDS))
                .map(Predicate::name)
                .toList();
        return placed.isEmpty()
                ? ""
                : leftOut("the bytes of " + String.join(", ", placed)
                        + "; they are trusted to stand for the cells that are proved, and asserted in the C");
    }

    /** Whatever calls a partial procedure is partial, so the exports stand for the procedures behind them. */
    private String termination() {
        List<Specification> partial = proof.derivations().stream()
                .map(derivation -> derivation.goal().specification())
                .filter(goal -> goal.is(Modifier.PARTIAL))
                .toList();
        List<Specification> exported =
                partial.stream().filter(goal -> goal.is(Modifier.EXPORT)).toList();
        return partial.isEmpty()
                ? ""
                : leftOut("termination of " + names(exported.isEmpty() ? partial : exported)
                        + "; nothing is proved of a call that never returns");
    }

    private static String names(List<Specification> procedures) {
        return procedures.stream().map(Specification::name).collect(Collectors.joining(", "));
    }

    private static String leftOut(String what) {
        return "  left out: " + what + "\n";
    }
}
