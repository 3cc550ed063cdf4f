(** The macros of an arrangement that passes the check of Packing.v are [lawful]. *)
From Coq Require Import Lia Bool.
From Pika Require Import Values Packing.

Ltac conjuncts := repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H as [? ?] end.

Ltac decided := unfold among in *; conjuncts; repeat match goal with
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  end.

(** Proves an equation of masks from others, one bit at a time. *)
Ltac bitwise :=
  let bit := fresh "bit" in apply Z.bits_inj; intro bit;
  repeat match goal with H : @eq Z _ _ |- _ => apply (f_equal (fun z => Z.testbit z bit)) in H; revert H end;
  repeat (rewrite Z.land_spec || rewrite Z.lor_spec || rewrite Z.ldiff_spec || rewrite Z.bits_0);
  repeat match goal with |- context [Z.testbit ?z bit] => destruct (Z.testbit z bit); simpl; try congruence end.

(** * Words that are made of parts *)

Definition inside (bits mask : Z) : Prop := Z.land bits mask = bits.

Lemma union_inside parts masks : Forall2 inside parts masks -> inside (union parts) (union masks).
Proof. unfold inside. induction 1 as [|? ? ? ? ? _ ?]; simpl; [reflexivity | bitwise]. Qed.

Lemma union_selects parts masks : Forall2 inside parts masks -> disjoint masks = true ->
  forall x, Z.land x (union masks) = union parts -> Forall2 (fun part m => Z.land x m = part) parts masks.
Proof.
  induction 1 as [|? ? ? ? I R IH]; simpl; intros D z E; constructor; apply union_inside in R; unfold inside in *; decided.
  - bitwise.
  - apply IH; [assumption | bitwise].
Qed.

(** * One field *)

Lemma sign_bit k n i : 0 <= k -> - 2 ^ k <= n < 2 ^ k -> 0 <= i -> Z.testbit n i = Z.testbit n (Z.min i k).
Proof.
  intros K N I. destruct (Z.min_spec i k) as [[_ ->] | [L ->]]; [reflexivity|].
  replace i with (i - k + k) by lia. change (Z.testbit n k) with (Z.testbit n (0 + k)). rewrite <- !Z.div_pow2_bits by lia.
  assert (-1 <= n / 2 ^ k < 1) by (split; [apply Z.div_le_lower_bound | apply Z.div_lt_upper_bound]; lia).
  assert (n / 2 ^ k = 0 \/ n / 2 ^ k = -1) as [-> | ->] by lia; [now rewrite !Z.bits_0 | now rewrite !Z.bits_m1 by lia].
Qed.

Lemma wrap_bit n i : 0 <= i -> Z.testbit (wrap n) i = Z.testbit n (Z.min i 63).
Proof.
  intro. rewrite (sign_bit 63) by (unfold wrap; Z.div_mod_to_equations; lia).
  rewrite <- (Z.mod_pow2_bits_low (wrap n) 64), <- (Z.mod_pow2_bits_low n 64) by lia.
  f_equal. unfold wrap. change (2 ^ 64) with 18446744073709551616. Z.div_mod_to_equations. lia.
Qed.

Lemma doubled k : 0 < k -> 2 ^ k = 2 * 2 ^ (k - 1).
Proof. intro. rewrite <- Z.pow_succ_r by lia. f_equal. lia. Qed.

Lemma read_back x f n : roomy f = true -> in_range f n -> Z.land x (field_mask f) = encoded f n -> read x f n = n.
Proof.
  unfold roomy, in_range, field_mask, encoded, read, holds_range.
  destruct (seat_of f) as [s k signed | bytes signed]; intros R N E; decided; [| rewrite Z.mod_small; lia].
  assert (low : Z.land (Z.shiftr x s) (Z.ones k) = Z.land n (Z.ones k)).
  { apply (f_equal (fun z => Z.shiftr z s)) in E. now rewrite Z.shiftr_land, !Z.shiftr_shiftl_l, Z.sub_diag in E by lia. }
  destruct signed; unfold decoded, lowest in *; [| rewrite low, Z.land_ones, Z.mod_small; lia].
  pose proof (doubled k). apply Z.bits_inj'. intros i I. rewrite (sign_bit (k - 1) n) by lia.
  apply (f_equal (fun z => Z.testbit z (Z.min i (k - 1)))) in low.
  rewrite !Z.land_spec, Z.ones_spec_low, !andb_true_r, Z.shiftr_spec in low by lia.
  rewrite Z.shiftr_spec, wrap_bit, Z.shiftl_spec, <- low by lia. f_equal. lia.
