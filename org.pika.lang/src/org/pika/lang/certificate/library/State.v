(** What the checker knows at one point of a procedure, and the symbolic run of the Pika function beside it. *)
From Pika Require Export Heaps.

(** The calls of a body that were inlined, each by the variable that names its result. *)
Inductive inlining := Inlining (calls : list (string * inlining)).

(** A body that is yet to run, once [binder] is given the latest result. *)
Record frame := Frame { binder : option string; todo : body; scope : table atom; inlined : inlining }.

Record state := State {
  facts : list fact;
  variables : table atom;
  given : table atom;
  owned : symbolic;
  lent : symbolic;
  latest : atom;
  stack : list frame }.

Definition knowing (st : state) more := State more (variables st) (given st) (owned st) (lent st) (latest st) (stack st).
Definition binding (st : state) x a :=
  State (facts st) ((x, a) :: variables st) (given st) (owned st) (lent st) (latest st) (stack st).
Definition owning (st : state) xs := State (facts st) (variables st) (given st) xs (lent st) (latest st) (stack st).
Definition borrowing (st : state) xs :=
  State (facts st) (variables st) (given st) (owned st) (xs ++ lent st) (latest st) (stack st).
Definition resuming (st : state) a frames := State (facts st) (variables st) (given st) (owned st) (lent st) a frames.

Definition visible (st : state) : symbolic := owned st ++ lent st.

Definition kept (st : state) : list atom :=
  latest st :: map snd (variables st) ++ map snd (given st) ++ flat_map heaplet_atoms (owned st)
    ++ flat_map heaplet_atoms (lent st) ++ flat_map (fun f => map snd (scope f)) (stack st).

Definition mentioned (st : state) : list atom := kept st ++ flat_map fact_atoms (facts st).

(** What stays the same while one call of a procedure runs. *)
Record setting := Setting {
  ends : string -> list value -> option value;
  arguments : table value;
  expected : value;
  outer : heap }.

