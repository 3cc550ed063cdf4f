(** The laws of heaplets, and tactics for the other files. *)
From Coq Require Export Lia.
From Pika Require Export Machine.

Fixpoint value_dec (a b : value) : {a = b} + {a <> b}.
Proof. decide equality; auto using Z.eq_dec, N.eq_dec, Nat.eq_dec, string_dec, list_eq_dec. Defined.

Definition extent_dec (a b : extent) : {a = b} + {a <> b}.
Proof. decide equality; apply Nat.eq_dec. Defined.

Lemma cell_dec (a b : cell) : {a = b} + {a <> b}.
Proof. decide equality; auto using value_dec, extent_dec. decide equality; apply value_dec. Qed.

Lemma count_cons c x h : count_occ cell_dec (x :: h) c = ((if cell_dec x c then 1 else 0) + count_occ cell_dec h c)%nat.
Proof. simpl. now destruct (cell_dec x c). Qed.

(** Proves a permutation of heaps from those in the context, by counting each cell. *)
Ltac permute :=
  apply (Permutation_count_occ cell_dec);
  let c := fresh "c" in intro c;
  repeat match goal with
  | H : @Permutation cell _ _ |- _ => generalize (proj1 (Permutation_count_occ cell_dec _ _) H c); clear H
  end;
  clear; repeat (rewrite count_occ_app || rewrite count_cons); cbn [count_occ]; lia.

Ltac invert H := inversion H; subst; clear H.

(** Follows a successful run of a function through its matches. *)
Ltac follow H :=
  repeat match type of H with
  | match ?x with _ => _ end = _ => destruct x eqn:?; try discriminate H
  end.

Ltac conjuncts := repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200, only parsing).

Fixpoint first {A B} (f : A -> option B) (xs : list A) : option B :=
  match xs with
  | [] => None
  | x :: others => match f x with Some y => Some y | None => first f others end
  end.

Lemma first_in {A B} (f : A -> option B) xs y : first f xs = Some y -> exists x, In x xs /\ f x = Some y.
Proof.
  induction xs as [|x xs IH]; simpl; [discriminate|]. destruct (f x) eqn:E; intro H.
  - invert H. eauto.
  - destruct (IH H) as (z & ? & ?). eauto.
Qed.

Fixpoint extract {A} (wanted : A -> bool) (xs : list A) : option (A * list A) :=
  match xs with
  | [] => None
  | x :: others => if wanted x then Some (x, others) else do (y, rest) <- extract wanted others; Some (y, x :: rest)
  end.

Lemma extract_split {A} (wanted : A -> bool) xs : forall y rest, extract wanted xs = Some (y, rest) ->
  wanted y = true /\ exists before after, xs = before ++ y :: after /\ rest = before ++ after.
Proof.
  induction xs as [|x xs IH]; simpl; intros y rest H; [discriminate|]. follow H; invert H.
  - split; [assumption|]. now exists [], rest.
  - destruct (IH _ _ eq_refl) as (? & before & after & -> & ->). split; [assumption|]. now exists (x :: before), after.
Qed.

Fixpoint pairwise {A} (related : A -> A -> bool) (xs ys : list A) : bool :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => if related x y then pairwise related xs ys else false
  | _, _ => false
  end.

Lemma pairwise_map {A B} related (f : A -> B) : (forall x y, related x y = true -> f x = f y) ->
  forall xs ys, pairwise related xs ys = true -> map f xs = map f ys.
Proof.
  intros sound xs. induction xs; intros [|y ys] H; simpl in *; try discriminate; auto. follow H. f_equal; auto.
Qed.

Lemma shift_zero v : shift v 0 = v.
Proof. reflexivity. Qed.

Lemma shift_shift v i j : shift (shift v i) j = shift v (j + i).
Proof. destruct v, i, j; unfold shift; simpl; auto; f_equal; lia. Qed.

Lemma whole_locate env p : forallb whole (map snd env) = true -> whole (locate env p) = true.
Proof.
  destruct p as [|x offset]; [reflexivity|]. induction env as [|[key v] env IH]; [reflexivity|]. simpl in *.
  intros [? ?]%andb_prop. destruct (String.eqb x key); [now destruct offset, v | auto].
