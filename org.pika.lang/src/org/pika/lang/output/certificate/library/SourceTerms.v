(** Symbolic values of the source, and what they are worth. *)
From Coq Require Import Bool Lia.
From Pika Require Ranges.
From Pika Require Import Refinement.
From Pika Require Export SourceLaws.
Local Open Scope lazy_bool_scope.

Inductive head := Arguments | Broken | Word_of (n : Z) | Operation (o : operation) | Field (i : nat) | Is (c : string) | Result (f : string).
Inductive term := Node (h : head) (operands : list term).
Notation Lit n := (Node (Word_of n) []).

Definition all_of {A} (f : A -> bool) := fix all xs := match xs with [] => true | x :: others => f x &&& all others end.
Definition one_of {A} (f : A -> bool) := fix one xs := match xs with [] => false | x :: others => f x ||| one others end.

Lemma all_of_true {A} (f : A -> bool) xs : (forall x, In x xs -> f x = true) -> all_of f xs = true.
Proof. induction xs; simpl; intro H; [easy|]. rewrite H; auto. Qed.

Lemma all_of_in {A} (f : A -> bool) xs x : all_of f xs = true -> In x xs -> f x = true.
Proof. induction xs as [|a]; simpl; [easy|]. destruct (f a) eqn:?; [|easy]. intros ? [<-|]; auto. Qed.

Lemma one_of_true {A} (f : A -> bool) xs : one_of f xs = true <-> exists x, In x xs /\ f x = true.
Proof. rewrite <- existsb_exists. now replace (one_of f xs) with (existsb f xs). Qed.

