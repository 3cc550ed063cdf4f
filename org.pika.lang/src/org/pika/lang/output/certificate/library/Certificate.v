(** What a certificate imports: notation for functions, layouts and programs, and the tactics that run the checker. *)
From Pika Require Export Rewrites Evidence Operators Spelling.

Definition variable (x : string) : place := Named x 0.
Coercion variable : string >-> place.
Coercion Literal : Z >-> place.
Coercion Place : place >-> expr.

(** Lists that state their type: inferring it takes quadratic time, and leaves no room for coercions. *)
Declare Scope names_scope.
Delimit Scope names_scope with names.
Notation "[ x ]" := (@cons string x (@nil string)) (only parsing) : names_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons string x (@cons string y .. (@cons string z (@nil string)) ..)) (only parsing) : names_scope.

Declare Scope places_scope.
Delimit Scope places_scope with places.
Notation "[ x ]" := (@cons place x (@nil place)) (only parsing) : places_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons place x (@cons place y .. (@cons place z (@nil place)) ..)) (only parsing) : places_scope.

Declare Scope exprs_scope.
Delimit Scope exprs_scope with exprs.
Notation "[ x ]" := (@cons expr x (@nil expr)) (only parsing) : exprs_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons expr x (@cons expr y .. (@cons expr z (@nil expr)) ..)) (only parsing) : exprs_scope.

Declare Scope heaplets_scope.
Delimit Scope heaplets_scope with heaplets.
Notation "[ x ]" := (@cons (heaplet place) x (@nil (heaplet place))) (only parsing) : heaplets_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons (heaplet place) x (@cons (heaplet place) y .. (@cons (heaplet place) z (@nil (heaplet place))) ..)) (only parsing) : heaplets_scope.

#[global] Arguments Op _ _%exprs.
#[global] Arguments Call _ _ _%exprs _.
#[global] Arguments Case _ _ _%names _ _.
#[global] Arguments Function _%names _ _.
#[global] Arguments Equation _ _%names _%names _ _ _%heaplets.
#[global] Arguments Invoke _ _%exprs.
#[global] Arguments Procedure _%names _.
#[global] Arguments Calls _%exprs _ _ _.
#[global] Arguments Contract _ _%names _%names _ _%places _ _ _%heaplets _%heaplets _%heaplets _%nat.

Definition tag (offset : nat) (n : Z) : nat * Z := (offset, n).

Definition uninlined : inlining := Inlining [].
Definition naming (constructor : string) (names : list string) (d : derivation) := (constructor, (names, d)).
#[global] Arguments naming _ _%names _.

(** Heaplets over the variables of a layout or a contract. Those of a theorem are over values. *)
Definition BLOCK : place -> extent -> heaplet place := Block.
Definition LAID : string -> place -> list place -> place -> heaplet place := Laid.
Definition WITHIN : Z -> Z -> place -> heaplet place := Within.
#[global] Arguments LAID _ _ _%places _.

(** A constructor without memory, and one in a block. *)
Notation word c n := (Equation c [] [] (Some n) [] []).
Notation block c fields pointers cells := (Equation c fields pointers None [] cells).

Notation "x +> n" := (Named x (N.to_nat n)) (at level 45) : pika_scope.

Module Expressions.
  Definition node := expr.
  Definition infix (o : operator) (a b : expr) : expr := Op (Binary o) [a; b].
  Definition prefix (o : operation) (a : expr) : expr := Op o [a].
End Expressions.
Include OperatorsOf Expressions.

Notation TRUE := (Literal 1).
Notation FALSE := (Literal 0).
Notation SELECT test yes no := (Op Select [test; yes; no]).
Notation NEW c fields := (Op (Make c) fields).

Notation "'LET' x := e 'IN' rest" := (Let x e rest) (at level 200, x at level 0) : pika_scope.
Notation "'LET' x <- f arguments 'IN' rest" := (Call x f arguments rest)
  (at level 200, x at level 0, f at level 0, arguments at level 0) : pika_scope.
Notation "'IF' test 'THEN' yes 'ELSE' no" := (If test yes no) (at level 200) : pika_scope.
Notation "'CASE' x 'IS' c fields 'THEN' yes 'ELSE' no" := (Case x c fields yes no)
  (at level 200, c at level 0, fields at level 0) : pika_scope.

Notation "a |-> v" := (Cell a (Some v)) (at level 60) : pika_scope.
Notation "a |-> 'ANY'" := (Cell a None) (at level 60) : pika_scope.
Notation "a :-> v" := (@Cell place a (@Some place v)) (at level 60, only parsing) : pika_scope.
Notation "a :-> 'ANY'" := (@Cell place a (@None place)) (at level 60, only parsing) : pika_scope.
Notation "t ==> s" := (@pair test statement t s) (at level 60) : pika_scope.
Notation "step $ rest" := (step rest) (at level 100, right associativity, only parsing) : pika_scope.
Notation "i ;; rest" := (Then i rest) (at level 100, rest at level 200, right associativity) : pika_scope.

Open Scope string_scope.
Open Scope list_scope.
Open Scope Z_scope.
Open Scope pika_scope.

(** A bound on the length of a path through a procedure, and on the depth of a test's recursion. *)
Definition plenty : nat := Pos.to_nat 200000.

Definition stated_at mode p added w (lemmas : list lemma) (index : N) : Prop :=
  match nth_error lemmas (N.to_nat index) with Some l => in_source mode p added w (claim l) | None => True end.

Definition misrewritten p added : option string := first (fun mode => unjustified mode p added plenty) [Strict; Lenient].

Theorem certify p added assumed lemmas w :
  misrewritten p added = None -> verdict (extended p added) assumed lemmas plenty = None ->
  andb (forallb (is_foreign p added) assumed) (forallb (fun l => shows_result (claim l)) lemmas) = true ->
  Forall (stated Strict p w) assumed -> forall mode index, stated_at mode p added w lemmas index.
Proof.
  intros both%first_none V [F S]%andb_prop A mode index. unfold stated_at. destruct (nth_error _ _) eqn:N; [|exact I].
  rewrite forallb_forall in F, S. rewrite Forall_forall in *.
  apply (stated_in_source _ _ _ plenty); [apply both; destruct mode; simpl; auto | eauto using nth_error_In |].
  eapply verdict_sound; [|eassumption..]. apply Forall_forall. intros c ?. eapply stated_extended; auto.
Qed.

(** A theorem is compared with its contract by unfolding the contract, and never these. *)
#[global] Strategy opaque [correct evaluates].

Ltac check :=
  tryif abstract (vm_cast_no_check (@eq_refl (option (string * statement)) None)) then idtac else (
    vm_compute;
    lazymatch goal with |- Some (?name, ?s) = None => fail "the procedure" name "does not meet its contract, at" s end).

Ltac justify :=
  tryif abstract (vm_cast_no_check (@eq_refl (option string) None)) then idtac else (
    vm_compute; lazymatch goal with |- Some ?name = None => fail "the function" name "does not compute what it stands for" end).

Ltac assumed hypothesis := apply Forall_cons; [exact_no_check hypothesis|].
Ltac lay_out := apply (lays_out_sound _ _ plenty); vm_cast_no_check (eq_refl true).
Ltac run_test := apply (evaluate_alike_sound _ _ plenty); vm_cast_no_check (eq_refl true).