Section State.
  Variables (layouts : table layout) (source : table function).

  (** Enumerations count as borrowed, since they may be duplicated and dropped. *)
  Fixpoint gaining (st : state) (xs : symbolic) : state :=
    match xs with
    | [] => st
    | x :: others =>
        let st := gaining st others in if weightless layouts x then borrowing st [x] else owning st (x :: owned st)
    end.

  Inductive progress := Waits | Traps | Goes (st : state).

  Definition call_step (st : state) (callee : string) (atoms : list atom) (how : option inlining) frames : state :=
    match how, lookup callee source with
    | Some inner, Some f =>
        resuming st (latest st) (Frame None (definition f) (combine (parameters f) atoms) inner :: frames)
    | _, _ =>
        match result_of (facts st) callee atoms with
        | Some a => resuming st a frames
        | None =>
            let a := another (atoms ++ flat_map (fun f => map snd (scope f)) frames ++ mentioned st) in
            resuming (knowing st (facts st ++ [Gives a callee atoms])) a frames
        end
    end.

  (** One step of the Pika function, unless it depends on a test that the procedure has yet to make. *)
  Definition source_step (st : state) : progress :=
    match stack st with
    | [] => Waits
    | Frame (Some x) b env how :: frames => Goes (resuming st (latest st) (Frame None b ((x, latest st) :: env) how :: frames))
    | Frame None b env (Inlining calls as how) :: frames =>
        let continue st b env := Goes (resuming st (latest st) (Frame None b env how :: frames)) in
        match b with
        | Let x e rest =>
            let (more, a) := name_one (kept st) env (facts st) e in continue (knowing st more) rest ((x, a) :: env)
        | Return e => let (more, a) := name_one (kept st) env (facts st) e in Goes (resuming (knowing st more) a frames)
        | Call x callee operands rest =>
            let (more, atoms) := name_all (kept st) env (facts st) operands in
            Goes (call_step (knowing st more) callee atoms (lookup x calls) (Frame (Some x) rest env how :: frames))
        | If test yes no =>
            let (more, a) := name_one (kept st) env (facts st) test in
            match outcome_of more a with
            | Some outcome => continue (knowing st more) (if outcome then yes else no) env
            | None => Waits
            end
        | Case subject c fields yes no =>
            if excluded (facts st) (resolve env subject) c then continue st no env
            else match built_as (facts st) (resolve env subject) with
                 | Some (found, values) => if String.eqb found c then continue st yes (combine fields values ++ env) else Waits
                 | None => Waits
                 end
        | Trap => Traps
        end
    end.

  (** Runs the Pika function as far as is known. If it traps here, there is nothing to show. *)
  Fixpoint settle (fuel : nat) (st : state) : option state :=
    match fuel with
    | O => Some st
    | S fuel => match source_step st with Waits => Some st | Traps => None | Goes next => settle fuel next end
    end.

  Variable s : setting.

  Fixpoint yields (rho : valuation) (frames : list frame) (v : value) : Prop :=
    match frames with
    | [] => v = expected s
    | f :: frames =>
        let env := view rho (scope f) in
        exists next, run (ends s) (match binder f with Some x => (x, v) :: env | None => env end) (todo f) = Some next
          /\ yields rho frames next
    end.

  Record describes (rho : valuation) (st : state) (env : table value) (mine : heap) : Prop := {
    facts_hold : valid (ends s) rho (facts st);
    variables_hold : view rho (variables st) = env;
    given_hold : view rho (given st) = arguments s;
    owned_hold : owns layouts (meant rho (owned st)) mine;
    lent_hold : Forall (readable layouts (outer s)) (meant rho (lent st));
    source_holds : yields rho (stack st) (denote rho (latest st)) }.

  Lemma yields_agree rho rho' frames : agree (flat_map (fun f => map snd (scope f)) frames) rho rho' ->
    forall v, yields rho frames v -> yields rho' frames v.
  Proof.
    induction frames as [|f frames IH]; simpl; [auto|]. intros [->%agree_view ?]%agree_app v (next & ? & ?). eauto.
  Qed.

  Lemma describes_kept rho rho' st more env mine : describes rho st env mine -> agree (kept st) rho rho' ->
    valid (ends s) rho' more -> describes rho' (knowing st more) env mine.
  Proof.
    intros [] [L A]%agree_cons V.
    apply agree_app in A as [E1%agree_view A]. apply agree_app in A as [E2%agree_view A].
    apply agree_app in A as [E3%agree_meant A]. apply agree_app in A as [E4%agree_meant A].
    constructor; simpl; rewrite ?L, ?E1, ?E2, ?E3, ?E4; eauto using yields_agree.
  Qed.

  Lemma describes_knowing rho st more env mine :
    describes rho st env mine -> valid (ends s) rho more -> describes rho (knowing st more) env mine.
  Proof. intros [] ?. now constructor. Qed.

  Lemma describes_agree rho rho' st env mine :
    describes rho st env mine -> agree (mentioned st) rho rho' -> describes rho' st env mine.
  Proof.
    intros D [A B]%agree_app. replace st with (knowing st (facts st)) by now destruct st.
    eapply describes_kept; eauto using valid_agree, facts_hold.
  Qed.

  Lemma describes_extends rho st more env mine : describes rho st env mine -> extends (ends s) (kept st) (facts st) more ->
    exists rho', describes rho' (knowing st more) env mine /\ valid (ends s) rho' more.
  Proof. intros D [_ E]. destruct (E _ (facts_hold _ _ _ _ D)) as (rho' & ? & ?). eauto using describes_kept. Qed.

  Lemma describes_named rho st env mine names e more a :
    describes rho st env mine -> name_one (kept st) names (facts st) e = (more, a) ->
    exists rho', describes rho' (knowing st more) env mine /\ denote rho' a = eval (view rho' names) e.
  Proof.
    intros D [E ?]%(name_one_sound (ends s)). destruct (describes_extends _ _ _ _ _ D E) as (? & ? & ?). eauto.
  Qed.

  Lemma describes_all_named rho st env mine names es more atoms :
    describes rho st env mine -> name_all (kept st) names (facts st) es = (more, atoms) ->
    exists rho', describes rho' (knowing st more) env mine /\ map (denote rho') atoms = map (eval (view rho' names)) es.
  Proof.
    intros D [E ?]%(name_all_sound (ends s)). destruct (describes_extends _ _ _ _ _ D E) as (? & ? & ?). eauto.
  Qed.

  Lemma describes_binding rho st env mine x a :
    describes rho st env mine -> describes rho (binding st x a) ((x, denote rho a) :: env) mine.
  Proof. intros []. constructor; simpl; auto. now f_equal. Qed.

  Lemma describes_owning rho st env mine xs h :
    describes rho st env mine -> owns layouts (meant rho xs) h -> describes rho (owning st xs) env h.
  Proof. intros [] ?. now constructor. Qed.

  Lemma describes_borrowing rho st env mine xs : describes rho st env mine ->
    Forall (readable layouts (outer s)) (meant rho xs) -> describes rho (borrowing st xs) env mine.
  Proof. intros [] ?. constructor; simpl; auto. rewrite meant_app. now apply Forall_app. Qed.

  Lemma describes_resuming rho st env mine a frames :
    describes rho st env mine -> yields rho frames (denote rho a) -> describes rho (resuming st a frames) env mine.
  Proof. intros [] ?. now constructor. Qed.

  Lemma describes_permuted rho st env mine h :
    describes rho st env mine -> Permutation mine h -> describes rho st env h.
  Proof. intros [] ?. constructor; eauto using owns_permuted. Qed.

  Lemma describes_gaining rho st env mine xs : describes rho st env mine ->
    forall h, owns layouts (meant rho xs) h -> describes rho (gaining st xs) env (h ++ mine).
  Proof.
    intro D. induction xs as [|x xs IH]; simpl; intros h O; [now invert O|].
    inversion O as [|? ? ? one others Hx Hxs]; subst. apply IH in Hxs. destruct (weightless layouts x) eqn:W.
    - pose proof (weightless_empty _ _ _ _ W Hx). subst. apply describes_borrowing.
      + eapply describes_permuted; eauto. permute.
      + repeat constructor. exists []. auto using incl_nil_l.
    - eapply describes_owning; eauto. econstructor; [eassumption | apply Hxs | permute].
  Qed.

  Lemma describes_visible rho st env mine memory : describes rho st env mine -> incl (mine ++ outer s) memory ->
    Forall (readable layouts memory) (meant rho (visible st)).
  Proof.
    intros [] [? ?]%incl_app_inv. unfold visible. rewrite meant_app. apply Forall_app. split; [eauto using owns_readable|].
    eapply Forall_impl; [|eassumption]. intro. now apply readable_more.
  Qed.

  Hypothesis unfolds : forall callee values v f, ends s callee values = Some v -> lookup callee source = Some f ->
    run (ends s) (combine (parameters f) values) (definition f) = Some v.

  Lemma call_step_sound rho st env mine callee atoms how frames v :
    describes rho st env mine -> ends s callee (map (denote rho) atoms) = Some v -> yields rho frames v ->
    exists rho', describes rho' (call_step st callee atoms how frames) env mine.
  Proof.
    intros D C Y. assert (opaque : exists rho', describes rho' (call_step st callee atoms None frames) env mine).
    { unfold call_step. destruct (result_of _ _ _) as [a|] eqn:E.
      - exists rho. apply describes_resuming; auto. apply (result_of_sound _ _ _ _ _ _ (facts_hold _ _ _ _ D)) in E.
        congruence.
      - set (taken := atoms ++ _). destruct (another_any taken v rho) as (rho' & A & new).
        apply agree_app in A as [same%agree_map [? A]%agree_app]. apply (describes_agree _ _ _ _ _ D) in A.
        exists rho'. apply describes_resuming; [|rewrite new; eauto using yields_agree].
        apply describes_knowing, valid_app, valid_one; eauto using facts_hold. unfold true_of. congruence. }
    destruct how; [|assumption]. unfold call_step in *. destruct (lookup callee source) eqn:F; [|assumption].
    exists rho. apply describes_resuming; auto. simpl. rewrite view_combine. eauto.
  Qed.

  Lemma source_step_sound rho st env mine : describes rho st env mine ->
    match source_step st with Waits => True | Traps => False | Goes next => exists rho', describes rho' next env mine end.
  Proof.
    intro D. unfold source_step. pose proof (source_holds _ _ _ _ D) as Y. pose proof (facts_hold _ _ _ _ D) as V.
    destruct (stack st) as [|[[x|] b names [calls]] frames] eqn:S; [exact I | eauto using describes_resuming |].
    assert (later : forall rho' more, describes rho' (knowing st more) env mine ->
      exists next, run (ends s) (view rho' names) b = Some next /\ yields rho' frames next).
    { intros rho' more H%source_holds. simpl in H. now rewrite S in H. }
    destruct b; cbv zeta.
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      exists rho'. apply describes_resuming; auto. simpl. rewrite E. exact (later _ _ D').
    - destruct (name_all _ _ _ _) eqn:N. destruct (describes_all_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      destruct (later _ _ D') as (next & R & ?). simpl in R. rewrite <- E in R. follow R.
      eapply call_step_sound; simpl; eauto.
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      destruct (outcome_of _ _) as [outcome|] eqn:T; [|exact I].
      apply (outcome_of_sound _ _ _ _ _ (facts_hold _ _ _ _ D')) in T. exists rho'. apply describes_resuming; auto.
      specialize (later _ _ D'). simpl in *. rewrite <- E, T in later. now destruct outcome.
    - destruct Y as (next & R & ?). simpl in R. rewrite <- denote_resolve in R. destruct (excluded _ _ _) eqn:X.
      + exists rho. apply describes_resuming; auto. exists next. split; [|assumption]. follow R; [|assumption].
        identify. edestruct excluded_sound; eauto.
      + destruct (built_as _ _) as [[found values]|] eqn:B; [|exact I].
        rewrite (built_as_sound _ _ _ _ _ _ V B) in R. destruct (String.eqb found _); [|exact I].
        exists rho. apply describes_resuming; auto. simpl. rewrite view_app, view_combine. eauto.
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      exists rho'. apply describes_resuming; auto. destruct (later _ _ D') as (next & [= <-] & ?). now rewrite E.
    - now destruct Y as (? & ? & ?).
  Qed.

  Lemma settle_sound env mine fuel : forall rho st, describes rho st env mine ->
    exists next rho', settle fuel st = Some next /\ describes rho' next env mine.
  Proof.
    induction fuel as [|fuel IH]; intros rho st D; cbn [settle]; [eauto|].
    pose proof (source_step_sound _ _ _ _ D) as H. destruct (source_step st); [eauto | easy | destruct H; eauto].
  Qed.
End State.
