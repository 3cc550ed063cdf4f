(** When it is plain that a value fits a narrow place: it is a literal, a mask or a remainder, or it has been tested. *)
From Pika Require Export Facts.

Definition widths : list (Z * Z) :=
  [(-128, 127); (0, 255); (-32768, 32767); (0, 65535); (-2147483648, 2147483647); (0, 4294967295)].

Definition tested_at_most (facts : knowledge) (a b : atom) : bool :=
  match (do test <- known facts (Binary AtMost) [a; b]; outcome_of facts test) with Some true => true | _ => false end.

Definition modest (k : Z) : bool := (0 <=? k) && (k <? 9223372036854775808).

Definition computed_range (facts : knowledge) (a : atom) : option (Z * Z) :=
  do (o, operands) <- computed_as facts a;
  match operands with
  | [x; y] =>
      if operation_dec o (Binary BitAnd) then
        match x, y with _, Number k | Number k, _ => if modest k then Some (0, k) else None | _, _ => None end
      else if operation_dec o (Binary Remainder) then
        match y with Number k => if modest (k - 1) then Some (1 - k, k - 1) else None | _ => None end
      else None
  | _ => None
  end.

Definition evidently_within (facts : knowledge) (least most : Z) (a : atom) : bool :=
  let inside (range : Z * Z) := (least <=? fst range) && (snd range <=? most) in
  let tested (range : Z * Z) := tested_at_most facts (Number (fst range)) a && tested_at_most facts a (Number (snd range)) in
  match representative facts a with Number n => inside (n, n) | _ => false end
  || match computed_range facts a with Some range => inside range | None => false end
  || existsb (fun range => inside range && tested range) widths.

Lemma wrap_modest n : -9223372036854775808 <= n < 9223372036854775808 -> wrap n = n.
Proof. intro. unfold wrap. rewrite Z.mod_small; lia. Qed.

Lemma mask_range n k : 0 <= k -> 0 <= Z.land n k <= k.
Proof.
  intro. split; [apply Z.land_nonneg; auto|]. apply Z.ldiff_le; [assumption|]. apply Z.bits_inj'. intros i _.
  rewrite Z.ldiff_spec, Z.land_spec, Z.bits_0. now destruct (Z.testbit n i), (Z.testbit k i).
Qed.

Lemma number_binary o a b least most : least <= 0 <= most -> least <= calculate o a b <= most -> least <= number (binary o a b) <= most.
Proof. now destruct a, b. Qed.

Section Sound.
  Variables (call : string -> list value -> option value) (rho : valuation) (facts : knowledge).
  Hypothesis V : valid call rho facts.

  Lemma tested_at_most_sound a b : tested_at_most facts a b = true -> number (denote rho a) <= number (denote rho b).
  Proof.
    unfold tested_at_most. destruct (known _ _ _) eqn:K; [|discriminate]. destruct (outcome_of _ _) as [[]|] eqn:T; try discriminate.
    apply (outcome_of_sound _ _ _ _ _ V) in T. rewrite (known_sound _ _ _ _ _ _ V K) in T.
    do 2 apply decision_needing in T as [_ T]. apply decision_bit in T. intros _. now apply Z.leb_le.
  Qed.

  Lemma computed_range_sound a least most : computed_range facts a = Some (least, most) -> least <= number (denote rho a) <= most.
  Proof.
    unfold computed_range, modest. destruct (computed_as facts a) as [[o [|x [|y []]]]|] eqn:C; try discriminate.
    rewrite (computed_as_sound _ _ _ _ _ _ V C). clear C. intro H.
    destruct (operation_dec o _) as [->|]; [|destruct (operation_dec o _) as [->|]; [|discriminate]];
      follow H; apply (f_equal (fun r => match r with Some r => r | None => (0, 0) end)), pair_equal_spec in H as [<- <-];
      conjuncts; (apply number_binary; [lia|]); cbn [calculate number denote];
      match goal with
      | |- _ <= wrap (Z.land ?n ?k) <= ?k => pose proof (mask_range n k)
      | |- _ <= wrap (Z.land ?k ?n) <= ?k => rewrite Z.land_comm; pose proof (mask_range n k)
      | |- _ <= wrap (Z.rem ?n ?k) <= _ => pose proof (Z.rem_bound_abs n k)
      end; rewrite wrap_modest; lia.
  Qed.

  Lemma evidently_within_sound least most a : evidently_within facts least most a = true -> least <= number (denote rho a) <= most.
  Proof.
    unfold evidently_within. intros [[H|H]%Bool.orb_prop|H]%Bool.orb_prop.
    - rewrite <- (representative_same _ _ _ V). follow H. conjuncts. simpl in *. lia.
    - destruct (computed_range facts a) as [[]|] eqn:R; [|discriminate]. apply computed_range_sound in R. conjuncts. simpl in *. lia.
    - apply existsb_exists in H as (range & _ & [[? ?]%andb_prop [L%tested_at_most_sound M%tested_at_most_sound]%andb_prop]%andb_prop).
      simpl in L, M. lia.
  Qed.
End Sound.
