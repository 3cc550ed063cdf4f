(** Any sequence of copies, frees and updates gives the same values by counts as by deep copies. *)
From Coq Require Import Lia Permutation.
From Pika Require Import Values.
From Laws Require Import Counts.

(** A program has a list of owners, and works on the first. It writes a block by [Open] and then [Build], at the same
    address or another, and frees one block by [Open] alone. *)
Inductive command :=
| Number (n : Z) | Copy (path : list nat) | Free | Open | Build (constructor : string) (arity : nat) | Postpone (places : nat).

Definition postponed {A} (places : nat) (x : A) (xs : list A) : list A := firstn places xs ++ x :: skipn places xs.

Fixpoint part (path : list nat) (v : value) : option value :=
  match path, v with [], _ => Some v | i :: below, Data _ values => do v <- nth_error values i; part below v | _, _ => None end.

(** With deep copies, an owner is just its value. *)
Definition deeply (c : command) (owners : list value) : option (list value) :=
  match c, owners with
  | Number n, _ => Some (Int n :: owners)
  | Copy path, v :: _ => do copy <- part path v; Some (copy :: owners)
  | Free, _ :: others => Some others
  | Open, Data _ values :: others => Some (values ++ others)
  | Build c arity, _ => Some (Data c (firstn arity owners) :: skipn arity owners)
  | Postpone places, v :: others => Some (postponed places v others)
  | _, _ => None
  end.

Fixpoint follow (m : memory) (path : list nat) (w : word) : option word :=
  match path, w with
  | [], _ => Some w
  | i :: below, Pointer a => do b <- find a (blocks m); do w <- nth_error (fields b) i; follow m below w
  | _, _ => None
  end.

Definition by_counts (allocate : memory -> N) (c : command) '((m, owners) : memory * list word) : option (memory * list word) :=
  match c, owners with
  | Number n, _ => Some (m, Scalar n :: owners)
  | Copy path, w :: _ => do copy <- follow m path w; do m <- retain copy m; Some (m, copy :: owners)
  | Free, w :: others => do m <- release (length (blocks m)) w m; Some (m, others)
  | Open, Pointer a :: others =>
      do (own, m) <- unshare 1 a (allocate m) m; do b <- find own (blocks m); Some (removed own m, fields b ++ others)
  | Build c arity, _ => Some (closed (allocate m) (Block c (firstn arity owners)) m, Pointer (allocate m) :: skipn arity owners)
  | Postpone places, w :: others => Some (m, postponed places w others)
  | _, _ => None
  end.

Fixpoint run {S} (step : command -> S -> option S) (program : list command) (state : S) : option S :=
  match program with [] => Some state | c :: later => do state <- step c state; run step later state end.

Lemma height_bounded bs : ordered bs -> forall t, lies bs t -> (height t <= length bs)%nat.
Proof.
  induction bs as [|[a b] older IH]; intros O t L; inversion L as [|key c parts F P]; subst; try easy; [simpl; lia|].
  destruct O as (N & B & O).
  assert (Z : pointers a (all_fields ((a, b) :: older)) = 0) by (simpl; now rewrite pointers_app, B, no_field_dangles).
  pose proof (lies_without _ _ Z) as W. simpl in F. destruct (N.eqb_spec a key) as [<- | D].
  - injection F as ->. apply (all_lie_without a) in P; [| apply Forall_forall; auto | now apply B].
    simpl in P |- *. rewrite N.eqb_refl in P. apply le_n_S, list_max_le, Forall_map. eapply Forall_impl, P. auto.
  - apply W in L; simpl in L; [rewrite N.eqb_refl in L; now apply le_S, IH|]. simpl. now destruct (N.eqb_spec key a); subst.
Qed.

Lemma follows m path : forall t v, lies (blocks m) t -> part path (meaning t) = Some v ->
  exists inner, follow m path (root t) = Some (root inner) /\ lies (blocks m) inner /\ meaning inner = v.
Proof.
  induction path as [|i below IH]; simpl; intros t v L; [intros [= <-]; eauto|]. destruct L as [|a c parts F P]; simpl; [easy|].
  rewrite F. simpl. rewrite !nth_error_map. destruct (nth_error parts i) eqn:I; [|easy].
  rewrite Forall_forall in P. simpl. eauto using nth_error_In.
Qed.

Section Refinement.
  Variable allocate : memory -> N.
  Hypothesis fresh : forall m, find (allocate m) (blocks m) = None.

  Definition refines (state : memory * list word) (values : list value) : Prop :=
    exists owners, represents (fst state) owners /\ snd state = map root owners /\ values = map meaning owners.

  Lemma step_refines c state values later : refines state values -> deeply c values = Some later ->
    exists after, by_counts allocate c state = Some after /\ refines after later.
  Proof.
    destruct state as [m ws]. intros (ts & R & W & ->). simpl in R, W. subst ws. unfold refines.
    destruct c as [n | path | | | c arity | places]; cbn [deeply by_counts].
    - intros [= <-]. eexists. split; auto. exists (Leaf n :: ts). now rewrite scalar_owner.
    - destruct ts as [|t ts]; [easy|]. cbn [map]. destruct (part _ _) eqn:P; intros [= <-].
      destruct (follows m _ _ _ (Forall_inv (all_lie _ _ R)) P) as (inner & -> & L & <-).
      destruct (retain_copies _ _ _ R L) as (after & -> & ? & _). eexists. split; [reflexivity|]. now exists (inner :: t :: ts).
    - destruct ts as [|t ts]; intros [= <-]. cbn [map].
      destruct (release_frees _ _ _ _ (height_bounded _ (acyclic _ _ R) _ (Forall_inv (all_lie _ _ R))) R) as (after & -> & ?).
      eexists. split; [reflexivity|]. now exists ts.
    - destruct ts as [|[|a c parts] ts]; intros [= <-]. cbn [map root].
      destruct (unshare_keeps 0 _ _ _ _ _ _ R (fresh m)) as (own & after & -> & R' & one).
      destruct (first_lies _ _ _ _ _ R') as [-> _]. destruct (unique_opens _ _ _ _ _ R' one). simpl. rewrite <- !map_app.
      eexists. split; [reflexivity|]. now exists (parts ++ ts).
    - intros [= <-]. rewrite !firstn_map, !skipn_map. rewrite <- (firstn_skipn arity ts) in R.
      apply (block_closes _ (allocate m) c) in R; auto. eexists. split; [reflexivity|]. eexists. split; [exact R | auto].
    - destruct ts as [|t ts]; cbn [map]; intros [= <-]. eexists. split; [reflexivity|]. exists (postponed places t ts). unfold postponed.
      cbn [fst snd]. rewrite !map_app, !firstn_map, !skipn_map. split; auto.
      eapply reordered, R. now rewrite <- Permutation_middle, firstn_skipn.
  Qed.

  (** Whatever deep copies give, counts give too, without a fault. If that is nothing, [nothing_leaks] applies. *)
  Theorem counts_refine_copies program : forall state values later, refines state values -> run deeply program values = Some later ->
    exists after, run (by_counts allocate) program state = Some after /\ refines after later.
  Proof.
    induction program as [|c program IH]; cbn [run]; intros state values later R; [intros [= <-]; eauto|].
    destruct (deeply c values) eqn:D; [|easy]. destruct (step_refines _ _ _ _ R D) as (after & -> & ?). eauto.
  Qed.
End Refinement.

Theorem start counts : refines (Memory [] counts, []) [].
Proof. exists []. split; auto. now split. Qed.

Definition laws := (counts_refine_copies, start).
Print Assumptions laws.
