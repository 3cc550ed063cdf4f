(** A rewritten function may fail where the original would only have dropped what has failed. Evaluation is monotone in that. *)
From Pika Require Export Contracts.

Fixpoint calls_any (named : string -> bool) (b : body) : bool :=
  match b with
  | Let _ _ rest => calls_any named rest
  | Call _ callee _ rest => named callee || calls_any named rest
  | If _ yes no | Case _ _ _ yes no => calls_any named yes || calls_any named no
  | Return _ | Trap => false
  end.

Section Refinement.
  Variable mode : strictness.

  (** The first value is the second, but that parts of it may have failed. *)
  Inductive below : value -> value -> Prop :=
  | below_same v : below v v
  | below_failed v : mode = Lenient -> below Failed v
  | below_data c us vs : Forall2 below us vs -> below (Data c us) (Data c vs).

  Hint Constructors below : core.

  Lemma all_below_same vs : Forall2 below vs vs.
  Proof. induction vs; auto. Qed.

  Lemma below_equal : forall u v, below u v -> mode = Strict \/ whole u = true -> u = v.
  Proof.
    fix IH 3. intros u v [|? ?|c us vs all] exact; [reflexivity | destruct exact; [congruence | easy] |]. f_equal. simpl in exact.
    induction all as [|a b ? ? one]; [reflexivity|]. simpl in exact. rewrite Bool.andb_true_iff in exact.
    f_equal; [apply (IH _ _ one) | apply IHall]; tauto.
  Qed.

  Lemma below_trans : forall u v, below u v -> forall x, below v x -> below u x.
  Proof.
    fix IH 3. intros u v [| |c us vs all] x above; auto.
    inversion above as [| |? ? xs more]; subst; [auto|]. apply below_data. clear above.
    revert xs more. induction all as [|a b ? ? one]; intros xs more; invert more; constructor; [now apply (IH _ _ one) | auto].
  Qed.

  Lemma all_below_trans us vs : Forall2 below us vs -> forall xs, Forall2 below vs xs -> Forall2 below us xs.
  Proof. induction 1; intros xs more; invert more; eauto using below_trans. Qed.

  Lemma below_operate o us vs : Forall2 below us vs -> below (operate o us) (operate o vs).
  Proof.
    intro all. destruct o; [..| now apply below_data];
      (destruct all as [|a a' ? ? A [|b b' ? ? B [|d d' ? ? D []]]]; cbn [operate]; auto);
      unfold binary; destruct A as [[]| |]; cbn [needing]; auto; try (unfold truth; cbn [number]; now destruct (negb _));
      destruct B; cbn [needing]; auto.
  Qed.

  Definition env_below : table value -> table value -> Prop := Forall2 (fun a b => fst a = fst b /\ below (snd a) (snd b)).

  Lemma below_locate less env p : env_below less env -> below (locate less p) (locate env p).
  Proof.
    destruct p as [|x offset]; [constructor|]. induction 1 as [|[key u] [? v] ? ? [E B]]; simpl in *; [auto|]. subst.
    destruct (String.eqb _ _); [|assumption]. destruct B, offset; unfold shift; auto.
  Qed.

  Lemma below_eval less env : env_below less env -> forall e, below (eval less e) (eval env e).
  Proof.
    intro E. fix IH 1. intros [p|o operands]; [now apply below_locate|]. apply below_operate.
    induction operands; constructor; [apply IH | assumption].
  Qed.

  Lemma below_combine names : forall us vs, Forall2 below us vs -> env_below (combine names us) (combine names vs).
  Proof. induction names; intros us vs []; constructor; [easy | now apply IHnames]. Qed.

  Variables (p : program) (w : surroundings).
  Notation within := (evaluate mode (functions p) (foreign w)).

  (** From some depth on, the result is one value below [v]. *)
  Definition settles (result : nat -> option value) (v : value) : Prop :=
    exists least u, below u v /\ forall depth, (least <= depth)%nat -> result depth = Some u.

  Definition reaches name values v : Prop :=
    forall less, Forall2 below less values -> settles (fun depth => within depth name less) v.
  Definition runs_to env b v : Prop :=
    forall less, env_below less env -> settles (fun depth => run mode (within depth) less b) v.

  Lemma reaches_within name values v : reaches name values v -> exists depth u, below u v /\ within depth name values = Some u.
  Proof. intro H. destruct (H _ (all_below_same _)) as (n & u & ? & ?). exists n, u. auto. Qed.

  Lemma reaches_above name values u v : reaches name values u -> below u v -> reaches name values v.
  Proof. intros H ? less (n & x & ? & ?)%H. exists n, x. eauto using below_trans. Qed.

  Lemma reaches_below name us vs v : reaches name vs v -> Forall2 below us vs -> reaches name us v.
  Proof. intros H ? less ?. eauto using all_below_trans. Qed.

  Lemma reaches_body name f values v : lookup name (functions p) = Some f ->
    runs_to (combine (parameters f) values) (definition f) v -> fits (result_sort f) v = true -> reaches name values v.
  Proof.
    intros L R F less (n & u & B & H)%(below_combine (parameters f))%R. exists (S n), u. split; [assumption|].
    intros [|depth] ?; [lia|]. cbn [evaluate]. rewrite L, H by lia.
    now replace (fits (result_sort f) u) with true by now destruct B, (result_sort f).
  Qed.

  Lemma settles_failed v : mode = Lenient -> settles (fun _ => trapped mode) v.
  Proof. intro M. exists O, Failed. split; [auto | now rewrite M]. Qed.

  Lemma runs_trap env v : mode = Lenient -> runs_to env Trap v.
  Proof. intros ? less _. now apply settles_failed. Qed.

  Lemma runs_return env e : runs_to env (Return e) (eval env e).
  Proof. intros less ?. exists O, (eval less e). auto using below_eval. Qed.

  Lemma runs_let env x e rest v : runs_to ((x, eval env e) :: env) rest v -> runs_to env (Let x e rest) v.
  Proof. intros H less E. apply H. constructor; simpl; auto using below_eval. Qed.

  Lemma runs_call env x callee es rest u v :
    reaches callee (map (eval env) es) u -> runs_to ((x, u) :: env) rest v -> runs_to env (Call x callee es rest) v.
  Proof.
    intros C R less E. destruct (C (map (eval less) es)) as (m & a & ? & first).
    { clear C. induction es; constructor; auto using below_eval. }
    destruct (R ((x, a) :: less)) as (n & b & ? & second); [now constructor|].
    exists (m + n)%nat, b. split; [assumption|]. intros depth ?. cbn [run]. now rewrite first, second by lia.
  Qed.

  Lemma runs_if env test yes no v :
    runs_to env match decision (eval env test) with Some true => yes | Some false => no | None => Trap end v ->
    runs_to env (If test yes no) v.
  Proof.
    intros H less E. specialize (H _ E). cbn [run].
    destruct (below_eval _ _ E test); [now destruct (decision _) as [[]|] | now apply settles_failed | exact H].
  Qed.

  Lemma runs_case env subject c xs yes no v :
    match locate env subject with
    | Data d values => if String.eqb d c then runs_to (combine xs values ++ env) yes v else runs_to env no v
    | Failed => runs_to env Trap v
    | _ => False
    end -> runs_to env (Case subject c xs yes no) v.
  Proof.
    intros H less E. cbn [run]. destruct (below_locate _ _ subject E) as [[]| |]; try easy; try (now apply settles_failed).
    2: exact (H _ E).
    all: destruct (String.eqb _ _); apply H; [|assumption]; apply Forall2_app; [apply below_combine|]; auto using all_below_same.
  Qed.

  Lemma run_runs_to (call : string -> list value -> option value) excepted b :
    (forall name values v, excepted name = false -> call name values = Some v -> reaches name values v) ->
    calls_any excepted b = false -> forall env v, run mode call env b = Some v -> runs_to env b v.
  Proof.
    intro same. assert (trap : forall env v, trapped mode = Some v -> runs_to env Trap v) by (intros; apply runs_trap; now destruct mode).
    induction b; cbn [calls_any run]; intros H env v R; try apply Bool.orb_false_elim in H as [? ?].
    - auto using runs_let.
    - follow R. eauto using runs_call.
    - apply runs_if. follow R; auto.
    - apply runs_case. follow R; auto.
    - invert R. apply runs_return.
    - auto.
  Qed.

  Lemma supplied_below name us vs v : supplied (foreign w) name vs = Some v -> Forall2 below us vs ->
    exists u, below u v /\ supplied (foreign w) name us = Some u.
  Proof.
    intros H all. pose proof (below_equal _ _ (below_data EmptyString _ _ all)) as same. simpl in same.
    assert (mode = Strict \/ forallb whole us = true \/ mode = Lenient /\ forallb whole us = false) as [?|[?|[? W]]]
      by (destruct mode, (forallb whole us); auto); [injection same as ->; eauto.. |].
    exists Failed. unfold supplied. rewrite W. auto.
  Qed.

  Theorem within_reaches depth : forall name values v, within depth name values = Some v -> reaches name values v.
  Proof.
    induction depth as [|depth IH]; [discriminate|]. intros name values v H. destruct (lookup name (functions p)) as [f|] eqn:F.
    - destruct (evaluate_body _ _ _ _ _ _ _ _ H F) as (? & [= <-] & R & fit). apply (reaches_body _ _ _ _ F); [|assumption].
      apply (run_runs_to _ (fun _ => false)) with (3 := R); [auto|]. clear. induction (definition f); simpl; auto using Bool.orb_false_intro.
    - cbn [evaluate] in H. rewrite F in H. intros less (u & ? & ?)%(supplied_below _ _ _ _ H). exists 1%nat, u.
      split; [assumption|]. intros [|] ?; [lia|]. cbn [evaluate]. now rewrite F.
  Qed.
End Refinement.
