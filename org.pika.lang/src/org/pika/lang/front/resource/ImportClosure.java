package org.pika.lang.front.resource;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/** A file with all that it imports, directly or not. */
public final class ImportClosure {
    private final PikaResource root;
    private final Map<Path, PikaResource> files = new LinkedHashMap<>();
    private final List<List<ImportedFile>> cycles = new ArrayList<>();

    ImportClosure(PikaResource root) {
        this.root = root;
        visit(root, new HashSet<>(), new ArrayList<>());
    }

    /** Each file after those that it imports, so the root comes last. */
    public List<PikaResource> files() {
        return List.copyOf(files.values());
    }

    /** The elements of one kind in all the files. */
    public <T extends EObject> List<T> all(Class<T> kind) {
        return files.values().stream()
                .flatMap(file -> file.index().all(kind).stream())
                .toList();
    }

    /** Each cycle as its imports, starting with the one nearest to the root. */
    public List<List<ImportedFile>> cycles() {
        return cycles;
    }

    /** The first of the root's imports that leads to all of these files. */
    public Optional<ImportedFile> importLeadingTo(Path... targets) {
        return root.imports().stream()
                .filter(direct -> direct.file()
                        .filter(file -> file.closure().files.keySet().containsAll(List.of(targets)))
                        .isPresent())
                .findFirst();
    }

    private void visit(PikaResource file, Set<PikaResource> seen, List<ImportedFile> trail) {
        seen.add(file);
        for (ImportedFile direct : file.imports()) {
            trail.add(direct);
            direct.file().ifPresent(target -> {
                if (!seen.contains(target)) {
                    visit(target, seen, trail);
                } else if (!files.containsKey(target.file())) {
                    cycles.add(trail.stream()
                            .dropWhile(step -> PikaResource.of(step.statement()) != target)
                            .toList());
                }
            });
            trail.remove(trail.size() - 1);
        }
        files.put(file.file(), file);
    }
}
