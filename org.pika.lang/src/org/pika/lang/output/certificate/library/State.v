(** What the checker knows at one point of a procedure, and the symbolic run of the Pika function beside it. *)
From Pika Require Export Heaps.

(** The calls of a body that were inlined, each by the variable that names its result. *)
Inductive inlining := Inlining (calls : list (string * inlining)).

(** A body that is yet to run, once [binder] is given the latest result. *)
Record frame := Frame { binder : option string; todo : body; scope : table atom; inlined : inlining }.

Record state := State {
  facts : knowledge;
  variables : table atom;
  given : table atom;
  owned : symbolic;
  lent : symbolic;
  latest : atom;
  stack : list frame;
  ceiling : N }.

Definition knowing (st : state) more :=
  State more (variables st) (given st) (owned st) (lent st) (latest st) (stack st) (ceiling st).
Definition raised (st : state) (atoms : list atom) : N := N.max (above atoms) (ceiling st).
Definition binding (st : state) x a :=
  State (facts st) ((x, a) :: variables st) (given st) (owned st) (lent st) (latest st) (stack st) (raised st [a]).
Definition owning (st : state) fewer :=
  State (facts st) (variables st) (given st) fewer (lent st) (latest st) (stack st) (ceiling st).
Definition acquiring (st : state) x :=
  State (facts st) (variables st) (given st) (x :: owned st) (lent st) (latest st) (stack st) (raised st (heaplet_atoms x)).
Definition borrowing (st : state) xs :=
  State (facts st) (variables st) (given st) (owned st) (xs ++ lent st) (latest st) (stack st)
    (raised st (flat_map heaplet_atoms xs)).

(** [new] are the atoms that the frames have gained. *)
Definition resuming (st : state) a frames new :=
  State (facts st) (variables st) (given st) (owned st) (lent st) a frames (raised st (a :: new)).

Definition visible (st : state) : symbolic := owned st ++ lent st.

Definition scopes : list frame -> list atom := flat_map (fun f => map snd (scope f)).

Definition held (st : state) : list atom :=
  latest st :: map snd (variables st) ++ map snd (given st) ++ flat_map heaplet_atoms (owned st)
    ++ flat_map heaplet_atoms (lent st) ++ scopes (stack st).

(** Stands for all that is [held], so that finding a fresh symbol takes no walk through the state. *)
Definition kept (st : state) : list atom := [Symbol (ceiling st) 0].

Definition mentioned (st : state) : list atom := kept st ++ top (facts st).

(** Proves that atoms stay below a ceiling. Maxima are taken apart first, since [lia] would split on each. *)
Ltac bounds :=
  repeat match goal with H : (_ <= _)%N |- _ => revert H end; clear;
  unfold held, scopes; cbn [variables given owned lent latest stack ceiling knowing binding owning acquiring borrowing resuming];
  unfold raised; cbn [ceiling knowing flat_map scope]; rewrite ?map_app, ?flat_map_app; cbn [map snd];
  repeat (rewrite above_app || rewrite above_cons); change (above []) with 0%N; intros;
  repeat match goal with H : (N.max _ _ <= _)%N |- _ => apply N.max_lub_iff in H as [? ?] end;
  repeat apply N.max_lub; lia.

