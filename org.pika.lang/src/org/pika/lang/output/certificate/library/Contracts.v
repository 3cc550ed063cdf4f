(** The contracts of procedures, and the order in which they may rely on one another. *)
From Pika Require Export State Accumulators.

(** How a procedure's result follows from its operands. Copies, conversions, relinks and frees [Keep] their value. *)
Inductive meaning := Compute (name : string) | Accumulate (m : monoid) (name : string) | Keep.

(** A procedure whose [rank] is above zero may hand its whole task to one of a lower rank. *)
Record contract := Contract {
  subject : string;
  passed : list string;
  logical : list string;
  means : meaning;
  operands : list place;
  result_value : string;
  result_word : string;
  reads : list (heaplet place);
  takes : list (heaplet place);
  gives : list (heaplet place);
  rank : nat }.

Definition names (c : contract) : list string := passed c ++ logical c.
Definition is_helper (c : contract) : bool := match means c with Keep => true | _ => false end.
Definition first_operand (c : contract) : place := hd (Literal 0) (operands c).
Definition passed_places (c : contract) : list place := map (fun x => Named x 0) (passed c).

Record program := Program { functions : table function; layouts : table layout; procedures : table procedure }.

(** The functions that are supplied in C: what they compute, and how they treat memory. *)
Record surroundings := Surroundings { foreign : string -> list value -> option value; outside : behaviour }.

Fixpoint size (v : value) : nat := match v with Data _ fields => S (list_sum (map size fields)) | _ => 0 end.

Lemma size_field v c fields : In v fields -> (size v < size (Data c fields))%nat.
Proof. simpl. induction fields; simpl; intros []; subst; intuition lia. Qed.

Lemma run_monotone mode (less more : string -> list value -> option value) :
  (forall name values v, less name values = Some v -> more name values = Some v) ->
  forall b env v, run mode less env b = Some v -> run mode more env b = Some v.
Proof. intros grows b. induction b; simpl; intros env v H; auto; follow H; auto. erewrite grows; eauto. Qed.

Section Contracts.
  Variables (mode : strictness) (p : program) (w : surroundings).
  Notation evaluate := (evaluate mode (functions p) (foreign w)).

  Lemma evaluate_deeper depth : forall name values v,
    evaluate depth name values = Some v -> evaluate (S depth) name values = Some v.
  Proof.
    induction depth as [|depth IH]; [discriminate|]. intros name values v H. simpl in H.
    remember (S depth) as deeper. simpl. destruct (lookup _ _); [|assumption].
    destruct (run _ _ _ _) eqn:R in H; [|discriminate]. now rewrite (run_monotone _ _ _ IH _ _ _ R).
  Qed.

  Lemma evaluate_body depth name values v f : evaluate depth name values = Some v -> lookup name (functions p) = Some f ->
    exists less, depth = S less /\ run mode (evaluate less) (combine (parameters f) values) (definition f) = Some v
      /\ fits (result_sort f) v = true.
  Proof. destruct depth; [discriminate|]. simpl. intros H F. rewrite F in H. follow H. invert H. eauto. Qed.

  Lemma evaluate_unfolds depth name values v f : evaluate depth name values = Some v -> lookup name (functions p) = Some f ->
    run mode (evaluate depth) (combine (parameters f) values) (definition f) = Some v.
  Proof.
    intros H F. destruct (evaluate_body _ _ _ _ _ H F) as (less & -> & R & _).
    exact (run_monotone _ _ _ (evaluate_deeper less) _ _ _ R).
  Qed.

  (** [measure] is the depth of the evaluation, or the size of the value that is kept. *)
  Definition related (measure : nat) (m : meaning) (values : list value) (result : value) : Prop :=
    match m, values with
    | Compute name, _ => evaluate measure name values = Some result
    | Accumulate m name, total :: others =>
        in_range total /\ exists v, evaluate measure name others = Some v /\ result = onto m total v
    | Keep, [v] => size v = measure /\ result = v
    | _, _ => False
    end.

  Definition promise (c : contract) (env : table value) (result : value) : Prop :=
    correct mode (procedures p) (outside w) (layouts p) (subject c) (map (locate env) (passed_places c))
      (instantiate env (reads c)) (instantiate env (takes c))
      (fun word => instantiate ((result_word c, word) :: (result_value c, result) :: env) (gives c)).

  Definition meets_at (c : contract) (measure : nat) : Prop := forall values result,
    length values = length (names c) ->
    related measure (means c) (map (locate (combine (names c) values)) (operands c)) result ->
    promise c (combine (names c) values) result.

  Definition meets (c : contract) : Prop := forall measure, meets_at c measure.

  (** The same as [meets], with one quantifier for each variable, as the theorems of a certificate state it. *)
  Fixpoint for_all (count : nat) (claim : list value -> Prop) : Prop :=
    match count with O => claim [] | S less => forall v, for_all less (fun others => claim (v :: others)) end.

  Definition stated (c : contract) : Prop := for_all (length (names c)) (fun values =>
    let env := combine (names c) values in
    match means c, operands c with
    | Compute name, _ =>
        forall result, evaluates mode (functions p) (foreign w) name (map (locate env) (operands c)) result -> promise c env result
    | Keep, [kept] => promise c env (locate env kept)
    | _, _ => meets c
    end).

  Lemma for_all_lists count : forall claim, for_all count claim <-> forall values, length values = count -> claim values.
  Proof.
    induction count as [|count IH]; simpl; intro claim; split.
    - now intros ? [] ?.
    - auto.
    - intros H [|v values] [= L]. exact (proj1 (IH _) (H v) _ L).
    - intros H v. apply IH. intros. apply H. simpl. congruence.
  Qed.

  Lemma meets_stated c : meets c -> stated c.
  Proof.
    intro M. apply for_all_lists. intros values L. pose proof (fun measure result => M measure values result L) as H.
    cbv zeta. destruct (means c); [intros ? [? ?]; eauto | assumption |].
    destruct (operands c) as [|? []]; auto. eapply H. simpl. eauto.
  Qed.

  Lemma stated_meets c : stated c -> meets c.
  Proof.
    intros S measure values result L R. pose proof (proj1 (for_all_lists _ _) S _ L) as H. cbv beta zeta in H.
    assert (direct : meets c -> promise c (combine (names c) values) result) by (intro M; now apply (M measure)).
    destruct (means c); [apply H; now exists measure | auto |].
    destruct (operands c) as [|? []]; auto. now destruct R as [_ ->].
  Qed.
End Contracts.
