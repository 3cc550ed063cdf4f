(** Checks all procedures of a file, and ties their proofs together by induction. *)
From Coq Require Import Wf_nat.
From Pika Require Export Soundness.

Record lemma := Derived { claim : contract; plan : inlining; argument : derivation }.

Section Checker.
  Variables (p : program) (assumed : list contract) (lemmas : list lemma) (fuel : nat).

  Let contracts := assumed ++ map claim lemmas.

  Definition unfolding (st : state) (name : string) (atoms : list atom) (how : inlining) : option state :=
    do f <- lookup name (functions p);
    Some (resuming st (latest st) [Frame None (definition f) (combine (parameters f) atoms) how] atoms).

  (** Sets the Pika function going, in a state whose latest atom stands for its result. *)
  Definition starting (st : state) (c : contract) (how : inlining) : option state :=
    match means c, map (resolve (given st)) (operands c), rank c with
    | Compute name, atoms, O => unfolding st name atoms how
    | Compute name, atoms, _ => Some (knowing st (add (facts st) (Gives (latest st) name atoms)))
    | Accumulate m name, total :: atoms, O =>
        let neutral := Is total (Binary (operator_of m)) [total; Number (unit_of m)] in
        unfolding (knowing st (add (facts st) neutral)) name atoms how
    | Keep, [v], _ => Some (resuming st v [] [])
    | _, _, _ => None
    end.

  Definition initial (c : contract) (formal : list string) : state :=
    let env := combine (names c) (symbols 1 (length (names c))) in
    let inputs := combine formal (map (resolve env) (passed_places c)) in
    let under := State nothing_known inputs env [] (placed env (reads c)) (Symbol 0 0) [] in
    under (above (held (under 0%N))).

  Definition refusal (l : lemma) : option statement :=
    let c := claim l in
    match lookup (subject c) (procedures p) with
    | Some (Procedure formal code) =>
        match starting (initial c formal) c (plan l) with
        | Some st =>
            first (refused p contracts c fuel fuel)
              (entering p fuel (gaining (layouts p) st (placed (given st) (takes c))) (given st) code (argument l))
        | None => Some Unreachable
        end
    | None => Some Unreachable
    end.

  (** The first procedure that fails its contract, and the statement at which it does. *)
  Definition verdict : option (string * statement) := first (fun l => do s <- refusal l; Some (subject (claim l), s)) lemmas.

  Variables (mode : strictness) (w : surroundings).

  Definition tier (c : contract) : nat := if is_helper c then 0 else 1.

  Definition precedes (c : contract) (n : nat) (d : contract) (m : nat) : Prop :=
    (tier c < tier d \/ tier c = tier d /\ (n < m \/ n = m /\ rank c < rank d))%nat.

  Lemma starting_sound c how measure env0 result outer :
    related mode p w measure (means c) (map (locate env0) (operands c)) result ->
    exists depth answer,
      result = match means c with Accumulate m _ => onto m (locate env0 (first_operand c)) answer | _ => answer end /\
      (if is_helper c then size (locate env0 (first_operand c)) = measure
       else if Nat.eqb (rank c) 0 then depth = pred measure /\ measure <> O else depth = measure) /\
      forall rho st env next, let s := Setting mode (evaluate mode (functions p) (foreign w) depth) env0 answer outer in
        describes (layouts p) s rho st env [] -> stack st = [] -> starting st c how = Some next ->
        describes (layouts p) s rho next env [].
  Proof.
    assert (atoms : forall s rho st env, describes (layouts p) s rho st env [] ->
      map (denote rho) (map (resolve (given st)) (operands c)) = map (locate (arguments s)) (operands c)).
    { intros s rho st env <-%given_hold. rewrite map_map. apply map_ext, denote_resolve. }
    assert (unfolds : forall name values answer rho st env next xs,
      let s := Setting mode (evaluate mode (functions p) (foreign w) (pred measure)) env0 answer outer in
      evaluate mode (functions p) (foreign w) measure name values = Some answer -> map (denote rho) xs = values ->
      describes (layouts p) s rho st env [] -> unfolding st name xs how = Some next -> describes (layouts p) s rho next env []).
    { unfold unfolding. intros name values answer rho st env next xs E X D H. destruct (lookup _ _) eqn:F; invert H.
      destruct (evaluate_body _ _ _ _ _ _ _ _ E F) as (less & -> & ? & _). pose proof (above_combine (parameters f) xs).
      apply describes_resuming; [assumption | bounds |]. simpl. rewrite view_combine. eauto. }
    unfold starting, is_helper, first_operand. intro R. destruct (means c) as [name|m name|].
    - exists (if Nat.eqb (rank c) 0 then pred measure else measure), result. split; [reflexivity|].
      destruct (rank c); (split; [simpl; try split; auto; now intros ->|]); intros rho st env next D S H.
      + eapply unfolds; eauto. exact (atoms _ _ _ _ D).
      + invert H. apply describes_knowing, valid_add; [assumption | apply D |]. unfold true_of. rewrite (atoms _ _ _ _ D).
        apply source_holds in D. rewrite S in D. rewrite D. exact R.
    - destruct (operands c) as [|total rest]; [easy|]. destruct R as (range & v & R & ->).
      exists (if Nat.eqb (rank c) 0 then pred measure else measure), v. split; [reflexivity|].
      destruct (rank c); (split; [simpl; try split; auto; now intros ->|]); intros rho st env next D S H; [|easy].
      injection (atoms _ _ _ _ D) as E1 E2. eapply unfolds; [exact R | exact E2 | | exact H].
      apply describes_knowing, valid_add; [assumption | apply D |]. unfold true_of. cbn [map operate]. rewrite E1.
      symmetry. now apply onto_unit.
    - destruct (operands c) as [|v []]; try easy. destruct R as [? ->]. eexists O, _. do 2 (split; [eauto|]).
      intros rho st env next D S [= <-]. apply describes_resuming; [assumption | bounds |].
      now injection (atoms _ _ _ _ D).
  Qed.

  Lemma refusal_sound l measure : refusal l = None ->
    (forall c n, In c contracts -> precedes c n (claim l) measure -> meets_at mode p w c n) -> meets_at mode p w (claim l) measure.
  Proof.
    unfold refusal. generalize (claim l) as c. intros c H IH values result L R frozen h mine others W P O B. unfold runs.
    destruct (lookup _ _) as [[formal code]|]; [|discriminate]. destruct (starting _ _ _) as [st|] eqn:S; [|discriminate].
    destruct (starting_sound _ (plan l) _ _ _ (others ++ frozen) R) as (depth & answer & is_result & order & start).
    destruct (symbols_any values 1 (fun _ => answer)) as (rho & zero & all). rewrite L in all.
    assert (G : view rho (given (initial c formal)) = combine (names c) values) by (simpl; now rewrite view_combine, all).
    eassert (D : describes _ _ rho st (combine formal (map (locate (combine (names c) values)) (passed_places c))) []).
    { refine (start _ (initial c formal) _ _ _ eq_refl S). simpl in G. constructor; try apply N.le_refl; simpl; auto using valid_nothing.
      - now rewrite view_combine, map_map, (map_ext _ _ (denote_resolve _ _)), G.
      - constructor.
      - now rewrite meant_placed, G.
      - now apply zero.
      - now apply whole_combine. }
    eapply describes_gaining with (xs := placed (given st) (takes c)) in D;
      [| rewrite meant_placed, (given_hold _ _ _ _ _ _ D); exact O].
    refine (entering_sound mode p w c fuel depth _ answer result others frozen _ _ _ _ _ _ _ _ _ D _); [|permute].
    eapply Forall_impl; [|exact (first_none _ _ H)]. apply refused_sound; [assumption | |].
    - unfold may_call. intros d ? helper [M%Bool.negb_true_iff ranks]%andb_prop. apply IH; [assumption|].
      unfold precedes, tier. rewrite M in *. rewrite helper. destruct (Nat.eqb (rank c) 0); [lia|].
      apply Nat.ltb_lt in ranks. lia.
    - intros d n ? helper own smaller. apply IH; [assumption|]. unfold precedes, tier. rewrite helper.
      destruct (is_helper c); [|lia]. destruct smaller; [discriminate | lia].
  Qed.

  Theorem verdict_sound : Forall (stated mode p w) assumed -> verdict = None ->
    forall index l, nth_error lemmas index = Some l -> stated mode p w (claim l).
  Proof.
    intros hypotheses accepted%first_none index l member%nth_error_In. apply meets_stated. rewrite Forall_forall in *.
    enough (all : forall t n r c, In c contracts -> tier c = t -> rank c = r -> meets_at mode p w c n).
    { intro n. eapply all; eauto. apply in_or_app. auto using in_map. }
    clear l member. induction t as [t IHt] using lt_wf_ind. induction n as [n IHn] using lt_wf_ind.
    induction r as [r IHr] using lt_wf_ind. intros c [|(l & <- & member)%in_map_iff]%in_app_or <- <-.
    - apply stated_meets. auto.
    - apply refusal_sound; [specialize (accepted _ member); now follow accepted|].
      intros c m ? [|[? [|[-> ?]]]]; eauto.
  Qed.
End Checker.