Qed.

Lemma whole_needing a b : whole a = true -> whole b = true -> whole (needing a b) = true.
Proof. now destruct a. Qed.

Lemma whole_operate o operands : forallb whole operands = true -> whole (operate o operands) = true.
Proof.
  destruct o; [..| easy]; destruct operands as [|a [|b [|d []]]]; try reflexivity; cbn [forallb operate]; intro; conjuncts;
    repeat apply whole_needing; auto. now destruct (truth a).
Qed.

Lemma whole_eval env : forallb whole (map snd env) = true -> forall e, whole (eval env e) = true.
Proof.
  intro W. fix IH 1. intros [p|o operands]; [now apply whole_locate|]. apply whole_operate.
  induction operands as [|e es]; [reflexivity|]. simpl. now rewrite IH.
Qed.

Lemma whole_combine (names : list string) : forall values,
  forallb whole values = true -> forallb whole (map snd (combine names values)) = true.
Proof. induction names; intros [|v values]; simpl; auto. intros [-> ?]%andb_prop. simpl. auto. Qed.

Lemma exec_weaken procedures outside frozen env h s (P Q : ending -> Prop) :
  exec procedures outside frozen env h s P -> (forall e, P e -> Q e) -> exec procedures outside frozen env h s Q.
Proof. intro H. revert Q. induction H; intros R ?; solve [econstructor; eauto]. Qed.

Lemma runs_weaken procedures outside name arguments frozen h (P Q : ending -> Prop) :
  runs procedures outside name arguments frozen h P -> (forall e, P e -> Q e) -> runs procedures outside name arguments frozen h Q.
Proof. unfold runs. destruct (lookup name procedures); [apply exec_weaken|]. intros (R & ? & ?) ?. exists R. auto. Qed.

