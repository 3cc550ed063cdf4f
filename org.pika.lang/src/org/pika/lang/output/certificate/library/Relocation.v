(** A contract holds wherever its result cell lies. So that cell may be a variable of the callee, which the caller then copies. *)
From Pika Require Export Checker Entries.

Definition places_in (x : heaplet place) : list place :=
  match x with
  | Cell address held => address :: match held with Some v => [v] | None => [] end
  | Block address _ => [address]
  | Laid _ root links held => root :: held :: links
  | Within _ _ held => [held]
  end.

Definition avoids (out : string) (p : place) : bool := match p with Named x _ => negb (String.eqb x out) | _ => true end.
Definition is_cell_at (out : string) (x : heaplet place) : bool := match x with Cell (Named y O) _ => String.eqb y out | _ => false end.

(** The last parameter is the address of one cell, and the contract has no other use for it. *)
Definition relocatable (c : contract) (p : prototype) : bool :=
  let count := length (passed_on p) in
  Nat.eqb (length (passed c)) (count + cells_for (yields p)) &&
  match yields p, skipn count (passed c) with
  | Nothing, _ => true
  | y, [out] =>
      match extract (is_cell_at out) (takes c), extract (is_cell_at out) (gives c) with
      | Some (Cell _ first, taken), Some (Cell _ (Some last), given) =>
          let inputs := map (fun x => Named x 0) (firstn count (passed c)) in
          forallb (avoids out) (Named (result_word c) 0 :: Named (result_value c) 0 :: last :: inputs ++ Contracts.operands c) &&
          forallb (fun x => forallb (avoids out) (places_in x)) (Cell last first :: reads c ++ taken ++ given) &&
          match y, first with
          | Over i _, Some (Named x O) => match nth_error inputs i with Some (Named z _) => String.eqb x z | _ => false end
          | Over _ _, _ => false
          | _, _ => true
          end
      | _, _ => false
      end
  | _, _ => false
  end.

Definition alike_but (out : string) (env other : table value) : Prop := forall x, String.eqb x out = false -> lookup x other = lookup x env.

Lemma locate_alike out env other p : alike_but out env other -> avoids out p = true -> locate other p = locate env p.
Proof. destruct p; simpl; [easy|]. now intros A ->%Bool.negb_true_iff%A. Qed.

Lemma all_locate_alike out env other ps : alike_but out env other -> forallb (avoids out) ps = true -> map (locate other) ps = map (locate env) ps.
Proof. rewrite forallb_forall. intros. apply map_ext_in. eauto using locate_alike. Qed.

Lemma instantiate_alike out env other xs : alike_but out env other -> forallb (fun x => forallb (avoids out) (places_in x)) xs = true ->
  instantiate other xs = instantiate env xs.
Proof.
  rewrite forallb_forall. intros A H. apply map_ext_in. intros x E%H%(all_locate_alike _ _ _ _ A). destruct x as [? []| | |]; simpl in *; congruence.
Qed.

Lemma rebinding out a : forall keys values, length values = length keys -> exists others, length others = length keys /\
  alike_but out (combine keys values) (combine keys others) /\ (In out keys -> lookup out (combine keys others) = Some a).
Proof.
  induction keys as [|key keys IH]; intros [|v values] L; try discriminate; [now exists []|]. injection L as L. destruct (IH _ L) as (others & ? & A & ?).
  exists ((if String.eqb out key then a else v) :: others). simpl. split; [congruence|]. split.
  - intros x apart. simpl. destruct (String.eqb_spec x key); [subst; now rewrite String.eqb_sym, apart | auto].
  - destruct (String.eqb_spec out key); intuition congruence.
Qed.

Lemma clear_above memory : exists base, forall i, unused (block_of base i) memory.
Proof.
  enough (exists bound, forall block, (bound <= block)%N -> unused block memory) as [base H] by (exists base; intro; apply H; unfold block_of; lia).
  induction memory as [|c memory [bound IH]]; [now exists 0%N|].
  exists (N.max bound match address_of c with Address block _ => N.succ block | _ => 0%N end).
  intros block ? d offset [<-|member]; [intro E; rewrite E in *; lia | apply IH; [lia | assumption]].
Qed.

Lemma owns_extracted layouts env out xs x others h : extract (is_cell_at out) xs = Some (x, others) ->
  exists held, x = Cell (Named out 0) held /\
    (owns layouts (instantiate env xs) h <->
     exists a b, holds layouts (translate (locate env) x) a /\ owns layouts (instantiate env others) b /\ Permutation h (a ++ b)).
