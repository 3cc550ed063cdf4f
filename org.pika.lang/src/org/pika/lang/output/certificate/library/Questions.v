(** What a path knows of the source's values, and which answers that leaves to a question. *)
From Coq Require Import Bool Lia.
From Pika Require Export SourceTerms.
Local Open Scope lazy_bool_scope.

Definition answer := option bool.

Definition same_answer (a b : answer) : bool :=
  match a, b with Some x, Some y => Bool.eqb x y | None, None => true | _, _ => false end.

Lemma same_answer_refl a : same_answer a a = true.
Proof. now destruct a as [[]|]. Qed.

Inductive fact := Answered (t : term) (a : answer) | Suits (t : term) (p : pattern) | Returns (f : string) (ts : list term) | Fits (t : term).

(** What the answer to the second question says of the first. A value that is one thing is no other. *)
Definition implied (t u : term) (a : answer) : option answer :=
  if same t u then Some a else
  match a, t, u with
  | Some true, Node (Is c) [x], Node (Is d) [y] => if same x y then Some (Some (String.eqb d c)) else None
  | Some true, Node (Operation (Binary Equal)) [x; n], Node (Operation (Binary Equal)) [y; m] =>
      match literal n, literal m with Some n, Some m => if same x y then Some (Some (m =? n)) else None | _, _ => None end
  | _, _, _ => None
  end.

Fixpoint recalled (known : list fact) (t : term) : option answer :=
  match known with
  | [] => None
  | Answered u a :: others => match implied t u a with None => recalled others t | found => found end
  | _ :: others => recalled others t
  end.

Definition answered (known : list fact) (t : term) (a : bool) : bool :=
  match recalled known t with Some (Some b) => Bool.eqb a b | _ => false end.

Fixpoint bare (p : pattern) : pattern := match p with As _ p => bare p | _ => p end.

(** The patterns that a term is known to suit. *)
Fixpoint suited (known : list fact) (t : term) : list pattern :=
  flat_map (fun f => match f with Suits u p => if same t u then [bare p] else [] | _ => [] end) known ++
  match t with
  | Node (Field i) [u] =>
      flat_map (fun p => match p with
        | Built _ c ps => match nth_error ps i with Some q => if answered known (Node (Is c) [u]) true then [bare q] else [] | None => [] end
        | _ => []
        end) (suited known u)
  | _ => []
  end.

Definition numeric (known : list fact) (t : term) : bool :=
  match t with Lit _ => true | _ => one_of (fun p => match p with Number _ | Truth _ => true | _ => false end) (suited known t) end.

Definition order_of (a b : value) : option comparison := match a, b with Int m, Int n => Some (m ?= n) | _, _ => None end.

Definition under (o : operation) (order : option comparison) : answer :=
  match order with
  | Some c => decision (operate o [Int match c with Lt => -1 | Eq => 0 | Gt => 1 end; Int 0])
  | None => None
  end.

(** The answers to two questions, each of which asks whether one value is a certain thing. *)
Definition exclusive (alike : bool) (earlier later : answer) : bool :=
  match earlier, later with Some true, Some b => Bool.eqb b alike | Some false, Some _ | None, None => true | _, _ => false end.

Definition nested (least most low high : Z) : bool := (low <=? least) &&& (most <=? high).

Section Questions.
  Variable mode : strictness.
  Notation lenient := (lenient mode).

  Definition by_order (known : list fact) (o : operation) (x y : term) (a : answer) : bool :=
    if compares o &&& numeric known x &&& numeric known y then
      one_of (fun order => same_answer (under o order) a &&& all_of (fun f =>
        match f with
        | Answered (Node (Operation p) [u; v]) b =>
            if compares p &&& same x u &&& same y v then same_answer (under p order) b
            else if compares p &&& same x v &&& same y u then same_answer (under p (option_map CompOpp order)) b else true
        | _ => true
        end) known) ([Some Lt; Some Eq; Some Gt] ++ if lenient then [None] else [])
    else true.

  Definition by_literal (known : list fact) (x : term) (n : Z) (a : answer) : bool :=
    all_of (fun f => match f with
      | Answered (Node (Operation (Binary Equal)) [u; Lit m]) b => if same x u then exclusive (m =? n) b a else true
      | _ => true
      end) known.

  Definition by_constructor (known : list fact) (x : term) (c : string) (a : answer) : bool :=
    all_of (fun f => match f with Answered (Node (Is d) [u]) b => if same x u then exclusive (String.eqb d c) b a else true | _ => true end) known.

  Definition by_family (known : list fact) (x : term) (c : string) (a : answer) : bool :=
    match find (fun p => match p with Built _ _ _ => true | _ => false end) (suited known x), a with
    | Some (Built family _ _), Some false =>
        one_of (fun entry => negb (String.eqb (fst entry) c) &&& negb (answered known (Node (Is (fst entry)) [x]) false)) family
    | _, _ => true
    end.

  (** Whether the value fits, unless it has failed. *)
  Definition bounded (known : list fact) (x : term) (least most : Z) : bool :=
    match evident_range x with Some (low, high) => nested low high least most | None => false end |||
    (lenient &&& one_of (fun p => match p with Ranged low high _ => nested low high least most | _ => false end) (suited known x)) |||
    one_of (fun f => match f with
      | Answered t (Some true) => match tested_width t with Some (low, high, u) => nested low high least most &&& same x u | None => false end
      | _ => false
      end) known.

  (** A value does not fit a width if it has not fitted a wider one. *)
  Definition by_width (known : list fact) (x : term) (least most : Z) (a : answer) : bool :=
    match a with
    | Some true => all_of (fun f => match f with
        | Answered t b =>
            match tested_width t with
            | Some (low, high, u) => if nested least most low high &&& same x u then same_answer b a else true
            | None => true
            end
        | _ => true
        end) known
    | Some false => negb (bounded known x least most)
    | None => true
    end.

  (** [false] only if what is known rules the answer out. *)
  Definition possible (known : list fact) (t : term) (a : answer) : bool :=
    match a with None => lenient | _ => negb (lenient &&& failed t) end &&&
    match constant t with Some v => same_answer (decision v) a | None => true end &&&
    match tested_width t with Some (least, most, x) => by_width known x least most a | None => true end &&&
    match t with Node (Operation (Binary Equal)) [x; Lit n] => by_literal known x n a | _ => true end &&&
    match t with Node (Operation o) [x; y] => by_order known o x y a | _ => true end &&&
    match t with Node (Is c) [x] => by_constructor known x c a &&& by_family known x c a | _ => true end.

  Definition ruled_out (known : list fact) (t : term) : bool :=
    answered known t false ||| negb (possible known t (Some true) ||| possible known t None).

  (** Whether a pattern is known not to match, so that its other tests need no answer. *)
  Fixpoint refuted (known : list fact) (p : pattern) (t : term) : bool :=
    match p with
    | Any => false
    | As _ p | Ranged _ _ p => refuted known p t
    | Number n => ruled_out known (Node (Operation (Binary Equal)) [t; Lit n])
    | Truth b => answered known t (negb b)
    | Built _ c ps =>
        if answered known (Node (Is c) [t]) true then one_of id (indexed (fun i p => refuted known p (part_of i t)) 0 ps)
        else ruled_out known (Node (Is c) [t])
    end.

  Variables (call : string -> list value -> option value) (arguments : list value).
  Notation worth := (worth mode call arguments).

  Definition true_fact (f : fact) : Prop :=
    match f with
    | Answered t a => decision (worth t) = a
    | Suits t p => suits mode p (worth t) = true
    | Returns f ts => call f (map worth ts) = Some (worth (Node (Result f) ts))
    | Fits t => fits Integer (worth t) = true
    end.

  Definition truths (known : list fact) : Prop := forall f, In f known -> true_fact f.

  Lemma suits_bare p v : suits mode (bare p) v = suits mode p v.
  Proof. now induction p. Qed.

  Lemma indexed_nth {A} (f : nat -> A -> bool) xs : forall from i x,
    forallb id (indexed f from xs) = true -> nth_error xs i = Some x -> f (from + i)%nat x = true.
  Proof.
    induction xs; intros from [|i] x; try easy; simpl; intros [? ?]%andb_prop N.
    - injection N as <-. now rewrite Nat.add_0_r.
    - rewrite Nat.add_succ_r. now apply (IHxs (S from)).
  Qed.

  Definition scalar (v : value) : Prop := match v with Int _ => True | Failed => lenient = true | _ => False end.

  Lemma under_order o a b : compares o = true -> scalar a -> scalar b -> under o (order_of a b) = decision (operate o [a; b]).
  Proof.
    intros C A B. destruct o as [o| | | |]; try discriminate. destruct a as [m| | |], b as [n| | |]; try easy.
    destruct o; try discriminate; cbn -[Z.eqb Z.compare]; rewrite ?(Z.eqb_compare m n); unfold Z.ltb, Z.leb, Z.gtb, Z.geb; now destruct (m ?= n).
  Qed.

  Lemma nested_inside low high least most v : nested low high least most = true ->
    inside low high v <> Some false -> inside least most v = inside low high v.
  Proof.
    intros [?%Z.leb_le ?%Z.leb_le]%both_true. unfold inside.
    destruct (Z.leb_spec low (number v)), (Z.leb_spec (number v) high), (Z.leb_spec least (number v)), (Z.leb_spec (number v) most);
      try lia; now destruct v.
  Qed.

  Lemma every_false answers : In (Some false) answers -> every answers = Some false.
  Proof. induction answers as [|[[]|] ? IH]; simpl; intros []; try easy; now rewrite IH. Qed.

  Hypothesis V : sound_values mode call arguments.

  Lemma failed_only_leniently t : worth t = Failed -> lenient = true.
  Proof. intro W. specialize (V t). rewrite W in V. now destruct mode. Qed.

  Lemma implied_sound t u a : implied t u (decision (worth u)) = Some a -> decision (worth t) = a.
  Proof.
    unfold implied. destruct (same t u) eqn:E; [apply same_eq in E as <-; congruence|]. clear E.
    destruct (decision (worth u)) as [[]|] eqn:U; try discriminate. intro H.
    repeat match type of H with match ?x with _ => _ end = _ => is_var x; destruct x; try discriminate H end.
    - destruct (literal _) as [n|] eqn:N in H; [|discriminate]. destruct (literal _) as [m|] eqn:M in H; [|discriminate].
      destruct (same _ _) eqn:E in H; [|discriminate]. apply literal_some in N as ->, M as ->. apply same_eq in E as ->. injection H as <-.
      cbn [SourceTerms.worth map apply_head operate] in *. match type of U with context [binary _ ?v _] => destruct v as [k| | |] end;
        try discriminate U. unfold binary in *.
      cbn [needing calculate equal] in *. destruct (k =? m) eqn:K; [|discriminate U]. apply Z.eqb_eq in K as ->. now destruct (m =? n).
    - destruct (same _ _) eqn:E in H; [|discriminate]. apply same_eq in E as ->. injection H as <-. rewrite worth_is in *.
      match type of U with built_by _ ?v = _ => destruct v end; try discriminate U. now injection U as ->%String.eqb_eq.
  Qed.

  Lemma recalled_sound known t a : truths known -> recalled known t = Some a -> decision (worth t) = a.
  Proof.
    induction known as [|f known IH]; [easy|]. intro T. specialize (IH (fun f member => T f (or_intror member))).
    destruct f as [u b| | |]; try exact IH. cbn [recalled]. rewrite <- (T _ (or_introl eq_refl)).
    destruct (implied _ _ _) eqn:E; [intros [= <-]; exact (implied_sound _ _ _ E) | exact IH].
  Qed.

  Section Known.
    Variable known : list fact.
    Hypothesis T : truths known.

    Lemma answered_sound t a : answered known t a = true -> decision (worth t) = Some a.
    Proof. unfold answered. destruct (recalled known t) as [[b|]|] eqn:R; try easy. intros ->%Bool.eqb_prop. exact (recalled_sound _ _ _ T R). Qed.

    Lemma suited_sound : forall t p, In p (suited known t) -> suits mode p (worth t) = true.
    Proof.
      fix IH 1. intros [h ts] p H. cbn [suited] in H. apply in_app_or in H as [H|H].
      - apply in_flat_map in H as ([|u q| |] & F%T & H); try contradiction. destruct (same _ u) eqn:E; [|contradiction].
        apply same_eq in E as ->. destruct H as [<-|[]]. now rewrite suits_bare.
      - destruct h; try contradiction. destruct ts as [|u []]; try contradiction.
        apply in_flat_map in H as ([| | | | |family c ps] & S%(IH u) & H); try contradiction. clear IH.
        destruct (nth_error ps i) eqn:N; [|contradiction]. destruct (answered _ _ _) eqn:A; [|contradiction]. destruct H as [<-|[]].
        apply answered_sound in A. rewrite worth_is in A. rewrite suits_bare. cbn [worth map apply_head hd].
        destruct (worth u); try discriminate. injection A as A. cbn [suits] in S. rewrite A in S.
        apply andb_prop in S as [_ S]. exact (indexed_nth _ _ _ _ _ S N).
    Qed.

    Lemma numeric_sound t : numeric known t = true -> scalar (worth t).
    Proof.
      intro H. pose proof (failed_only_leniently t) as F.
      destruct t as [[] [|]]; try exact I; apply one_of_true in H as ([] & S%suited_sound & ?); try discriminate;
        destruct (worth _); simpl in *; now auto.
    Qed.

    Lemma by_order_sound o x y : by_order known o x y (decision (operate o [worth x; worth y])) = true.
    Proof.
      unfold by_order. destruct (compares o &&& numeric known x &&& numeric known y) eqn:H; [|reflexivity].
      apply both_true in H as [[C X%numeric_sound]%both_true Y%numeric_sound].
      apply one_of_true. exists (order_of (worth x) (worth y)). split.
      - destruct (worth x) as [m| | |], (worth y) as [n| | |]; try easy; simpl in *; rewrite ?X, ?Y; simpl; auto. destruct (m ?= n); auto.
      - rewrite under_order, same_answer_refl by assumption. apply all_of_true.
        intros [[[| | |p| | |] [|u [|v []]]] b| | |] F%T; try reflexivity. cbn [true_fact worth map apply_head] in F. subst b.
        destruct (compares p &&& same x u &&& same y v) eqn:H;
          [|clear H; destruct (compares p &&& same x v &&& same y u) eqn:H; [|reflexivity]];
          apply both_true in H as [[P <-%same_eq]%both_true <-%same_eq]; rewrite <- (under_order p) by assumption; [apply same_answer_refl|].
        destruct (worth x), (worth y); try reflexivity. cbn [order_of option_map]. rewrite <- Z.compare_antisym. apply same_answer_refl.
    Qed.

    Lemma by_literal_sound x n : by_literal known x n (decision (binary Equal (worth x) (Int n))) = true.
    Proof.
      apply all_of_true. intros [[[| | |[[]| | | |]| | |] ts] b| | |] F%T; try reflexivity.
      destruct ts as [|u [|[[| |m| | | |] []] []]]; try reflexivity. destruct (same x u) eqn:E; [|reflexivity].
      apply same_eq in E as <-. cbn [true_fact worth map apply_head operate] in F. subst b.
      destruct (worth x) as [k| | |]; try reflexivity. unfold binary. cbn [needing calculate equal].
      destruct (Z.eqb_spec k m) as [->|]; [now destruct (m =? n) | reflexivity].
    Qed.

    Lemma by_constructor_sound x c : by_constructor known x c (built_by c (worth x)) = true.
    Proof.
      apply all_of_true. intros [[[| | | | |d|] [|u []]] b| | |] F%T; try reflexivity. destruct (same x u) eqn:E; [|reflexivity].
      apply same_eq in E as <-. unfold true_fact in F. rewrite worth_is in F. subst b. destruct (worth x) as [|e| |]; try reflexivity.
      simpl. destruct (String.eqb_spec e d) as [->|]; [apply Bool.eqb_reflx | reflexivity].
    Qed.

    Lemma by_family_sound x c : by_family known x c (built_by c (worth x)) = true.
    Proof.
      unfold by_family. destruct (find _ _) as [[| | | | |family ? ?]|] eqn:F; try reflexivity. apply find_some in F as [S%suited_sound _].
      destruct (worth x) as [|d| |] eqn:W; try easy. simpl in *. destruct (String.eqb d c) eqn:E; [reflexivity|].
      destruct (lookup d family) as [n|] eqn:L; [|discriminate]. apply one_of_true. exists (d, n). split; [now apply lookup_listed|].
      cbn [fst]. rewrite E. destruct (answered _ _ _) eqn:A; [|reflexivity].
      apply answered_sound in A. rewrite worth_is, W in A. simpl in A. now rewrite String.eqb_refl in A.
    Qed.

    Lemma bounded_sound x least most : bounded known x least most = true -> inside least most (worth x) <> Some false.
    Proof.
      assert (wider : forall low high, nested low high least most = true -> inside low high (worth x) <> Some false ->
        inside least most (worth x) <> Some false) by (intros low high N ?; now rewrite (nested_inside _ _ _ _ _ N)).
      intros [[H|H]%either_true|H]%either_true.
      - destruct (evident_range x) as [[low high]|] eqn:R; [|easy]. apply (wider _ _ H).
        apply (evident_range_sound mode call arguments) in R as [L%Z.leb_le M%Z.leb_le]. unfold inside. rewrite L, M. now destruct (worth x).
      - apply both_true in H as [M ([| |low high p| | |] & S%suited_sound & H)%one_of_true]; try discriminate. apply (wider _ _ H).
        intro E. cbn [suits] in S. now rewrite E, M in S.
      - apply one_of_true in H as ([t [[]|]| | |] & F%T & H); try discriminate. destruct (tested_width t) as [[[low high] u]|] eqn:W; [|easy].
        apply both_true in H as [N <-%same_eq]. apply (wider _ _ N). now rewrite <- (tested_width_sound _ _ _ _ _ _ _ W), F.
    Qed.

    Lemma by_width_sound x least most : by_width known x least most (inside least most (worth x)) = true.
    Proof.
      destruct (inside _ _ _) as [[]|] eqn:E; [|simpl | reflexivity].
      - apply all_of_true. intros [t b| | |] F%T; try reflexivity. destruct (tested_width t) as [[[low high] u]|] eqn:W; [|reflexivity].
        destruct (nested least most low high &&& same x u) eqn:H; [|reflexivity]. apply both_true in H as [N <-%same_eq].
        rewrite <- F, (tested_width_sound _ _ _ _ _ _ _ W), (nested_inside _ _ _ _ _ N); now rewrite E.
      - destruct (bounded _ _ _ _) eqn:B; [now apply bounded_sound in B | reflexivity].
    Qed.

    Lemma possible_sound t : possible known t (decision (worth t)) = true.
    Proof.
      assert (both : forall a b : bool, a = true -> b = true -> a &&& b = true) by now intros ? ? -> ->.
      unfold possible. do 5 (try apply both).
      - pose proof (failed_only_leniently t) as F. destruct (lenient &&& failed t) eqn:H; [|destruct (worth t); simpl; auto].
        apply both_true in H as [M H]. now rewrite (failed_sound _ _ _ M _ H).
      - destruct (constant t) eqn:C; [|reflexivity]. rewrite (constant_sound _ _ _ _ _ C). apply same_answer_refl.
      - destruct (tested_width t) as [[[least most] x]|] eqn:W; [|reflexivity]. rewrite (tested_width_sound _ _ _ _ _ _ _ W). apply by_width_sound.
      - destruct t as [[| | |[[]| | | |]| | |] ts]; try reflexivity.
        destruct ts as [|u [|[[| |m| | | |] []] []]]; try reflexivity. apply by_literal_sound.
      - destruct t as [[] [|u [|v []]]]; try reflexivity. apply by_order_sound.
      - destruct t as [[] [|u []]]; try reflexivity. rewrite worth_is, by_constructor_sound. apply by_family_sound.
    Qed.

    Lemma ruled_out_sound t : ruled_out known t = true -> decision (worth t) = Some false.
    Proof.
      intros [?%answered_sound|H]%either_true; [assumption|]. revert H. pose proof (possible_sound t) as P.
      destruct (decision _) as [[]|]; [now rewrite P | easy | rewrite P; now destruct (possible _ _ (Some true))].
    Qed.

    Lemma refuted_sound : forall p t, refuted known p t = true -> matches p (worth t) = Some false.
    Proof.
      fix IH 1. intros [|x p|? ? p|n|b|? c ps] t; cbn [refuted matches]; [easy | apply IH | apply IH | apply (ruled_out_sound (Node (Operation (Binary Equal)) [t; Lit n])) | |].
      - intros ->%answered_sound. now destruct b.
      - rewrite <- worth_is. destruct (answered _ _ _) eqn:A; [rewrite (answered_sound _ _ A) | now intros ->%ruled_out_sound].
        intro H. apply every_false. revert H. generalize 0%nat. induction ps as [|p ps IHps]; intro i; [easy|].
        intros [H|H]%either_true; [left; exact (IH _ _ H) | right; exact (IHps _ H)].
    Qed.
  End Known.
End Questions.