Section Laws.
  Variable layouts : table layout.
  Notation owns := (owns layouts).
  Notation holds := (holds layouts).
  Notation readable := (readable layouts).

  Lemma owns_permuted xs h h' : owns xs h -> Permutation h h' -> owns xs h'.
  Proof.
    intros H P. invert H.
    - apply Permutation_nil in P. subst. constructor.
    - econstructor; eauto. permute.
  Qed.

  Lemma owns_join xs : forall ys a b, owns xs a -> owns ys b -> owns (xs ++ ys) (a ++ b).
  Proof. induction xs; intros ys p q H ?; invert H; simpl; auto. econstructor; eauto. permute. Qed.

  Lemma owns_split xs : forall ys h, owns (xs ++ ys) h -> exists a b, owns xs a /\ owns ys b /\ Permutation h (a ++ b).
  Proof.
    induction xs as [|x xs IH]; simpl; intros ys h H.
    - exists [], h. repeat split; auto. constructor.
    - inversion H as [|? ? ? one others Hx Hxs]; subst. destruct (IH _ _ Hxs) as (a & b & ? & ? & ?).
      exists (one ++ a), b. repeat split; [econstructor; eauto | assumption | permute].
  Qed.

  Lemma owns_middle before x after h : owns (before ++ x :: after) h ->
    exists a b, holds x a /\ owns (before ++ after) b /\ Permutation h (a ++ b).
  Proof.
    intro H. apply owns_split in H as (p & q & ? & H & ?). inversion H as [|? ? ? one others]; subst.
    exists one, (p ++ others). repeat split; auto using owns_join. permute.
  Qed.

  Lemma readable_more memory larger x : incl memory larger -> readable memory x -> readable larger x.
  Proof. intros ? (h & ? & ?). exists h. eauto using incl_tran. Qed.

  Lemma owns_readable memory xs : forall h, owns xs h -> incl h memory -> Forall (readable memory) xs.
  Proof.
    induction xs as [|x xs IH]; intros h H within; [constructor|]. inversion H as [|? ? ? one others ? ? P]; subst.
    assert (both : incl (one ++ others) memory) by (intros c ?; apply within; now rewrite P).
    apply incl_app_inv in both as [? ?]. constructor; [now exists one | eauto].
  Qed.

  Lemma readable_owns memory xs : Forall (readable memory) xs -> exists h, owns xs h /\ incl h memory.
  Proof.
    induction 1 as [|x xs (a & ? & ?) _ (b & ? & ?)].
    - exists []. split; [constructor | apply incl_nil_l].
    - exists (a ++ b). split; [econstructor; eauto | now apply incl_app].
  Qed.

  Definition contained {A} (x : heaplet A) : option A :=
    match x with Cell _ content => content | Laid _ _ _ held => Some held | _ => None end.

  (** No memory holds a value of which a part has failed. *)
  Lemma owns_whole xs h x v : owns xs h -> In x xs -> contained x = Some v -> whole v = true.
  Proof.
    intros O (before & after & ->)%in_split C. apply owns_middle in O as (a & _ & H & _). now destruct H; invert C.
  Qed.

  Definition without_cells {A} (laid : string -> bool) (x : heaplet A) : bool :=
    match x with Laid name _ _ _ => laid name | Within _ _ _ => true | _ => false end.

  (** Structs nest no deeper than [fuel] is long. A block ends the search, so it follows no recursion. *)
  Fixpoint is_plain (fuel : table layout) (name : string) : bool :=
    match lookup name layouts with
    | Some (Layout _ es) =>
        forallb (fun e =>
          match conjuncts e, root_parts e, fuel with
          | [], _, _ => true
          | xs, _ :: _, _ :: less => if forallb (without_cells (fun _ => true)) xs then forallb (without_cells (is_plain less)) xs else false
          | _, _, _ => false
          end) es
    | _ => false
    end.

  (** An enumeration, a range, or a struct of these, which have no memory. *)
  Definition weightless {A} : heaplet A -> bool := without_cells (is_plain layouts).

  Lemma plain_empty fuel : forall A (f : A -> value) x h, without_cells (is_plain fuel) x = true -> holds (translate f x) h -> h = [].
  Proof.
    induction fuel as [|? less IH]; intros A f [] h; simpl; try discriminate; intros W H; try solve [now invert H].
    all: inversion H as [| | |? l e ? ? ? ? ? found member _ _ _ parts _ _|? ? ? ? ? found|]; subst; rewrite found in W; [|discriminate].
    all: destruct l; [|discriminate]; rewrite forallb_forall in W; specialize (W _ member).
    all: destruct (conjuncts e) as [|x xs]; [now inversion parts|]; destruct (root_parts e); try discriminate.
    follow W. change (forallb (without_cells (is_plain less)) (x :: xs) = true) in W. clear - IH W parts. revert h parts.
    induction (x :: xs) as [|y ys more]; intros h O; inversion O as [|? ? ? one others Y Ys P]; [easy|]. apply andb_prop in W as [W ?].
    rewrite (IH _ _ _ _ W Y), (more ltac:(easy) _ Ys) in P. now apply Permutation_nil.
  Qed.

  Lemma weightless_empty {A} (f : A -> value) x h : weightless x = true -> holds (translate f x) h -> h = [].
  Proof. apply plain_empty. Qed.

  Fixpoint blanks {A} (next : A -> A) (address : A) (count : nat) : list (heaplet A) :=
    match count with O => [] | S less => Cell address None :: blanks next (next address) less end.

  Lemma blanks_words count : forall address h, owns (blanks (fun v => shift v 1) address count) h ->
    exists contents, length contents = count /\ Permutation h (words address contents).
  Proof.
    induction count as [|count IH]; simpl; intros address h H.
    - invert H. now exists [].
    - inversion H as [|? ? ? one others Hx Hxs]; subst. inversion Hx as [|? content| | | |]; subst.
      destruct (IH _ _ Hxs) as (contents & <- & ?). exists (content :: contents). split; [reflexivity|]. simpl. permute.
  Qed.

  Lemma words_blanks count : forall address,
    owns (blanks (fun v => shift v 1) address count) (words address (repeat None count)).
  Proof. induction count; simpl; intros; econstructor; [apply (holds_any _ _ None) | eauto | reflexivity]. Qed.
End Laws.