Lemma both_true (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

Lemma either_true (a b : bool) : a ||| b = true -> a = true \/ b = true.
Proof. destruct a; auto. Qed.

Definition same_operation (a b : operation) : {a = b} + {a <> b}.
Proof. decide equality; try apply string_dec; decide equality. Defined.

Definition same_head (a b : head) : bool :=
  match a, b with
  | Arguments, Arguments | Broken, Broken => true
  | Word_of m, Word_of n => m =? n
  | Operation o, Operation p => if same_operation o p then true else false
  | Field i, Field j => Nat.eqb i j
  | Is c, Is d | Result c, Result d => String.eqb c d
  | _, _ => false
  end.

Fixpoint same (a b : term) : bool :=
  let (g, xs) := a in let (h, ys) := b in
  same_head g h &&&
  (fix all xs ys := match xs, ys with [], [] => true | x :: xs, y :: ys => same x y &&& all xs ys | _, _ => false end) xs ys.

Lemma same_eq : forall a b, same a b = true -> a = b.
Proof.
  fix IH 1. intros [g xs] [h ys] [H all]%both_true. f_equal.
  - clear IH all. destruct g, h; try easy; simpl in H; f_equal;
      try (now apply Z.eqb_eq); try (now apply Nat.eqb_eq); try (now apply String.eqb_eq). now destruct same_operation.
  - revert ys all. induction xs as [|x xs IHxs]; intros [|y ys] all; try discriminate; [reflexivity|].
    apply both_true in all as [one all]. f_equal; [exact (IH _ _ one) | exact (IHxs _ all)].
Qed.

Definition part_of (i : nat) (t : term) : term := Node (Field i) [t].
Definition parts_of (t : term) (count : nat) : list term := map (fun i => part_of i t) (seq 0 count).
Definition closure_of (name : string) : list term -> term := Node (Operation (Make name)).
Definition broken : term := Node Broken [].
Notation selection test yes no := (Node (Operation Select) [test; yes; no]).
Notation truth_of t := (Node (Operation Not) [Node (Operation Not) [t]]).
Notation at_most a b := (Node (Operation (Binary AtMost)) [a; b]).

Definition connected (decisive : bool) (a b : term) : term :=
  if decisive then selection a (Lit 1) (truth_of b) else selection a (truth_of b) (Lit 0).

(** An operation of a flat function. Its connectives fail with their right operand, where the source may skip that. *)
Definition operation_of (o : operation) (ts : list term) : term :=
  match o, ts with
  | Binary And, [a; b] => connected false a b
  | Binary Or, [a; b] => connected true a b
  | _, _ => Node (Operation o) ts
  end.

Definition width_test (least most : Z) (t : term) : term := connected false (at_most (Lit least) t) (at_most t (Lit most)).

Definition operand (i : nat) (t : term) : term := let (_, ts) := t in nth i ts broken.
Definition literal (t : term) : option Z := match t with Lit n => Some n | _ => None end.

Definition tested_width (t : term) : option (Z * Z * term) :=
  do least <- literal (operand 0 (operand 0 t));
  do most <- literal (operand 1 (operand 0 (operand 0 (operand 1 t))));
  let u := operand 1 (operand 0 t) in if same t (width_test least most u) then Some (least, most, u) else None.

Definition mask_range (mask : term) : option (Z * Z) := do k <- literal mask; if Ranges.modest k then Some (0, k) else None.

Definition evident_range (t : term) : option (Z * Z) :=
  match t with
  | Lit n => Some (n, n)
  | Node (Operation (Binary BitAnd)) [a; b] => match mask_range b with None => mask_range a | range => range end
  | Node (Operation (Binary Remainder)) [_; b] => do k <- literal b; if Ranges.modest (k - 1) then Some (1 - k, k - 1) else None
  | _ => None
  end.

Fixpoint constant (t : term) : option value :=
  match t with
  | Lit n => Some (Int n)
  | Node (Operation o) [a] => do x <- constant a; Some (operate o [x])
  | Node (Operation o) [a; b] => do x <- constant a; do y <- constant b; Some (operate o [x; y])
  | selection a b c => do x <- constant a; do y <- constant b; do z <- constant c; Some (operate Select [x; y; z])
  | _ => None
  end.

Fixpoint failed (t : term) : bool :=
  match t with
  | Node Broken _ => true
  | Node (Operation (Unary _ | Not) | Is _) [a] | selection a _ _ => failed a
  | Node (Operation (Binary _)) [a; b] => failed a ||| failed b
  | _ => false
  end.

Lemma literal_some t n : literal t = Some n -> t = Lit n.
Proof. destruct t as [[] []]; try easy. now intros [= ->]. Qed.

Lemma is_lenient mode : lenient mode = true -> mode = Lenient.
Proof. now destruct mode. Qed.

Lemma numbered_fields (vs : list value) : map (fun i => nth i vs (Int 0)) (seq 0 (length vs)) = vs.
Proof. induction vs; simpl; [reflexivity|]. now rewrite <- seq_shift, map_map, IHvs. Qed.

Section Worth.
  Variables (mode : strictness) (call : string -> list value -> option value) (arguments : list value).

  Definition apply_head (h : head) (vs : list value) : value :=
    match h with
    | Arguments => Data EmptyString arguments
    | Broken => if lenient mode then Failed else Int 0
    | Word_of n => Int n
    | Operation o => operate o vs
    | Field i => field i (hd (Int 0) vs)
    | Is c => match built_by c (hd (Int 0) vs) with Some b => Int (Z.b2z b) | None => Failed end
    | Result f => match call f vs with Some v => v | None => Int 0 end
    end.

  Fixpoint worth (t : term) : value := let (h, ts) := t in apply_head h (map worth ts).

  Definition valued : table term -> table value := map (fun entry => (fst entry, worth (snd entry))).

  Lemma valued_lookup x env : lookup x (valued env) = option_map worth (lookup x env).
  Proof. induction env as [|[]]; simpl; [reflexivity|]. now destruct (String.eqb _ _). Qed.

  Lemma valued_combine xs : forall ts, valued (combine xs ts) = combine xs (map worth ts).
  Proof. induction xs; intros []; simpl; congruence. Qed.

  Lemma valued_app a b : valued (a ++ b) = valued a ++ valued b.
  Proof. apply map_app. Qed.

  Lemma valued_bindings : forall q t, valued (bindings part_of q t) = bindings field q (worth t).
  Proof.
    fix IH 1. intros [|x q|? ? q| | |? ? qs] t; simpl; try reflexivity; [now rewrite IH | apply IH |]. generalize 0%nat.
    induction qs as [|q qs IHqs]; intro i; simpl; [reflexivity|]. now rewrite valued_app, IH, IHqs.
  Qed.

  Lemma pairs_worth {C} (f : pattern -> value -> C) qs : forall ts, pairs f qs (map worth ts) = pairs (fun q t => f q (worth t)) qs ts.
  Proof. unfold pairs. induction qs; intros []; simpl; congruence. Qed.

  Lemma valued_row qs ts env :
    valued (concat (pairs (bindings part_of) qs ts) ++ env) = concat (pairs (bindings field) qs (map worth ts)) ++ valued env.
  Proof.
    rewrite valued_app, pairs_worth. f_equal. unfold pairs.
    induction (combine qs ts) as [|[] ? E]; simpl; [reflexivity|]. now rewrite valued_app, valued_bindings, E.
  Qed.

  Lemma worth_parts t c vs : worth t = Data c vs -> map worth (parts_of t (length vs)) = vs.
  Proof. intro W. unfold parts_of. rewrite map_map. simpl. rewrite W. apply numbered_fields. Qed.

  Lemma worth_is c t : decision (worth (Node (Is c) [t])) = built_by c (worth t).
  Proof. simpl. now destruct (built_by c (worth t)) as [[]|]. Qed.

  Lemma worth_width least most t : decision (worth (width_test least most t)) = inside least most (worth t).
  Proof.
    cbn [width_test connected worth map apply_head operate]. unfold binary, inside. cbn [calculate].
    destruct (worth t); cbn [needing number]; try reflexivity; now destruct (least <=? _), (_ <=? most).
  Qed.

  Lemma tested_width_sound t least most u : tested_width t = Some (least, most, u) -> decision (worth t) = inside least most (worth u).
  Proof.
    unfold tested_width. cbv zeta. intro H. follow H. injection H as -> -> E. rewrite E in *.
    rewrite <- worth_width. do 2 f_equal. now apply same_eq.
  Qed.

  Lemma evident_range_sound t least most : evident_range t = Some (least, most) -> least <= number (worth t) <= most.
  Proof.
    assert (mask : forall a b, mask_range b = Some (least, most) ->
      least <= 0 <= most /\ least <= wrap (Z.land (number a) (number (worth b))) <= most).
    { unfold mask_range, Ranges.modest. intros a b H. destruct (literal b) as [k|] eqn:L; [|easy]. apply literal_some in L as ->.
      follow H. injection H as <- <-. pose proof (Ranges.mask_range (number a) k). cbn [worth apply_head number].
      conjuncts. rewrite Ranges.wrap_modest; lia. }
    destruct t as [[| |n|[[]| | | |]| | |] ts]; try discriminate; [destruct ts; [intros [= <- <-]; simpl; lia | easy] |..];
      destruct ts as [|a [|b []]]; try discriminate; cbn [evident_range worth map apply_head operate]; intro H.
    - destruct (literal b) as [k|] eqn:L; [|easy]. apply literal_some in L as ->. unfold Ranges.modest in H. follow H.
      assert (least = 1 - k /\ most = k - 1) as [-> ->] by (split; congruence). conjuncts. apply Ranges.number_binary; [lia|].
      cbn [calculate worth apply_head number]. pose proof (Z.rem_bound_abs (number (worth a)) k). rewrite Ranges.wrap_modest; lia.
    - destruct (mask_range b) eqn:B; [rewrite H in B; apply Ranges.number_binary; now apply (mask (worth a) b)|].
      apply Ranges.number_binary; cbn [calculate]; rewrite 1?Z.land_comm; now apply (mask (worth b) a).
  Qed.

  Lemma constant_sound : forall t v, constant t = Some v -> worth t = v.
  Proof.
    fix IH 1. intros [[| |n|o| | |] ts] v H; try discriminate H; [destruct ts; [now injection H | discriminate] |].
    assert (all : Forall (fun t => forall v, constant t = Some v -> worth t = v) ts) by (clear H; induction ts; constructor; [apply IH | assumption]).
    clear IH. destruct all as [|a ? A [|b ? B [|d ? D []]]]; cbn [constant] in H; follow H; try discriminate H;
      cbn [worth map apply_head]; rewrite ?(A _ eq_refl), ?(B _ eq_refl), ?(D _ eq_refl); congruence.
  Qed.

  Lemma failed_sound : lenient mode = true -> forall t, failed t = true -> worth t = Failed.
  Proof.
    intro M. fix IH 1. intros [[| | |[]| | |] ts] H; try discriminate H; [simpl; now rewrite M |..];
      destruct ts as [|a [|b [|d []]]]; try discriminate H; cbn [failed] in H; cbn [worth map apply_head operate hd];
      try now rewrite (IH a H).
    destruct (failed a) eqn:A; [now rewrite (IH a A) | rewrite (IH b H); now destruct (worth a)].
  Qed.

  (** A [Strict] evaluation has no value that has failed. *)
  Definition sound_values : Prop := forall t, admissible mode (worth t) = true.

  Lemma whole_worth : lenient mode = false -> all_whole arguments -> (forall f vs, all_whole vs -> intact (call f vs)) ->
    forall t, whole (worth t) = true.
  Proof.
    intros M A C. fix IH 1. intros [h ts]. cbn [worth].
    assert (W : all_whole (map worth ts)) by (induction ts as [|t ts IHts]; [reflexivity | simpl; now rewrite IH]). clear IH.
    pose proof (whole_nth 0 _ W) as first. replace (nth 0 (map worth ts) (Int 0)) with (hd (Int 0) (map worth ts)) in first by now destruct ts.
    destruct h; cbn [apply_head]; auto using whole_operate, whole_field.
    - now rewrite M.
    - now destruct (hd _ _).
    - destruct (call f _) eqn:E; [exact (C _ _ W _ E) | reflexivity].
  Qed.

  Lemma below_operation o ts : sound_values -> below mode (operate o (map worth ts)) (worth (operation_of o ts)).
  Proof.
    intro S. destruct o as [[]| | | |]; try apply below_same; destruct ts as [|a [|b []]]; try apply below_same; specialize (S b);
      cbn [operation_of connected worth map apply_head operate]; unfold binary; cbn [calculate];
      destruct (worth a) eqn:A; try apply below_same; rewrite <- A; destruct (truth (worth a)); rewrite A; cbn [needing];
      (destruct (worth b) eqn:B; [..| apply below_failed; now destruct mode]); cbn [needing]; rewrite <- B;
      destruct (truth (worth b)); apply below_same.
  Qed.
End Worth.
