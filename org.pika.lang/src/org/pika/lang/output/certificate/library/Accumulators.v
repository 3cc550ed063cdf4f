(** The law of accumulators: wrapping addition and multiplication are associative and commutative. *)
From Pika Require Export Facts.

Inductive monoid := Sum | Product.

Definition operator_of (m : monoid) : operator := match m with Sum => Plus | Product => Times end.
Definition unit_of (m : monoid) : Z := match m with Sum => 0 | Product => 1 end.
Definition onto (m : monoid) : value -> value -> value := binary (operator_of m).

Lemma wrap_multiple n : exists k, wrap n = n + k * 18446744073709551616.
Proof. unfold wrap. eexists (- ((n + 9223372036854775808) / 18446744073709551616)). rewrite Z.mod_eq by easy. ring. Qed.

Lemma wrap_congruent k m n : m = n + k * 18446744073709551616 -> wrap m = wrap n.
Proof. intros ->. unfold wrap. f_equal. rewrite <- (Z.mod_add (n + _) k) by easy. f_equal. ring. Qed.

Lemma wrap_wrap n : wrap (wrap n) = wrap n.
Proof. destruct (wrap_multiple n) as [k ?]. now apply (wrap_congruent k). Qed.

Lemma wrap_plus m n : wrap (wrap m + n) = wrap (m + n).
Proof. destruct (wrap_multiple m) as [k ->]. apply (wrap_congruent k). ring. Qed.

Lemma wrap_times m n : wrap (wrap m * n) = wrap (m * n).
Proof. destruct (wrap_multiple m) as [k ->]. apply (wrap_congruent (k * n)). ring. Qed.

Lemma binary_cases o a b : binary o a b = match decision a, decision b with Some _, Some _ => Int (calculate o a b) | _, _ => Failed end.
Proof. now destruct a, b. Qed.

(** Reduces an equation of operators to the case in which no operand has failed. *)
Ltac unfailed := unfold onto; rewrite !binary_cases; repeat match goal with |- context [decision ?v] => is_var v; destruct (decision v) end;
  try reflexivity; cbn [decision calculate operator_of number].

Lemma onto_commutes m a b : onto m a b = onto m b a.
Proof. destruct m; unfailed; do 2 f_equal; ring. Qed.

Lemma onto_swaps m a b c : onto m (onto m a b) c = onto m (onto m a c) b.
Proof. destruct m; unfailed; rewrite ?wrap_plus, ?wrap_times; do 2 f_equal; ring. Qed.

Lemma minus_swaps a b c : onto Sum (binary Minus a b) c = binary Minus (onto Sum a c) b.
Proof. unfailed. unfold Z.sub. rewrite !wrap_plus. do 2 f_equal. ring. Qed.

Definition in_range (v : value) : Prop := fits Integer v = true.

Lemma onto_unit m v : in_range v -> onto m v (Int (unit_of m)) = v.
Proof.
  destruct v; try easy. intro H. apply Z.eqb_eq in H. rewrite H at 2. destruct m; unfailed; do 2 f_equal; simpl; ring.
Qed.

Definition arithmetic (facts : knowledge) (a : atom) : option (operator * atom * atom) :=
  match computed_as facts a with
  | Some (Binary ((Plus | Minus | Times) as o), [x; y]) => Some (o, x, y)
  | _ => None
  end.

(** Whether [start] is [entire] with [total] in the place of the operand [moved]. *)
Fixpoint exchanged (fuel : nat) (facts : knowledge) (m : monoid) (moved total entire start : atom) : bool :=
  if identical entire moved && identical start total then true else
  match fuel, arithmetic facts entire, arithmetic facts start with
  | S fuel, Some (o, a, b), Some (p, c, d) =>
      if operator_dec o p then
        if operator_dec o (operator_of m) then
          if if identical b d then exchanged fuel facts m moved total a c else false then true
          else if identical a c then exchanged fuel facts m moved total b d else false
        else match m, o with Sum, Minus => if identical b d then exchanged fuel facts m moved total a c else false | _, _ => false end
      else false
  | _, _, _ => false
  end.

(** Whether [actual] is [total] and [entire] combined, as it stands or with a call moved last. *)
Definition accumulates (fuel : nat) (facts : knowledge) (m : monoid) (total entire actual : atom) : bool :=
  if match known facts (Binary (operator_of m)) [total; entire] with Some a => same facts a actual | None => false end
  then true
  else match arithmetic facts actual with
       | Some (o, start, moved) => if operator_dec o (operator_of m) then exchanged fuel facts m moved total entire start else false
       | None => false
       end.

Section Law.
  Variables (call : string -> list value -> option value) (rho : valuation) (facts : knowledge).
  Hypothesis V : valid call rho facts.

  Lemma arithmetic_sound a o x y : arithmetic facts a = Some (o, x, y) ->
    denote rho a = binary o (denote rho x) (denote rho y) /\ in_range (denote rho a).
  Proof.
    unfold arithmetic, in_range. intro H. destruct (computed_as facts a) as [[p operands]|] eqn:E; [|discriminate].
    rewrite (computed_as_sound _ _ _ _ _ _ V E). follow H; invert H; (split; [reflexivity|]); cbn [operate map]; rewrite binary_cases;
      destruct (decision _); try destruct (decision _); try reflexivity; apply Z.eqb_eq; symmetry; apply wrap_wrap.
  Qed.

  Lemma exchanged_sound m moved total fuel : forall entire start, exchanged fuel facts m moved total entire start = true ->
    onto m (denote rho start) (denote rho moved) = onto m (denote rho entire) (denote rho total).
  Proof.
    induction fuel as [|fuel IH]; intros entire start H; cbn [exchanged] in H;
      (destruct (_ && _) eqn:leaf; [identify; apply onto_commutes | clear leaf; try discriminate]).
    destruct (arithmetic facts entire) as [[[o a] b]|] eqn:W; [|discriminate].
    destruct (arithmetic facts start) as [[[p c] d]|] eqn:S; [|discriminate].
    apply arithmetic_sound in W as [-> _], S as [-> _].
    destruct (operator_dec o p) as [<-|]; [|discriminate]. destruct (operator_dec o _) as [->|].
    - fold (onto m). destruct (if identical b d then _ else _) eqn:L.
      + follow L. identify. now rewrite onto_swaps, (IH _ _ L), onto_swaps.
      + clear L. follow H. identify. now rewrite !(onto_commutes m (denote rho c)), onto_swaps, (IH _ _ H), onto_swaps.
    - follow H. identify. now rewrite !minus_swaps, (IH _ _ H).
  Qed.

  Lemma accumulates_sound fuel m total entire actual : accumulates fuel facts m total entire actual = true ->
    denote rho actual = onto m (denote rho total) (denote rho entire).
  Proof.
    unfold accumulates. intro H. destruct (match known _ _ _ with Some _ => _ | None => _ end) eqn:K.
    - follow K. rewrite <- (same_sound _ _ _ V _ _ K). erewrite known_sound by eauto. reflexivity.
    - clear K. destruct (arithmetic facts actual) as [[[o start] moved]|] eqn:A; [|discriminate].
      apply arithmetic_sound in A as [-> _]. destruct (operator_dec o _) as [->|]; [|discriminate].
      apply exchanged_sound in H. now rewrite onto_commutes.
  Qed.
End Law.
