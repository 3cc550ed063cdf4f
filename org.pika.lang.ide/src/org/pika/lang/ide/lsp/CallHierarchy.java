package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.FunctionUses;
import org.pika.lang.ide.lsp.Requests.Search;

/** Callers and callees. An item needs no data of the server's own: the place of its name identifies it. */
record CallHierarchy(Search search) {

    static CallHierarchyItem item(Declared declared, Locations locations) {
        Location name = locations.location(declared.place());
        CallHierarchyItem item = new CallHierarchyItem(
                declared.name(),
                DocumentSymbols.kind(declared.kind(), kind -> false),
                name.getUri(),
                name.getRange(),
                name.getRange());
        item.setDetail(String.valueOf(declared.place().file().getFileName()));
        return item;
    }

    List<CallHierarchyIncomingCall> incoming(CallHierarchyItem callee) {
        return EditorServices.callers(
                        Uris.path(callee.getUri()), offsetOf(callee), search.workspace(), search.cancelled())
                .stream()
                .map(calls -> new CallHierarchyIncomingCall(
                        item(calls.other(), search.locations()),
                        ranges(calls.other().place().file(), calls)))
                .toList();
    }

    List<CallHierarchyOutgoingCall> outgoing(CallHierarchyItem caller) {
        Path file = Uris.path(caller.getUri());
        return EditorServices.callees(file, offsetOf(caller), search.workspace(), search.cancelled()).stream()
                .map(calls ->
                        new CallHierarchyOutgoingCall(item(calls.other(), search.locations()), ranges(file, calls)))
                .toList();
    }

    private int offsetOf(CallHierarchyItem item) {
        return search.locations()
                .lines(Uris.path(item.getUri()))
                .offset(item.getSelectionRange().getStart());
    }

    private List<Range> ranges(Path file, FunctionUses calls) {
        return calls.spans().stream().map(search.locations().lines(file)::range).toList();
    }
}
