package org.pika.lang.build;

import org.pika.synth.Synthesiser;

/** A small synthesis whose result is dropped. It has the JVM load and link the synthesiser before a build needs it. */
public final class Rehearsal {
    private static final String SSL = """
            ssl 1;
            source "rehearsal.pika";

            data Tree = Leaf | Node(Tree, Tree);

            layout predicate Bin(loc x, Tree #x) {
            | x == 0 => { #x == Leaf ; emp }
            | not (x == 0) => { #x == Node(#l, #r) ; [x, 2] ** x :-> l ** (x + 1) :-> r ** Bin(l, #l) ** Bin(r, #r) }
            }

            function predicate cut(int n, Tree #x, Tree #result) {
            | #x == Leaf => { #result == Leaf ; out :-> 0 }
            | #x == Node(#l, #r) => {
              | n < 0 => { cut(n, #r, #result) ; func cut(n, r, out) }
              | not (n < 0) => {
                  #result == Node(#a, #b) && cut(n -% 1, #l, #a) && cut(n, #r, #b) ;
                  [y, 2] as Bin.Node ** out :-> y ** func cut(n -% 1, l, y) ** func cut(n, r, y + 1) }
              }
            }

            export void cut(int n, loc x, result loc out) [Tree #x, Tree #result]
              { &Bin(x, #x) ** out :-> _ }
              { cut(n, #x, #result) ; out :-> result ** Bin(result, #result) }
            { ?? }
            """;

    private Rehearsal() {}

    public static void run() {
        Synthesiser.synthesise("rehearsal", SSL);
    }
}