(** What stays the same while one call of a procedure runs. *)
Record setting := Setting {
  manner : strictness;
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
        let st := gaining st others in if weightless layouts x then borrowing st [x] else acquiring st x
    end.

  Inductive progress := Waits | Traps | Goes (st : state).

  Definition call_step (st : state) (callee : string) (atoms : list atom) (how : option inlining) frames : state :=
    match how, lookup callee source with
    | Some inner, Some f =>
        resuming st (latest st) (Frame None (definition f) (combine (parameters f) atoms) inner :: frames) atoms
    | _, _ =>
        match result_of (facts st) callee atoms with
        | Some a => resuming st a frames []
        | None =>
            let a := another (atoms ++ mentioned st) in
            resuming (knowing st (add (facts st) (Gives a callee atoms))) a frames []
        end
    end.

  (** One step of the Pika function, unless it depends on a test that the procedure has yet to make. *)
  Definition source_step (st : state) : progress :=
    match stack st with
    | [] => Waits
    | Frame (Some x) b env how :: frames =>
        Goes (resuming st (latest st) (Frame None b ((x, latest st) :: env) how :: frames) [])
    | Frame None b env (Inlining calls as how) :: frames =>
        let continue st b new := Goes (resuming st (latest st) (Frame None b (new ++ env) how :: frames) (map snd new)) in
        match b with
        | Let x e rest =>
            let (more, a) := name_one (kept st) env (facts st) e in continue (knowing st more) rest [(x, a)]
        | Return e => let (more, a) := name_one (kept st) env (facts st) e in Goes (resuming (knowing st more) a frames [])
        | Call x callee operands rest =>
            let (more, atoms) := name_all (kept st) env (facts st) operands in
            Goes (call_step (knowing st more) callee atoms (lookup x calls) (Frame (Some x) rest env how :: frames))
        | If test yes no =>
            let (more, a) := name_one (kept st) env (facts st) test in
            match outcome_of more a with
            | Some outcome => continue (knowing st more) (if outcome then yes else no) []
            | None => Waits
            end
        | Case subject c fields yes no =>
            if excluded (facts st) (resolve env subject) c then continue st no []
            else match built_as (facts st) (resolve env subject) with
                 | Some (found, values) => if String.eqb found c then continue st yes (combine fields values) else Waits
                 | None => Waits
                 end
        | Trap => Traps
        end
    end.

  (** Runs the Pika function as far as is known, or up to a trap. *)
  Fixpoint settle (fuel : nat) (st : state) : state :=
    match fuel with
    | O => st
    | S fuel => match source_step st with Goes next => settle fuel next | _ => st end
    end.

  Variable s : setting.

  Fixpoint yields (rho : valuation) (frames : list frame) (v : value) : Prop :=
    match frames with
    | [] => v = expected s
    | f :: frames =>
        let env := view rho (scope f) in
        exists next, run (manner s) (ends s) (match binder f with Some x => (x, v) :: env | None => env end) (todo f) = Some next
          /\ yields rho frames next
    end.

  Record describes (rho : valuation) (st : state) (env : table value) (mine : heap) : Prop := {
    facts_hold : valid (ends s) rho (facts st);
    variables_hold : view rho (variables st) = env;
    given_hold : view rho (given st) = arguments s;
    owned_hold : owns layouts (meant rho (owned st)) mine;
    lent_hold : Forall (readable layouts (outer s)) (meant rho (lent st));
    source_holds : yields rho (stack st) (denote rho (latest st));
    below_ceiling : (above (held st) <= ceiling st)%N;
    variables_whole : forallb whole (map snd env) = true }.

  Lemma yields_agree rho rho' frames : agree (scopes frames) rho rho' ->
    forall v, yields rho frames v -> yields rho' frames v.
  Proof.
    induction frames as [|f frames IH]; simpl; [auto|]. intros [->%agree_view ?]%agree_app v (next & ? & ?). eauto.
  Qed.

  Lemma describes_kept rho rho' st more env mine : describes rho st env mine -> agree (kept st) rho rho' ->
    valid (ends s) rho' more -> describes rho' (knowing st more) env mine.
  Proof.
    intros [] K V. assert (A : agree (held st) rho rho') by (apply (agree_below _ _ _ _ K); cbn [kept above fold_right height]; lia).
    apply agree_cons in A as [L A].
    apply agree_app in A as [E1%agree_view A]. apply agree_app in A as [E2%agree_view A].
    apply agree_app in A as [E3%agree_meant A]. apply agree_app in A as [E4%agree_meant A].
    constructor; try assumption; simpl; rewrite ?L, ?E1, ?E2, ?E3, ?E4; eauto using yields_agree.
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
    describes rho st env mine -> whole (denote rho a) = true -> describes rho (binding st x a) ((x, denote rho a) :: env) mine.
  Proof. intros [] W. constructor; try assumption; [simpl; now f_equal | bounds | simpl; now rewrite W]. Qed.

  Lemma describes_owning rho st env mine xs h : describes rho st env mine -> incl xs (owned st) ->
    owns layouts (meant rho xs) h -> describes rho (owning st xs) env h.
  Proof. intros [] ?%above_heaplets ?. constructor; try assumption. bounds. Qed.

  Lemma describes_acquiring rho st env mine x h : describes rho st env mine ->
    owns layouts (meant rho (x :: owned st)) h -> describes rho (acquiring st x) env h.
  Proof. intros [] ?. constructor; try assumption. bounds. Qed.

  Lemma describes_borrowing rho st env mine xs : describes rho st env mine ->
    Forall (readable layouts (outer s)) (meant rho xs) -> describes rho (borrowing st xs) env mine.
  Proof. intros [] ?. constructor; try assumption; [|bounds]. simpl. rewrite meant_app. now apply Forall_app. Qed.

  Lemma describes_resuming rho st env mine a frames new : describes rho st env mine ->
    (above (scopes frames) <= raised st new)%N -> yields rho frames (denote rho a) ->
    describes rho (resuming st a frames new) env mine.
  Proof. intros [] ? ?. constructor; try assumption. bounds. Qed.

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
    - eapply describes_acquiring; eauto. econstructor; [eassumption | apply Hxs | permute].
  Qed.

  Lemma describes_visible rho st env mine memory : describes rho st env mine -> incl (mine ++ outer s) memory ->
    Forall (readable layouts memory) (meant rho (visible st)).
  Proof.
    intros [] [? ?]%incl_app_inv. unfold visible. rewrite meant_app. apply Forall_app. split; [eauto using owns_readable|].
    eapply Forall_impl; [|eassumption]. intro. now apply readable_more.
  Qed.

  Hypothesis unfolds : forall callee values v f, ends s callee values = Some v -> lookup callee source = Some f ->
    run (manner s) (ends s) (combine (parameters f) values) (definition f) = Some v.

  Ltac resume := apply describes_resuming; [assumption | bounds |].

  Lemma call_step_sound rho st env mine callee atoms how frames v :
    describes rho st env mine -> ends s callee (map (denote rho) atoms) = Some v -> yields rho frames v ->
    (above (scopes frames) <= ceiling st)%N -> exists rho', describes rho' (call_step st callee atoms how frames) env mine.
  Proof.
    intros D C Y B. assert (opaque : exists rho', describes rho' (call_step st callee atoms None frames) env mine).
    { unfold call_step. destruct (result_of _ _ _) as [a|] eqn:E.
      - exists rho. resume. apply (result_of_sound _ _ _ _ _ _ (facts_hold _ _ _ _ D)) in E.
        congruence.
      - set (taken := atoms ++ _). destruct (another_any taken v rho) as (rho' & A & new).
        apply agree_app in A as [same%agree_map A].
        assert (agree (scopes frames) rho rho') by (apply (agree_below _ _ _ _ A); simpl; lia).
        apply (describes_agree _ _ _ _ _ D) in A.
        exists rho'. apply describes_resuming; [| bounds | rewrite new; eauto using yields_agree].
        apply describes_knowing, valid_add; eauto using facts_hold. unfold true_of. congruence. }
    destruct how; [|assumption]. unfold call_step in *. destruct (lookup callee source) eqn:F; [|assumption].
    pose proof (above_combine (parameters f) atoms). exists rho. resume. simpl. rewrite view_combine. eauto.
  Qed.

  Lemma source_step_sound rho st env mine : describes rho st env mine ->
    match source_step st with Waits => True | Traps => manner s = Lenient | Goes next => exists rho', describes rho' next env mine end.
  Proof.
    intro D. unfold source_step. pose proof (source_holds _ _ _ _ D) as Y. pose proof (facts_hold _ _ _ _ D) as V.
    pose proof (below_ceiling _ _ _ _ D) as C. unfold held in C.
    destruct (stack st) as [|[[x|] b names [calls]] frames] eqn:S; [exact I | exists rho; now resume |].
    assert (later : forall rho' more, describes rho' (knowing st more) env mine ->
      exists next, run (manner s) (ends s) (view rho' names) b = Some next /\ yields rho' frames next).
    { intros rho' more H%source_holds. simpl in H. now rewrite S in H. }
    destruct b; cbv zeta.
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      exists rho'. resume. simpl. rewrite E. exact (later _ _ D').
    - destruct (name_all _ _ _ _) eqn:N. destruct (describes_all_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      destruct (later _ _ D') as (next & R & ?). simpl in R. rewrite <- E in R. follow R.
      eapply call_step_sound; [eassumption | eassumption | simpl; eauto | bounds].
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      destruct (outcome_of _ _) as [outcome|] eqn:T; [|exact I].
      apply (outcome_of_sound _ _ _ _ _ (facts_hold _ _ _ _ D')) in T. exists rho'. resume.
      specialize (later _ _ D'). simpl in *. rewrite <- E, T in later. now destruct outcome.
    - destruct Y as (next & R & ?). simpl in R. rewrite <- denote_resolve in R. destruct (excluded _ _ _) eqn:X.
      + exists rho. resume. exists next. split; [|assumption]. follow R; [|assumption|].
        * identify. edestruct excluded_sound; eauto.
        * edestruct excluded_unfailed; eauto.
      + destruct (built_as _ _) as [[found values]|] eqn:B; [|exact I].
        rewrite (built_as_sound _ _ _ _ _ _ V B) in R. destruct (String.eqb found _); [|exact I].
        exists rho. resume. simpl. rewrite view_app, view_combine. eauto.
    - destruct (name_one _ _ _ _) eqn:N. destruct (describes_named _ _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      exists rho'. resume. destruct (later _ _ D') as (next & [= <-] & ?). now rewrite E.
    - destruct Y as (? & ? & _). now destruct (manner s).
  Qed.

  Lemma settle_sound env mine fuel : forall rho st, describes rho st env mine ->
    exists rho', describes rho' (settle fuel st) env mine.
  Proof.
    induction fuel as [|fuel IH]; intros rho st D; cbn [settle]; [eauto|].
    pose proof (source_step_sound _ _ _ _ D) as H. destruct (source_step st); [eauto | eauto | destruct H; eauto].
  Qed.
End State.