Qed.

Lemma fits_small s k n : 0 < k < 64 -> - 2 ^ 63 <= n < 2 ^ 63 -> FITS k n = true -> in_range (small s k) n.
Proof.
  unfold FITS, in_range. cbn [small least most]. intros K N F%Z.ltb_lt.
  assert (0 < 2 ^ (k - 1) <= 2 ^ 62) by (split; [apply Z.pow_pos_nonneg | apply Z.pow_le_mono_r]; lia).
  revert F. generalize dependent (2 ^ (k - 1)). intros half ?. change (2 ^ 64) with 18446744073709551616.
  Z.div_mod_to_equations. lia.
Qed.

Notation encodings fs values := (map (fun '(f, n) => encoded f n) (combine fs values)).

Lemma encodings_inside fs values : Forall2 in_range fs values -> Forall2 inside (encodings fs values) (map field_mask fs).
Proof.
  induction 1 as [|f]; simpl; constructor; auto. unfold inside, encoded, field_mask. destruct (seat_of f); [|reflexivity].
  now rewrite <- Z.shiftl_land, <- Z.land_assoc, Z.land_diag.
Qed.

Lemma all_read_back x fs values : Forall2 in_range fs values -> forallb roomy fs = true ->
  Forall2 (fun part m => Z.land x m = part) (encodings fs values) (map field_mask fs) ->
  map (fun '(f, n) => read x f n) (combine fs values) = values.
Proof. induction 1; simpl; intros R E; [reflexivity|]. conjuncts. inversion E. f_equal; auto using read_back. Qed.

Lemma members_take_no_bits fs : forall values, forallb is_member fs = true -> union (encodings fs values) = 0.
Proof.
  induction fs as [|f fs IH]; intros [|n values]; simpl; auto. unfold is_member at 1, encoded at 1.
  destruct (seat_of f); [discriminate | apply IH].
Qed.

Section Laws.
  Variables (a : arrangement) (block : Z).
  Hypothesis spare : 0 <= spare_bits a <= 3.
  Hypothesis placed : allocatable a block.

  Notation top := (Z.ones (root_bits a)).

  (** * The address *)

  Lemma root_bits_positive : 0 <= root_bits a.
  Proof. unfold root_bits. destruct (in_arena a); lia. Qed.

  Lemma address_aligned : 0 < address_part a block < 2 ^ root_bits a /\ address_part a block mod 2 ^ spare_bits a = 0.
  Proof.
    revert placed. unfold allocatable, address_part, root_bits. rewrite Z.shiftl_mul_pow2 by lia.
    assert (2 ^ spare_bits a = 1 \/ 2 ^ spare_bits a = 2 \/ 2 ^ spare_bits a = 4 \/ 2 ^ spare_bits a = 8) as cases.
    { assert (spare_bits a = 0 \/ spare_bits a = 1 \/ spare_bits a = 2 \/ spare_bits a = 3) as [-> | [-> | [-> | ->]]] by lia; auto. }
    destruct (in_arena a), cases as [-> | [-> | [-> | ->]]]; Z.div_mod_to_equations; lia.
  Qed.

  Lemma address_inside : inside (address_part a block) (address_mask a).
  Proof.
    destruct address_aligned as [B L]. pose proof root_bits_positive.
    assert (T : address_part a block mod 2 ^ root_bits a = address_part a block) by (apply Z.mod_small; lia).
    rewrite <- Z.land_ones in L, T by lia. unfold inside, address_mask. bitwise.
  Qed.

  Lemma index_back x : in_arena a = true -> inside x top -> Z.land x (address_mask a) = address_part a block ->
    Z.shiftr x (spare_bits a) = block.
  Proof.
    unfold address_part, address_mask, inside. intros -> T E.
    assert (D : Z.ldiff x (Z.ones (spare_bits a)) = Z.shiftl block (spare_bits a)) by bitwise.
    rewrite Z.ldiff_ones_r, !Z.shiftl_mul_pow2 in D by lia. apply Z.mul_reg_r in D; [assumption | apply Z.pow_nonzero; lia].
  Qed.

  (** * One root *)

  Record taken_apart (x marking marked : Z) (has_block : bool) (fs : list field) (values : list Z) : Prop := {
    in_root : inside x top;
    mark_back : Z.land x marking = marked;
    address_back : has_block = true -> Z.land x (address_mask a) = address_part a block;
    difference_back : has_block = true -> forallb is_member fs = true -> x - marked = address_part a block;
    fields_back : map (fun '(f, n) => read x f n) (combine fs values) = values }.

  Lemma joined_apart marking marked has_block fs values :
    shares_out a marking marked has_block fs = true -> Forall2 in_range fs values ->
    taken_apart (joined a marked has_block block fs values) marking marked has_block fs values.
  Proof.
    unfold shares_out, joined. intros [[[[D T%Z.eqb_eq]%andb_prop M%Z.eqb_eq]%andb_prop R]%andb_prop _]%andb_prop V.
    set (masks := marking :: _) in *. set (parts := marked :: _).
    assert (I : Forall2 inside parts masks).
    { repeat constructor; auto using encodings_inside. destruct has_block; [apply address_inside | reflexivity]. }
    pose proof (union_inside _ _ I) as U.
    assert (W : inside (union parts) top) by (unfold inside in *; bitwise).
    rewrite <- Z.land_ones, W by apply root_bits_positive.
    pose proof (union_selects _ _ I D _ U) as S. inversion_clear S as [|? ? ? ? K S']. inversion_clear S' as [|? ? ? ? A F].
    split; auto using all_read_back; intros ->; [assumption|]. intro members.
    subst parts masks. cbn [union fold_right disjoint] in D |- *. fold union in D |- *. rewrite members_take_no_bits, Z.lor_0_r by assumption.
    assert (N : Z.land marked (address_part a block) = 0).
    { apply andb_prop in D as [D%Z.eqb_eq _]. pose proof address_inside as P. unfold inside in P. clear - D P M. bitwise. }
    rewrite <- Z.lxor_lor, <- Z.add_nocarry_lxor by assumption. lia.
  Qed.

  Record built (c : variant) (values : list Z) (x : Z) : Prop := {
    within_root : inside x top;
    has_mark : Z.land x (mask c) = mark c;
    gets : GET c x values = values;
    finds : needs_block c values = true -> AT a c x = block;
    nonzero : always_has_block c = true -> x <> 0 }.

  Lemma made c values : sound_variant a c = true -> Forall2 in_range (fields_of c) values -> built c values (MAKE a c block values).
  Proof.
    unfold sound_variant, sound_form, fields_of, MAKE. intros [[S M%Z.eqb_eq]%andb_prop _]%andb_prop V.
    destruct (form_of c) as [has_block fs | s k large] eqn:form.
    - destruct (joined_apart _ _ _ _ _ S V) as [T K A D F].
      split; unfold GET, needs_block, AT, only_members, always_has_block; rewrite ?form; auto; intro B.
      + pose proof (index_back (joined a (mark c) has_block block fs values)). unfold address_part in *.
        destruct (in_arena a), (forallb is_member fs); auto.
      + intro Z. specialize (A B). rewrite Z in A. pose proof address_aligned. simpl in A. lia.
    - inversion V as [|? n ? ? N E]; subst. inversion E; subst. cbn [hd].
      apply andb_prop in S as [[[[[S L]%andb_prop X]%andb_prop ?]%andb_prop ?]%andb_prop R].
      destruct (FITS k n) eqn:fit.
      + assert (K : 0 < k) by (unfold shares_out in S; cbn [forallb roomy small seat_of] in S; unfold holds_range in S; decided; assumption).
        assert (I : in_range (small s k) n) by (unfold holds_range, lowest, in_range in R, N; decided; apply fits_small; auto; lia).
        destruct (joined_apart _ _ _ _ [n] S) as [T B _ _ F]; auto. set (x := joined _ _ _ _ _ _) in *. apply Z.eqb_eq in X.
        split; unfold GET, needs_block, always_has_block, IS_LARGE; rewrite ?form; cbn [hd]; rewrite ?fit; try easy; [bitwise|].
        replace (Z.land x (flag s)) with 0 by bitwise. exact F.
      + destruct (joined_apart _ _ _ _ _ L V) as [T B A _ F]. set (x := joined _ _ _ _ _ _) in *. decided.
        split; unfold GET, needs_block, AT, only_members, always_has_block, IS_LARGE; rewrite ?form; try easy; [bitwise | |].
        * replace (Z.land x (flag s)) with (flag s) by bitwise. destruct (Z.eqb_spec (flag s) 0) as [Z|]; [|exact F].
          apply Z.shiftl_eq_0_iff in Z; lia.
        * pose proof (index_back x). unfold address_part in *. destruct (in_arena a); auto.
  Qed.

  (** * The tests *)

  Variables (c : variant) (values : list Z) (x : Z) (load : Z -> Z -> option Z).
  Hypothesis sound : sound_variant a c = true.
  Hypothesis root : built c values x.
  Hypothesis stored : forall bytes n, inner_tag c = Some (bytes, n) -> load block bytes = Some (n mod 2 ^ (8 * bytes)).

  Lemma tag_loaded bytes n : inner_tag c = Some (bytes, n) -> load (AT a c x) bytes = Some n.
  Proof.
    intro T. unfold sound_variant in sound. rewrite T in sound. apply andb_prop in sound as [_ [B N%Z.eqb_eq]%andb_prop].
    rewrite (finds _ _ _ root), (stored _ _ T), N; auto. unfold needs_block, always_has_block in *. now destruct (form_of c).
  Qed.

  Lemma passes_own : IS a load c x = Some true.
  Proof.
    unfold IS. destruct (unmarked c) eqn:U.
    - apply andb_prop in U as [_ B%(nonzero _ _ _ root)%Z.eqb_neq]. now rewrite B.
    - rewrite (has_mark _ _ _ root), Z.eqb_refl. pose proof tag_loaded as L. destruct (inner_tag c) as [[bytes n]|]; auto.
      rewrite (L _ _ eq_refl). simpl. now rewrite Z.eqb_refl.
  Qed.

  Lemma fails_other other : told_from a c other = true -> IS a load other x = Some false.
  Proof.
    pose proof tag_loaded as L. destruct root as [T M _ _ N]. unfold told_from, IS, is_null, inside in *. destruct (unmarked other).
    - intros [A%Z.eqb_eq B%Z.eqb_eq]%andb_prop. now replace x with 0 by congruence.
    - destruct (Z.eqb_spec (Z.land x (mask other)) (mark other)) as [O|]; auto.
      intros [[D%negb_true_iff%Z.eqb_neq | [B [A%Z.eqb_eq Z%Z.eqb_eq]%andb_prop]%andb_prop]%orb_prop | I]%orb_prop.
      + destruct D. bitwise.
      + destruct (N B). congruence.
      + destruct (inner_tag c) as [[bytes n]|], (inner_tag other) as [[others m]|]; try discriminate.
        apply andb_prop in I as [[[<-%Z.eqb_eq D%negb_true_iff]%andb_prop K%Z.eqb_eq]%andb_prop S%eqb_prop].
        replace (AT a other x) with (AT a c x) by (unfold AT; now rewrite K, S). rewrite (L _ _ eq_refl). simpl. now rewrite D.
  Qed.
End Laws.

Lemma told_pairwise a cs : told_apart a cs = true ->
  forall i j c other, nth_error cs i = Some c -> nth_error cs j = Some other -> i <> j -> told_from a c other = true.
Proof.
  induction cs as [|first cs IH]; intros T [|i] [|j] c other I J D; simpl in *; try congruence;
    apply andb_prop in T as [F T]; rewrite forallb_forall in F.
  - apply nth_error_In, F in J. conjuncts. congruence.
  - apply nth_error_In, F in I. conjuncts. congruence.
  - eauto.
Qed.

Theorem well_arranged_is_lawful a : well_arranged a = true -> lawful a.
Proof.
  intros [[[L%Z.leb_le H%Z.leb_le]%andb_prop S]%andb_prop T]%andb_prop i c block values I P V x.
  rewrite forallb_forall in S. specialize (S c (nth_error_In _ _ I)).
  pose proof (made a block (conj L H) P c values S V) as B. fold x in B. repeat split; try apply B.
  - pose proof (has_mark _ _ _ _ _ B) as M. clear - M. unfold TAG. intros bits G. bitwise.
  - intros load stored j other J. destruct (Nat.eqb_spec i j) as [<- | D].
    + replace other with c by congruence. eapply passes_own; eauto.
    + eapply fails_other; eauto using told_pairwise.
Qed.

Print Assumptions well_arranged_is_lawful.
