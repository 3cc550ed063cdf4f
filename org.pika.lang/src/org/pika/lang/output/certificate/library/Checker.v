(** Checks all procedures of a file, and ties their proofs together by induction. *)
From Coq Require Import Wf_nat.
From Pika Require Export Loans.

Record lemma := Derived { claim : contract; plan : inlining; argument : derivation }.

(** [meets_at], of anything that can be called. *)
Definition meets_with mode p w (call : list value -> heap -> heap -> (ending -> Prop) -> Prop) (c : contract) (measure : nat) : Prop :=
  forall values result, length values = length (names c) -> let env := combine (names c) values in
    related mode p w measure (means c) (map (locate env) (operands c)) result ->
    forall frozen h mine others, let arguments := map (locate env) (passed_places c) in
      forallb whole arguments = true -> Permutation h (mine ++ others) -> owns (layouts p) (instantiate env (takes c)) mine ->
      Forall (readable (layouts p) (others ++ frozen)) (instantiate env (reads c)) ->
      call arguments frozen h (allowed mode (fun after => exists word given, Permutation after (given ++ others) /\
        owns (layouts p) (instantiate ((result_word c, word) :: (result_value c, result) :: env) (gives c)) given)).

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

  (** The first statement of a body that [refuses] does not accept. *)
  Definition refusal_by (refuses : contract -> goal -> option statement) (l : lemma) (q : procedure) : option statement :=
    let c := claim l in
    match starting (initial c (inputs q)) c (plan l) with
    | Some st => first (refuses c) (entering p fuel (gaining (layouts p) st (placed (given st) (takes c))) (given st) (code q) (argument l))
    | None => Some Unreachable
    end.

  Definition refusal_in : lemma -> procedure -> option statement := refusal_by (fun c => refused_on_loan p contracts c fuel fuel [] []).

  Definition refusal (l : lemma) : option statement :=
    match lookup (subject (claim l)) (procedures p) with Some q => refusal_in l q | None => Some Unreachable end.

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

  (** What the soundness of a rule may assume, in one call of a procedure. *)
  Definition underway (c : contract) (depth : nat) (env0 : table value) (answer result : value) : Prop :=
    result = match means c with Accumulate m _ => onto m (locate env0 (first_operand c)) answer | _ => answer end /\
    (forall d, In d contracts -> is_helper d = false -> may_call c d = true -> meets_at mode p w d depth) /\
    forall d n, In d contracts -> is_helper d = true -> let own := size (locate env0 (first_operand c)) in
      is_helper c = false \/ (n < own \/ n = own /\ rank d < rank c)%nat -> meets_at mode p w d n.

  Lemma refusal_by_sound refuses (run : heap -> table value -> heap -> statement -> (ending -> Prop) -> Prop) l q measure :
    (forall c depth env0 answer result others frozen g, underway c depth env0 answer result -> refuses c g = None ->
       solved mode p w depth env0 answer others frozen (fun env h s => run frozen env h s (post mode p c env0 result others)) g) ->
    refusal_by refuses l q = None ->
    (forall c n, In c contracts -> precedes c n (claim l) measure -> meets_at mode p w c n) ->
    meets_with mode p w (fun arguments frozen h => run frozen (combine (inputs q) arguments) h (code q)) (claim l) measure.
  Proof.
    intro sound. unfold refusal_by. generalize (claim l) as c. unfold meets_with. cbv zeta.
    intros c H IH values result L R frozen h mine others W P O B.
    destruct q as [formal code]. cbn [inputs Machine.code] in *. destruct (starting _ _ _) as [st|] eqn:S; [|discriminate].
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
    refine (entering_sound mode p w fuel depth _ answer others frozen (fun env h s => run frozen env h s (post mode p c _ result others)) _ _ _ _ _ _ _ _ _ D _); [|permute].
    eapply Forall_impl; [|exact (first_none _ _ H)]. intro g. apply sound. split; [assumption | split].
    - unfold may_call. intros d ? helper [M%Bool.negb_true_iff ranks]%andb_prop. apply IH; [assumption|].
      unfold precedes, tier. rewrite M in *. rewrite helper. destruct (Nat.eqb (rank c) 0); [lia|].
      apply Nat.ltb_lt in ranks. lia.
    - intros d n ? helper own smaller. apply IH; [assumption|]. unfold precedes, tier. rewrite helper.
      destruct (is_helper c); [|lia]. destruct smaller; [discriminate | lia].
  Qed.

  (** The body meets its contract, whatever else stands behind the names that it calls. *)
  Lemma refusal_sound l q measure : refusal_in l q = None ->
    (forall c n, In c contracts -> precedes c n (claim l) measure -> meets_at mode p w c n) ->
    meets_with mode p w (fun arguments frozen h => exec (procedures p) (outside w) frozen (combine (inputs q) arguments) h (code q))
      (claim l) measure.
  Proof. apply refusal_by_sound. intros * (? & ? & ?). now apply refused_on_loan_sound. Qed.

  Lemma by_precedence (P : contract -> nat -> Prop) :
    (forall c n, In c contracts -> (forall d m, In d contracts -> precedes d m c n -> P d m) -> P c n) ->
    forall c n, In c contracts -> P c n.
  Proof.
    intro step. enough (all : forall t n r c, In c contracts -> tier c = t -> rank c = r -> P c n) by eauto.
    induction t as [t IHt] using lt_wf_ind. induction n as [n IHn] using lt_wf_ind. induction r as [r IHr] using lt_wf_ind.
    intros c ? <- <-. apply step; [assumption|]. intros d m ? [|[? [|[-> ?]]]]; eauto.
  Qed.

  Lemma verdict_accepts l : verdict = None -> In l lemmas ->
    exists q, lookup (subject (claim l)) (procedures p) = Some q /\ refusal_in l q = None.
  Proof.
    intros accepted%first_none member. rewrite Forall_forall in accepted. specialize (accepted _ member). unfold refusal in accepted.
    destruct (lookup _ _) as [q|]; [|discriminate]. exists q. now destruct (refusal_in l q).
  Qed.

  Lemma verdict_meets : Forall (stated mode p w) assumed -> verdict = None -> forall c n, In c contracts -> meets_at mode p w c n.
  Proof.
    intros hypotheses accepted. rewrite Forall_forall in hypotheses. apply by_precedence.
    intros c n [|(l & <- & member)%in_map_iff]%in_app_or IH; [apply stated_meets; auto|].
    destruct (verdict_accepts _ accepted member) as (q & found & R). pose proof (refusal_sound _ _ _ R IH) as M.
    unfold meets_at, promise, correct, runs. now rewrite found.
  Qed.

  Theorem verdict_sound : Forall (stated mode p w) assumed -> verdict = None ->
    forall index l, nth_error lemmas index = Some l -> stated mode p w (claim l).
  Proof.
    intros hypotheses accepted index l member%nth_error_In. apply meets_stated. intro n.
    apply verdict_meets; auto. apply in_or_app. auto using in_map.
  Qed.
End Checker.
