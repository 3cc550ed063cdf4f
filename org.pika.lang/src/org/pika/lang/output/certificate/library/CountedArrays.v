(** A primitive whose contract has the right form meets it in counted memory, so the corollaries need not assume it. *)
From Pika Require Export Performing Counted Spelling.

Local Close Scope pika_scope.
Local Close Scope string_scope.
Local Strategy transparent [correct].

Section Arrays.
  Variables (shared : sharing) (p : program) (codes : table procedure) (qs : table primitive).
  Variable supplied : string -> list value -> memory -> promised -> Prop.
  Notation plain := (layouts p).

  Definition is_plain (j : item) : bool := match j with Words | Narrow _ _ => true | _ => false end.
  Definition same_place (a b : place) : bool := if place_dec a b then true else false.
  Definition has_heaplet (all : list (heaplet place)) x : bool := if in_dec (heaplet_dec place_dec) x all then true else false.

  Definition shows (q : primitive) (i : item) (all : list (heaplet place)) (kind : part) (w v : place) : bool :=
    match kind, i with
    | Scalar, _ | Item, Words => same_place w v
    | Item, Narrow least most => same_place w v && has_heaplet all (Within least most v)
    | Item, Nested l => has_heaplet all (Laid l w [] v)
    | Items, _ => has_heaplet all (Laid (array_layout q) w [] v)
    | Other, _ => existsb (fun '(l, _) => match lookup l plain with Some (ArrayOf j) => is_plain j && has_heaplet all (Laid l w [] v) | _ => false end) plain
    | _, _ => false
    end.

  Fixpoint all_shown q i all (kinds : list (part * bool)) (ws vs : list place) : bool :=
    match kinds, ws, vs with
    | [], [], [] => true
    | k :: kinds, w :: ws, v :: vs => shows q i all (fst k) w v && all_shown q i all kinds ws vs
    | _, _, _ => false
    end.

  Definition layout_dec (a b : layout) : {a = b} + {a <> b}.
  Proof. repeat (apply string_dec || apply Z.eq_dec || apply (heaplet_dec place_dec) || decide equality). Defined.

  Definition fits_contract (q : primitive) (i : item) (kinds : list (part * bool)) (kind : part) (c : contract) (out : string) xs : bool :=
    let given := removelast (passed_places c) in
    let values := skipn (length (constants q)) (operands c) in
    let word := Named (result_word c) 0 in let value := Named (result_value c) 0 in
    is_counted shared (array_layout q) && forallb (countable shared plain) xs
    && forallb (fun n => match i with Words => true | Narrow least most => (least <=? n) && (n <=? most) | _ => false end) (constants q)
    && all_shown q i (reads c ++ takes c) kinds given values
    && negb (among [result_word c; result_value c] out) && negb (String.eqb (result_value c) (result_word c))
    && (if list_eq_dec place_dec (passed_places c) (given ++ [Named out 0]) then true else false)
    && (if list_eq_dec place_dec (operands c) (map Literal (constants q) ++ values) then true else false)
    && pairwise (fun r s => String.eqb (fst r) (fst s) && same_place (snd r) (snd s)) (references shared xs) (consumed shared q i kinds given)
    && same_heaplets (gives c)
         match result_layout q i kind with Some l => [Cell (Named out 0) (Some word); Laid l word [] value] | None => [Cell (Named out 0) (Some value)] end
    && match kind, lookup (pair_layout q) plain with
       | Pair, Some l => is_counted shared (pair_layout q) && if layout_dec l (pair_form q i) then true else false
       | Pair, None => false
       | _, _ => true
       end.

  Definition is_primitive (c : contract) : bool :=
    match lookup (subject c) qs, means c, extract (fun x => match x with Cell _ _ => true | _ => false end) (takes c) with
    | Some q, Compute name, Some (Cell (Named out O) None, xs) =>
        match lookup (array_layout q) plain, signature_of q, lookup (row_name q) primitives,
              lookup name (functions p), lookup (subject c) codes, replaced_well shared c with
        | Some (ArrayOf i), Some (kinds, kind), Some _, None, None, None => String.eqb name (row_name q) && fits_contract q i kinds kind c out xs
        | _, _, _, _, _, _ => false
        end
    | _, _, _ => false
    end.

  Lemma shown_evident q i all env h : Forall (readable (marked shared plain) h) (instantiate env all) -> forall kinds ws vs,
    forallb whole (map (locate env) ws) = true -> all_shown q i all kinds ws vs = true ->
    length (map (locate env) ws) = length kinds /\
    Forall2 (fun '(k, w) => evident shared plain q i h (fst k) w) (combine kinds (map (locate env) ws)) (map (locate env) vs).
  Proof.
    intro R. assert (has : forall x, has_heaplet all x = true -> readable (marked shared plain) h (translate (locate env) x)).
    { unfold has_heaplet. intros x H. destruct (in_dec _ _ _); [|easy]. rewrite Forall_forall in R. now apply R, in_map. }
    assert (same : forall a b, same_place a b = true -> a = b) by (unfold same_place; intros a b; now destruct (place_dec a b)).
    induction kinds as [|[kind moved] kinds IH]; intros [|w ws] [|v vs]; try discriminate; [now repeat constructor|].
    intros [W Ws]%andb_prop [S Ss]%andb_prop. destruct (IH _ _ Ws Ss). split; [simpl; now f_equal|]. constructor; [|assumption]. clear - S W has same.
    destruct kind; cbn [fst evident shows] in *.
    - now apply same in S as <-.
    - exists (locate env w, locate env v). unfold good. destruct i; cbn [item_word item_below fst snd]; try discriminate.
      + now apply same in S as <-.
      + apply andb_prop in S as [<-%same ?%has]. repeat split; auto.
      + apply has in S. repeat split; auto. destruct S as (? & S & _). now inversion S.
    - exact (has _ S).
    - apply existsb_exists in S as ([l ?] & _ & S). destruct (lookup l plain) as [[|j]|] eqn:L; try discriminate.
      apply andb_prop in S as [? ?%has]. exists l, j. now destruct j.
    - discriminate.
  Qed.

  Lemma consumed_located q i env kinds : forall ws,
    consumed shared q i kinds (map (locate env) ws) = map (fun r => (fst r, locate env (snd r))) (consumed shared q i kinds ws).
  Proof.
    unfold consumed. induction kinds as [|[kind moved] kinds IH]; intros [|w ws]; auto. cbn [map combine flat_map]. rewrite IH, map_app. f_equal.
    destruct kind, moved, i; auto. simpl. now destruct (is_counted _ _).
  Qed.

  Notation in_c := (with_primitives shared plain qs supplied).

  Theorem primitive_stated w c : all_regular shared plain = true -> is_primitive c = true ->
    stated Strict (marked_program shared p) (counted_world shared p codes in_c w) (marked_contract shared c).
  Proof.
    intros regular H. apply meets_stated. intros depth values result _ E. apply (counted_promise shared p codes in_c [] Strict).
    set (env := combine _ _) in *. clearbody env. cbn [marked_contract means operands] in E. unfold is_primitive in H.
    destruct (lookup _ qs) as [q|] eqn:Q, (means c) as [name| |]; try discriminate H.
    destruct (extract _ _) as [[[[|out []] []| | |] xs]|] eqn:X; try discriminate H. apply extract_split in X as (_ & before & after & T & X).
    destruct (lookup (array_layout q) _) as [[|i]|] eqn:A; try discriminate H. destruct (signature_of q) as [[kinds kind]|] eqn:S; [|discriminate H].
    destruct (lookup _ primitives) as [row|] eqn:Row; [|discriminate H]. destruct (lookup name _) eqn:F; [discriminate H|].
    destruct (lookup _ codes) eqn:C; [discriminate H|]. unfold replaced_well in H.
    destruct (among _ _) eqn:N; [discriminate H|]. destruct (lookup _ (releases _)) eqn:L; [discriminate H|].
    apply andb_prop in H as [->%String.eqb_eq H]. unfold fits_contract in H. set (given := removelast _) in H. set (vs := skipn _ _) in H. clearbody given vs.
    rewrite !Bool.andb_true_iff, !Bool.negb_true_iff, same_heaplets_eq in H.
    destruct H as ((((((((((counted & Cs) & K) & shown) & [O1 [O2 _]%Bool.orb_false_elim]%Bool.orb_false_elim) & apart) & passing) & ops) & refs) & ->) & pair).
    destruct (list_eq_dec _ (passed_places c) _) as [->|]; [|easy]. destruct (list_eq_dec _ (operands c) _) as [ops'|]; [|easy]. rewrite ops' in E.
    unfold counted_correct, correct. rewrite map_app, forallb_app. intros frozen h mine others [W Wout]%andb_prop P O R.
    eexists. split; [|exact (fun _ H => H)]. intros m M. eexists. split; [exact (fun _ H => H)|].
    unfold body_of, bodiless, with_primitives. rewrite N, L, C, Q. exists i. split; [assumption|].
    destruct (shown_evident q i (reads c ++ takes c) env (h ++ frozen)) with (2 := W) (3 := shown) as [? ?].
    { unfold instantiate. rewrite map_app. apply Forall_app. split.
      - apply Forall_app in R as [R _]. eapply Forall_impl, R. intro. apply readable_more. intros x ?. rewrite P, <- app_assoc. auto using in_or_app.
      - apply owns_readable with (memory := h ++ frozen), Forall_app in O as [[O _]%Forall_app _]; [exact O|]. intros x ?. rewrite P. auto using in_or_app. }
    rewrite T in O. unfold instantiate in O. rewrite map_app in O. apply owned_apart in O as (a & ? & Oa & (one & b & Oc & Ob & ?)%(owned_apart _ _ [_]) & ?).
    apply owns_first in Oc as (? & ? & C1 & (? & ? & C2 & C3 & ?)%owns_first & ?). invert C3. invert C1. invert C2.
    apply (primitive_performs shared plain regular q i A counted (h ++ frozen) m kinds kind row _ (map (locate env) vs) result
      (instantiate env (before ++ after)) (a ++ b) _ content (others ++ frozen)); auto.
    - intros ->. destruct (lookup (pair_layout q) _); [|easy]. apply andb_prop in pair as [? ?]. now destruct (layout_dec _ _) as [->|].
    - apply Forall_forall. intros n fit%(proj1 (forallb_forall _ _) K). exists (Int n, Int n). unfold good. clear - fit.
      destruct i; try easy; repeat constructor. exists []. split; [constructor; simpl; lia | easy].
    - destruct depth; [discriminate E|]. cbn [related evaluate marked_program functions] in E. unfold Language.supplied in E.
      rewrite F, Row, map_app, map_map in E. cbn [locate] in E. change (fun x => Int x) with Int in E. intro whole. now rewrite whole in E.
    - rewrite forallb_forall in *. intros ? (y & <- & ?)%in_map_iff. replace (countable _ _ _) with (countable shared plain y) by (now destruct y). auto.
    - unfold instantiate. rewrite references_translated, consumed_located. eapply pairwise_map, refs. unfold same_place.
      intros r s [->%String.eqb_eq ?]%andb_prop. now destruct (place_dec _ _) as [->|].
    - unfold instantiate. rewrite map_app. apply owned_apart. eauto.
    - cbn [locate] in *. permute.
    - intros word last [Wword D]. cbn [map] in Wout. apply andb_prop in Wout as [Wout _]. set (at_out := locate env (Named out 0)) in *.
      assert (located : forall a b, locate ((result_word c, a) :: (result_value c, b) :: env) (Named out 0) = at_out) by (intros; simpl; now rewrite O1, O2).
      assert (cell : forall l, owns l (as_owned shared Int [Cell at_out (Some word)]) [Word at_out (Some word); writable at_out])
        by (intro; eapply owns_permuted; [repeat (eapply owns_more; [now constructor | | reflexivity]); constructor | reflexivity]).
      destruct (result_layout q i kind) as [l|] eqn:RL; cbn [instantiate map translate option_map].
      + destruct D as (all & Hall & D). exists (([Word at_out (Some word); writable at_out] ++ all ++ tokens shared [Laid l word [] result]) ++ others).
        split; [|apply (represents_permuted _ _ _ _ _ D); permute]. exists word. eexists. split; [reflexivity|].
        rewrite located. cbn [locate lookup]. rewrite apart, !String.eqb_refl, !shift_zero. apply (owned_apart _ _ [_] [_]). do 2 eexists. split; [apply cell|]. split; [|reflexivity].
        apply (values_owned _ _ regular); [|exists all; split; [econstructor; [eassumption | constructor | now rewrite app_nil_r] | reflexivity]].
        pose proof (items_regular _ _ regular _ _ A counted) as fine. clear - RL pair counted fine. cbn [forallb]. rewrite Bool.andb_true_r.
        destruct kind; simpl in RL; try discriminate; [destruct i; invert RL; exact fine | invert RL; simpl; now rewrite counted |].
        invert RL. cbn [countable]. destruct (lookup _ plain); [|easy]. now apply andb_prop in pair as [-> _].
      + destruct D as [-> D]. exists ([Word at_out (Some result); writable at_out] ++ others). split; [|exact D]. exists result. eexists. split; [reflexivity|].
        rewrite located. cbn [locate lookup]. rewrite apart, !String.eqb_refl, !shift_zero. apply cell.
  Qed.

  Lemma primitive_if_kept w c : all_regular shared plain = true -> is_primitive c = true ->
    match replaced_well shared c with
    | Some true => True
    | _ => stated Strict (marked_program shared p) (counted_world shared p codes in_c w) (marked_contract shared c)
    end.
  Proof. intros. destruct (replaced_well _ _) as [[]|]; auto using primitive_stated. Qed.
End Arrays.

Ltac performed regular :=
  apply Forall_cons; [apply primitive_if_kept; [exact regular | vm_compute; reflexivity]|].
