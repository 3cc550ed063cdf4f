(** The theorems of a certificate again, of counted memory. laws/CountedMemory.v says what they come to without the tokens. *)
From Pika Require Export Certificate CountedSoundness Spelling.

Local Close Scope pika_scope.
Local Close Scope string_scope.
Local Strategy transparent [correct].

Section Counted.
  (** [codes] are the procedures of [p], with their unshares. *)
  Variables (shared : sharing) (p : program) (codes : table procedure) (in_c : string -> list value -> memory -> promised -> Prop).
  Notation plain := (layouts p).
  Notation counting := (counting shared plain codes in_c).

  Definition counted_correct mode name arguments reads takes (gives : value -> list (heaplet value)) : Prop :=
    correct mode [] counting (marked shared plain) name arguments (as_lent Int reads) (as_owned shared Int takes)
      (fun word => as_owned shared Int (gives word)).

  Definition marked_program : program := Program (functions p) (marked shared plain) [].

  Definition marked_contract (c : contract) : contract :=
    Contract (subject c) (passed c) (logical c) (means c) (operands c) (result_value c) (result_word c)
      (as_lent Literal (reads c)) (as_owned shared Literal (takes c)) (as_owned shared Literal (gives c)) (rank c).

  Definition marked_lemma (l : lemma) : lemma := Derived (marked_contract (claim l)) (plan l) (argument l).

  Definition counted_world (w : surroundings) : surroundings := Surroundings (foreign w) counting.

  (** * A retain meets the contract of a copy, and a release that of a free *)

  Definition same_heaplets xs ys : bool := if list_eq_dec (heaplet_dec place_dec) xs ys then true else false.

  Lemma same_heaplets_eq xs ys : same_heaplets xs ys = true <-> xs = ys.
  Proof. unfold same_heaplets. now destruct (list_eq_dec _ _ _). Qed.

  Definition is_copy (c : contract) : bool :=
    match means c, passed c, operands c, hd_error (reads c), nth_error (gives c) 1 with
    | Keep, [x; out], [Named v O], Some (Laid l _ _ _), Some (Laid _ _ _ (Named held _)) =>
        let word := result_word c in
        is_counted shared l && same_heaplets (reads c) [Laid l (Named x 0) [] (Named v 0)] && same_heaplets (takes c) [Cell (Named out 0) None]
        && same_heaplets (gives c) [Cell (Named out 0) (Some (Named word 0)); Laid l (Named word 0) [] (Named held 0)]
        && negb (among [word; result_value c] out) && negb (String.eqb held word) && among [result_value c; v] held
    | _, _, _, _, _ => false
    end.

  Definition is_free (layout : string) (c : contract) : bool :=
    match passed c, hd_error (takes c), gives c with
    | [x], Some (Laid _ _ _ v), [] => is_counted shared layout && same_heaplets (takes c) [Laid layout (Named x 0) [] v]
    | _, _, _ => false
    end.

  Hypothesis regular : all_regular shared plain = true.

  Lemma counted_value l x v h : is_counted shared l = true -> holds (marked shared plain) (Laid l x [] v) h -> whole x = true /\
    exists copies, Permutation h (flat_map (cells_of shared) copies) /\ forest (fields shared plain) [(l, x)] copies /\ Forall (fitting shared) copies.
  Proof.
    intros C H. destruct (footprint _ _ regular [Laid l x [] v] h) as (copies & ? & F & ?);
      [econstructor; [eassumption | constructor | permute] | simpl; now rewrite C |].
    simpl in F. rewrite C in F. split; [now inversion F | eauto].
  Qed.

  Ltac apart := repeat match goal with
    | H : owns _ (_ :: _) _ |- _ => invert H
    | H : owns _ [] _ |- _ => invert H
    | H : holds _ ?x _ |- _ => lazymatch eval hnf in x with Cell _ _ => invert H end
    end.

  Lemma retain_copies mode name l x out v : among (retains shared) name = true -> is_counted shared l = true ->
    counted_correct mode name [x; out] [Laid l x [] v] [Cell out None] (fun word => [Cell out (Some word); Laid l word [] v]).
  Proof.
    unfold counted_correct, correct. intros N C frozen h mine others _ P O (value & H & within)%Forall_inv. eexists. split; [|exact (fun _ H => H)]. intros m R.
    eexists. split; [exact (fun _ H => H)|]. unfold body_of, bodiless. rewrite N.
    destruct (counted_value _ _ _ _ C H) as (W & copies & E & F & fit). cbn in O. apart.
    destruct (copying _ _ _ _ _ _ _ R F fit) as (next & ? & R');
      [intros c I; rewrite <- E in I; apply within in I; rewrite P, <- app_assoc; auto using in_or_app|].
    destruct (storing shared plain next (value ++ own x :: writable out :: others ++ frozen) out content x) as (after & ? & R'');
      [apply (represents_permuted _ _ _ _ _ R'); cbn [flat_map cells_of]; permute | right; apply in_or_app; simpl; auto |].
    exists x, out, next, after. repeat split; auto. exists (([Word out (Some x)] ++ value ++ [writable out] ++ [own x] ++ []) ++ others).
    split; [|apply (represents_permuted _ _ _ _ _ R''); permute]. exists x. eexists. split; [reflexivity|].
    unfold as_owned, as_lent. cbn [references flat_map]. rewrite C. cbn [flat_map map snd app]. 
    eapply owns_permuted; [repeat (eapply owns_more; [solve [eassumption | now constructor] | | reflexivity]); constructor | permute].
  Qed.

  Lemma release_frees mode name l x v reads : among (retains shared) name = false -> lookup name (releases shared) = Some l ->
    is_counted shared l = true -> counted_correct mode name [x] reads [Laid l x [] v] (fun _ => []).
  Proof.
    unfold counted_correct, correct. intros N L C frozen h mine others _ P O _. eexists. split; [|exact (fun _ H => H)]. intros m R.
    eexists. split; [exact (fun _ H => H)|]. unfold body_of, bodiless. rewrite N, L.
    unfold as_owned in O. cbn [references flat_map] in O. rewrite C in O. cbn in O. apart.
    edestruct counted_value as (_ & copies & E & F & fit); [eassumption..|].
    destruct (dropping shared plain m (others ++ frozen) l x copies) as (depth & after & ? & ?);
      [apply (represents_permuted _ _ _ _ _ R); cbn [flat_map cells_of]; permute | assumption.. |].
    exists x, depth, after. repeat split; auto. exists others. split; [|assumption]. exists x, []. split; [reflexivity | constructor].
  Qed.

  (** * All procedures *)

  Variables (added : table addition) (assumed : list contract) (lemmas : list lemma).
  Let target := extended marked_program added.
  Let contracts := map marked_contract assumed ++ map claim (map marked_lemma lemmas).

  (** For a procedure whose calls the C replaces, whether what it puts there meets the contract. *)
  Definition replaced_well (c : contract) : option bool :=
    if among (retains shared) (subject c) then Some (is_copy c) else do layout <- lookup (subject c) (releases shared); Some (is_free layout c).

  Definition breach_in (l : lemma) : option statement :=
    match replaced_well (claim l), lookup (subject (claim l)) codes with
    | Some true, _ => None
    | None, Some q => refusal_by target plenty (fun c => breach shared plain target contracts c plenty plenty) (marked_lemma l) q
    | _, _ => Some Unreachable
    end.

  (** The first procedure that does not keep the discipline, and the statement at which it fails to. *)
  Definition indiscipline : option (string * statement) := first (fun l => do s <- breach_in l; Some (subject (claim l), s)) lemmas.

  Lemma counted_promise mode w c env result :
    counted_correct mode (subject c) (map (locate env) (passed_places c)) (instantiate env (reads c)) (instantiate env (takes c))
      (fun word => instantiate ((result_word c, word) :: (result_value c, result) :: env) (gives c)) ->
    promise mode target (counted_world w) (marked_contract c) env result.
  Proof.
    unfold promise, counted_correct, correct. intros T frozen h mine others W P. unfold instantiate in *. cbn [marked_contract reads takes gives]. rewrite owned_translated, lent_translated.
    intros O R. apply (runs_weaken _ _ _ _ _ _ _ _ (T frozen h mine others W P O R)). intros [after| |]; auto.
    intros (word & given & ? & ?). exists word, given. now rewrite owned_translated.
  Qed.

  Lemma replacement_sound mode w c n : replaced_well c = Some true -> meets_at mode target (counted_world w) (marked_contract c) n.
  Proof.
    unfold replaced_well. intro H. destruct (among _ _) eqn:N; [|destruct (lookup _ (releases _)) as [layout|] eqn:L; [|easy]].
    - destruct (is_copy _) eqn:C; [|easy]. intros values result _ R. apply counted_promise. set (env := combine _ _) in *. clearbody env.
      cbn [marked_contract means operands] in R. unfold is_copy in C. unfold passed_places.
      destruct (means _), (passed _) as [|x [|out []]]; try easy. destruct (operands _) as [|[|v []] []]; try easy.
      destruct (hd_error (reads _)) as [[| |layout ? ? _v|]|]; try easy. destruct (nth_error (gives _) _) as [[| |? ? ? [|held]|]|]; try easy.
      destruct R as [_ ->]. rewrite !Bool.andb_true_iff, !Bool.negb_true_iff, !same_heaplets_eq in C.
      destruct C as ((((((? & ->) & ->) & ->) & [A [B _]%Bool.orb_false_elim]%Bool.orb_false_elim) & D) & K).
      cbn [instantiate map translate option_map locate lookup]. rewrite A, B, D, String.eqb_refl. simpl in K.
      destruct (String.eqb held (result_value _)); [|destruct (String.eqb_spec held v) as [->|]; [|easy]]; now apply retain_copies.
    - destruct (is_free _ _) eqn:C; [|easy]. intros values result _ _. apply counted_promise. unfold is_free in C. unfold passed_places.
      destruct (passed _) as [|x []]; try easy. destruct (hd_error _) as [[]|]; try easy. destruct (gives _); [|easy].
      apply andb_prop in C as [? ->%same_heaplets_eq]. now apply release_frees.
  Qed.

  Lemma breach_in_sound mode w l n : breach_in l = None ->
    (forall c m, In c contracts -> precedes c m (marked_contract (claim l)) n -> meets_at mode target (counted_world w) c m) ->
    meets_at mode target (counted_world w) (marked_contract (claim l)) n.
  Proof.
    unfold breach_in. intros H IH. destruct (replaced_well _) as [[]|] eqn:W; [now apply replacement_sound | discriminate H |]. unfold replaced_well in W.
    destruct (among _ _) eqn:N; [discriminate W|]. destruct (lookup _ (releases _)) eqn:L; [discriminate W|]. clear W.
    destruct (lookup _ codes) as [q|] eqn:F; [|discriminate H].
    apply (refusal_by_sound _ (map marked_contract assumed) (map marked_lemma lemmas) _ mode (counted_world w) _
      (counted_exec shared plain codes in_c) _ _ n) in H; [| | exact IH].
    - unfold meets_at, promise, correct. intros values result size R frozen h mine others W P O B. eexists. split; [|exact (fun _ H => H)]. intros m M.
      eexists. split; [exact (fun _ H => H)|]. unfold body_of. cbn [marked_contract subject]. rewrite N, L, F.
      exact (H values result size R frozen h mine others W P O B m M).
    - intros * (? & ? & ?). now apply breach_sound.
  Qed.

  Definition stated_counted w mode index : Prop := stated_at mode marked_program added (counted_world w) (map marked_lemma lemmas) index.

  Theorem certify_counted w : misrewritten p added = None -> indiscipline = None ->
    forallb (is_foreign marked_program added) (map marked_contract assumed) && forallb (fun l => shows_result (claim l)) (map marked_lemma lemmas) = true ->
    Forall (fun c => match replaced_well c with Some true => True | _ => stated Strict marked_program (counted_world w) (marked_contract c) end) assumed ->
    forall mode index, stated_counted w mode index.
  Proof.
    intros both V%first_none [F S]%andb_prop A mode index. unfold stated_counted, stated_at. destruct (nth_error _ _) eqn:N; [|exact I]. apply nth_error_In in N.
    change (misrewritten marked_program added = None) in both. apply first_none in both.
    rewrite forallb_forall in F, S. rewrite Forall_forall in *.
    apply (stated_in_source _ _ _ plenty); [apply both; destruct mode; simpl; auto | auto |]. apply meets_stated. intro n.
    apply (by_precedence (map marked_contract assumed) (map marked_lemma lemmas)); [|auto using in_or_app, in_map].
    intros c m [(k & <- & member)%in_map_iff|(? & <- & (k & <- & member)%in_map_iff)%in_map_iff]%in_app_or IH.
    - specialize (A _ member). destruct (replaced_well k) as [[]|] eqn:W; [now apply replacement_sound | ..];
        apply stated_meets, stated_extended; auto using in_map.
    - apply breach_in_sound; [|exact IH]. specialize (V _ member). now destruct (breach_in k).
  Qed.
End Counted.

Ltac keep_discipline :=
  tryif abstract (vm_cast_no_check (@eq_refl (option (string * statement)) None)) then idtac else (
    vm_compute;
    lazymatch goal with |- Some (?name, ?s) = None => fail "the procedure" name "is wrong where blocks are shared, at" s end).