Proof.
  intros (C & front & back & -> & ->)%extract_split. unfold is_cell_at in C. follow C. equate_names. eexists. split; [reflexivity|].
  unfold instantiate. rewrite !map_app. split; [apply owns_middle|]. intros (a & b & ? & (u & v & U & ? & ?)%owns_split & ?).
  apply (owns_permuted _ _ (u ++ a ++ v)); [apply owns_join; [|econstructor]; eauto | permute].
Qed.

Section Relocation.
  Variables (m : machine) (vocabulary : table sense) (procedures : table procedure) (outside : behaviour).
  Hypothesis law : speaks m procedures outside vocabulary.
  Variables (mode : strictness) (source : program) (w : surroundings) (c : contract) (p : prototype) (measure : nat).
  Hypothesis movable : relocatable c p = true.

  Theorem relocated : meets_with mode source w (fun arguments frozen h P =>
    let inputs := firstn (length (passed_on p)) arguments in
    let outs := skipn (length (passed_on p)) arguments in
    exists old rest base Q,
      let own := if Nat.eqb (cells_for (yields p)) 1 then [slot_of base 0] else [] in
      Permutation h (result_cells outs old ++ rest) /\ begins p inputs old /\ length inputs = length (passed_on p) /\
      (forall i, unused (block_of base i) (rest ++ frozen)) /\
      (forall call, meets_with mode source w call c measure -> call (inputs ++ own) frozen (result_cells own old ++ rest) Q) /\
      forall ends lent given answers, attains m own frozen rest Q ends lent given answers -> attains m outs frozen rest P ends lent given answers) c measure.
  Proof.
    intros values result L env R frozen h mine others arguments W M O B. cbv zeta. set (count := length (passed_on p)).
    apply andb_prop in movable as [size%Nat.eqb_eq H]. fold count in size, H.
    assert (length (firstn count arguments) = count) by (apply firstn_length_le; unfold arguments, passed_places; rewrite !map_length; lia).
    destruct (Nat.eqb (cells_for (yields p)) 1) eqn:returns.
    2: { destruct (yields p) eqn:Y; try discriminate. assert (length arguments = count) by (unfold arguments, passed_places; rewrite !map_length; simpl in *; lia).
      rewrite firstn_all2, skipn_all2 by lia. destruct (clear_above (h ++ frozen)) as [base ?]. eexists (Some (Int 0)), h, base, _.
      unfold begins. rewrite Y, app_nil_r. repeat split; auto; [|intros * X; exact X]. intros call K. now apply (K values result L R frozen h mine others). }
    destruct (skipn count (passed c)) as [|out []] eqn:last; [destruct (yields p); discriminate | | destruct (yields p); discriminate].
    destruct (extract _ (takes c)) as [[x taken]|] eqn:T; [|destruct (yields p); discriminate].
    destruct (extract _ (gives c)) as [[y given]|] eqn:G; [|destruct (yields p); [discriminate | destruct x; discriminate H..]].
    pose proof (fun env h => owns_extracted (layouts source) env _ _ _ _ h T) as takes. destruct (takes env mine) as (first & -> & E). apply E in O as (a & b & A & O' & ?). clear E.
    pose proof (fun env h => owns_extracted (layouts source) env _ _ _ _ h G) as gives. destruct (gives [] []) as ([final|] & -> & _); [|destruct (yields p); discriminate].
    set (inputs := map (fun x => Named x 0) (firstn count (passed c))) in *.
    assert (forallb (avoids out) (Named (result_word c) 0 :: Named (result_value c) 0 :: final :: inputs ++ Contracts.operands c) = true /\
      forallb (fun x => forallb (avoids out) (places_in x)) (Cell final first :: reads c ++ taken ++ given) = true /\
      forall v, first_content (Int 0) (yields p) (map (locate env) inputs) = Some v -> option_map (locate env) first = Some v) as (words & cells & begun).
    { destruct (yields p); try discriminate; apply andb_prop in H as [[? ?]%andb_prop start]; repeat split; try easy.
      follow start. equate_names. cbn [first_content]. rewrite nth_error_map, Heqo0. apply nth_error_In, in_map_iff in Heqo0 as (? & [= -> <-] & _). easy. }
    clear H. cbn [forallb] in words, cells. rewrite !forallb_app in *. conjuncts.
    assert (passed_places c = inputs ++ [Named out 0]) as split by (unfold passed_places; now rewrite <- (firstn_skipn count (passed c)), last, map_app).
    assert (firstn count arguments = map (locate env) inputs) as -> by (unfold arguments, passed_places; now rewrite !firstn_map).
    assert (skipn count arguments = [locate env (Named out 0)]) as -> by (unfold arguments, passed_places; now rewrite !skipn_map, last).
    set (target := locate env (Named out 0)) in *. destruct (clear_above ((b ++ others) ++ frozen)) as [base clear]. set (own := slot_of base 0).
    assert (exists old, a = [Word target old] /\ (forall v, option_map (locate env) first = Some v -> old = Some v) /\
      holds (layouts source) (Cell own (option_map (locate env) first)) [Word own old]) as (old & -> & ? & A').
    { cbn [translate] in A. fold target in A. clearbody target. destruct (option_map _ first); invert A; eexists; repeat split; (easy || now constructor). }
    destruct (rebinding out own _ _ L) as (moved & L' & alike & at_own). fold env in alike. set (other := combine (Contracts.names c) moved) in *.
    assert (here : lookup out other = Some own).
    { apply at_own, in_or_app. left. rewrite <- (firstn_skipn count (passed c)), last. auto with datatypes. }
    assert (there : locate other (Named out 0) = own) by (simpl; now rewrite here).
    eexists old, (b ++ others), base, _. split; [simpl in *; permute|]. split; [unfold begins; auto|]. split; [unfold inputs; rewrite !map_length, firstn_length_le; lia|].
    split; [easy|]. split.
    - intros call K. assert (E : map (locate other) (passed_places c) = map (locate env) inputs ++ [own]).
      { rewrite split, map_app, (all_locate_alike _ _ _ _ alike) by assumption. cbn [map]. now rewrite there. }
      fold own. rewrite <- E. apply (K moved result L') with (mine := Word own old :: b) (others := others); fold other.
      + now rewrite (all_locate_alike _ _ _ _ alike).
      + unfold arguments in W. rewrite split, map_app in W. rewrite E. rewrite forallb_app in *. conjuncts. now apply Bool.andb_true_iff.
      + reflexivity.
      + destruct (takes other (Word own old :: b)) as (? & _ & ->). exists [Word own old], b. rewrite (instantiate_alike _ _ _ _ alike) by assumption.
        split; [|easy]. cbn [translate]. rewrite there. destruct first; [|easy]. cbn [option_map places_in forallb] in *. conjuncts. now rewrite (locate_alike _ _ _ _ alike).
      + now rewrite (instantiate_alike _ _ _ _ alike).
    - fold own other. intros ends lent kept answers K world memory variables more S V stands. destruct (K _ _ _ _ S V stands) as (o & ? & C). exists o. split; [easy|].
      destruct o as [d later|]; [|destruct C as (e & C); exists e; now destruct e]. destruct C as (v & changed & after & ? & ? & stands' & Q & word & h' & Q' & O'').
      exists v, changed, (Word target (Some v) :: changed ++ variables). repeat (split; [easy|]). exists word.
      set (final_env := fun e => (result_word c, word) :: (result_value c, result) :: e).
      assert (alike' : alike_but out (final_env env) (final_env other)) by (intros z ?; simpl; now rewrite alike).
      assert (same : forall e, locate (final_env e) (Named out 0) = locate e (Named out 0)).
      { intro e. simpl in *. rewrite !(String.eqb_sym out). destruct (String.eqb (result_word c) out); [discriminate|]. destruct (String.eqb (result_value c) out); [discriminate | reflexivity]. }
      destruct (gives (final_env other) h') as (? & _ & E). destruct (proj1 E O'') as (cell & rest & F & G' & ?). clear E. cbn [translate option_map] in F.
      rewrite same, there, (locate_alike _ _ _ _ alike') in F by assumption. rewrite (instantiate_alike _ _ _ _ alike') in G' by assumption.
      inversion F as [? ? whole| | | | |]; subst cell.
      destruct (only_word after own (Some v) (changed ++ variables) (Some (locate (final_env env) final)) (rest ++ others) Q) as [[= <-] ?]; [|simpl in *; permute|].
      { intros ? [member|member]%in_app_or ->.
        - apply (stands_orderly _ _ _ _ law) in stands' as [even _]. specialize (even (Word own (Some (locate (final_env env) final))) ltac:(auto with datatypes)).
          simpl in even. now rewrite block_odd in even.
        - eapply (clear 0%N _ 0%nat); [apply in_or_app; left; rewrite S; apply in_or_app; right; exact member | reflexivity]. }
      exists (Word target (Some (locate (final_env env) final)) :: rest). split; [simpl; permute|].
      destruct (gives (final_env env) (Word target (Some (locate (final_env env) final)) :: rest)) as (? & _ & E). apply E.
      exists [Word target (Some (locate (final_env env) final))], rest. split; [|easy]. cbn [translate option_map]. rewrite same. now constructor.
  Qed.
End Relocation.
