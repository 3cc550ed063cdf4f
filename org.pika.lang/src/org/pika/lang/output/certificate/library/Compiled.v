(** What a certificate needs for its theorems about the printed C. *)
From Pika Require Import Joined Certificate Spares Pointers.
From Pika Require Export Printed Structs Lowering Spelling.
Open Scope pika_scope.

Notation Spare := Spare (only parsing).
Definition unbox := unbox.
Definition spare_layouts := spare_layouts.
Definition taking_roots := taking_roots.
Definition opening_roots := opening_roots.
Definition by_value := by_value.
Definition lemma_by_value := lemma_by_value.
Definition without_pointers := without_pointers.
Definition revising (p : program) (codes : table procedure) : program := Program (functions p) (layouts p) (codes ++ procedures p).
Definition unlowered p assumed lemmas := unlowered p assumed lemmas plenty.

(** The theorem of the [position]th of the exports, about the printed C. *)
Definition printed_at mode p added w (m : machine) after lemmas (exports : list N) (position : N) : Prop :=
  match nth_error exports (N.to_nat position) with
  | Some index => stated_at mode (bodiless p) added (Surroundings (foreign w) (in_c m after)) lemmas index
  | None => True
  end.

Lemma misrewritten_bodiless p added : misrewritten (bodiless p) added = misrewritten p added.
Proof. unfold misrewritten. generalize plenty. now destruct p. Qed.

Lemma misrewritten_alike p others codes added : misrewritten p added = None -> misrewritten (Program (functions p) others codes) added = None.
Proof. unfold misrewritten. generalize plenty. now destruct p. Qed.

Theorem certify_printed p added assumed lemmas w (m : machine) vocabulary prototypes before after claims exports :
  misrewritten p added = None -> verdict (extended p added) assumed lemmas plenty = None ->
  andb (forallb (is_foreign p added) assumed) (forallb (fun l => shows_result (claim l)) lemmas) = true ->
  Forall (stated Strict p w) assumed ->
  unlowered p assumed lemmas vocabulary prototypes before after claims exports = None ->
  speaks m (procedures p) (outside w) vocabulary -> Forall (refines m before after) claims ->
  forall mode position, printed_at mode p added w m after lemmas exports position.
Proof.
  rewrite <- misrewritten_bodiless. intros both%first_none V [F S]%andb_prop A U law loops mode position. unfold printed_at, stated_at.
  destruct (nth_error exports _) as [index|] eqn:E; [|exact I]. destruct (nth_error lemmas _) as [l|] eqn:N; [|exact I].
  unfold unlowered, Joined.unlowered, has_tree in U. destruct (lookup _ before) eqn:stores; [discriminate|]. apply first_none in U.
  repeat (apply Forall_cons_iff in U as [?%first_none U]). rewrite forallb_forall in F, S. rewrite Forall_forall in both, A, H, H0, H1.
  apply nth_error_In, H1 in E. rewrite N in E. apply nth_error_In in N.
  apply (stated_in_source _ _ _ plenty); [apply both; destruct mode; simpl; auto | auto |].
  apply meets_stated, (printed_meets mode (extended p added) w assumed lemmas plenty m vocabulary prototypes before after claims); try assumption.
  - apply Forall_forall. intros c ?. eapply stated_extended; auto.
  - intros c G%H. now follow G.
  - intros c G%H0. now follow G.
  - now follow E.
Qed.

(** The sense of an operator, by an expression that has it at its head. *)
Definition As (e : expr) : sense := match e with Op o _ => Computes o | Place _ => Converts end.

(** What [theorem] says of the program [p], of other procedures, functions in C and layouts. *)
Ltac reworded theorem p c new_procedures new_outside new_layouts :=
  let statement := type of theorem in
  lazymatch eval pattern (procedures p), (outside c), (layouts p) in statement with
  | ?of _ _ _ => eval cbv beta in (of new_procedures new_outside new_layouts)
  end.

Ltac suppose hypothesis p c q new_outside := let again := reworded hypothesis p c (procedures q) new_outside (layouts q) in exact again.

(** States [theorem] again, of these C functions in place of the procedures, and gives that to [join]. *)
Ltac restate theorem p c functions new_layouts proof join :=
  let again := reworded theorem p c (@nil (string * procedure)) functions new_layouts in
  let flat := fresh in assert (flat : again) by exact_no_check proof; join flat.

Ltac lower :=
  tryif abstract (vm_cast_no_check (@eq_refl (option string) None)) then idtac else (
    vm_compute; lazymatch goal with |- Some ?name = None => fail "the C function" name "does not do what its procedure does" end).
