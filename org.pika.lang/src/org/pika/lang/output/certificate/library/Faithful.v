(** The checker of Translation.v is sound. *)
From Coq Require Import Bool Lia.
From Pika Require Import Refinement.
From Pika Require Import Tracking.
From Pika Require Export Translation.

Section Soundness.
  Variables (mode : strictness) (source : table declaration) (p : program) (w : surroundings) (hinted : hints).
  Notation meaning := (value_of mode source (foreign w)).

  Definition faithful_at (depth : nat) : Prop := forall key name forms f vs v,
    lookup key (instances hinted) = Some (name, forms) -> lookup key (functions p) = Some f -> length vs = length (parameters f) ->
    forallb (admissible mode) vs = true ->
    invoke mode source (foreign w) (meaning depth) name (filled vs forms) = Some v -> reaches mode p w key vs v.

  Lemma runs_above env b u v : runs_to mode p w env b u -> below mode u v -> runs_to mode p w env b v.
  Proof. intros H ? less (n & x & ? & ?)%H. exists n, x. eauto using below_trans. Qed.

  Section Path.
    Variables (depth : nat) (arguments : list value).
    Notation call := (invoke mode source (foreign w) (meaning depth)).
    Notation worth := (worth mode call arguments).
    Notation valued := (valued mode call arguments).
    Notation truths := (truths mode call arguments).
    Notation finds := (finds mode call arguments (fun _ => false)).

    Hypothesis V : sound_values mode call arguments.
    Hypothesis shallower : faithful_at depth.

    Lemma worth_filled ts forms : map worth (filled_terms ts forms) = filled (map worth ts) forms.
    Proof.
      unfold filled_terms. rewrite map_map. apply map_ext. fix IH 1. intros [i|name given]; simpl; [symmetry; apply (map_nth worth ts (Lit 0))|].
      f_equal. induction given; simpl; [reflexivity|]. now rewrite IH, IHgiven.
    Qed.

    Lemma finds_provided {A} condition (m : search A) P : (condition = true -> finds m P) -> finds (provided condition m) P.
    Proof. destruct condition; simpl; auto using finds_refuse. Qed.

    Lemma worth_term env : forall e, unshifted e = true -> below mode (eval (valued env) e) (worth (term_of env e)).
    Proof.
      fix IH 1. intros [[n|x [|]]|o es] U; try discriminate U; cbn [term_of eval locate unshifted] in *; [constructor|..].
      - rewrite valued_lookup. destruct (lookup x env); constructor.
      - eapply below_trans; [apply below_operate | apply below_operation, V].
        induction es as [|e es IHes]; [constructor|]. apply andb_prop in U as [? ?]. constructor; [now apply IH | now apply IHes].
    Qed.

    Lemma worth_variable env x : unshifted (Place x) = true -> locate (valued env) x = worth (term_of env (Place x)).
    Proof. destruct x as [|x [|]]; try easy. simpl. rewrite valued_lookup. now destruct (lookup x env). Qed.

    Lemma result_of_sound name ts : finds (result_of name ts) (fun t => call name (map worth ts) = Some (worth t)).
    Proof.
      apply finds_knowing. intros known T. apply finds_provided. intros ([| |g us|] & F%T & E)%one_of_true; try discriminate.
      apply same_eq in E as [= <- <-]. now apply finds_found.
    Qed.

    Section Flat.
      Variables (fuel : nat) (inner : table term -> body -> search term).
      Hypothesis I : forall env b, finds (inner env b) (fun t => runs_to mode p w (valued env) b (worth t)).

      Lemma enter_sound key f ts : lookup key (functions p) = Some f ->
        finds (enter mode inner f ts) (fun t => reaches mode p w key (map worth ts) (worth t)).
      Proof.
        intro L. eapply finds_next; [apply I|]. intros t R. apply finds_knowing. intros known T. apply finds_provided. intro H.
        apply finds_found, (reaches_body _ _ _ _ _ _ _ L); [now rewrite <- valued_combine|].
        apply either_true in H as [[H|H]%either_true|[M H]%both_true].
        - now destruct (result_sort f), (worth t).
        - apply one_of_true in H as ([| | |u] & F%T & E); try discriminate. apply same_eq in E as ->.
          destruct (result_sort f); [exact F | now destruct (worth u)..].
        - rewrite (failed_sound _ _ _ M _ H). now destruct (result_sort f).
      Qed.

      Lemma agrees_sound name us key f ts known v : lookup key (functions p) = Some f -> truths known ->
        agrees mode source hinted fuel inner name us f ts known = true ->
        invoke mode source (foreign w) (meaning (S depth)) name (map worth us) = Some v -> reaches mode p w key (map worth ts) v.
      Proof.
        intros L T H C. assert (ends : forall known k, truths known -> enter mode inner f ts known (fun _ t => k t) = true ->
          (forall t, k t = true -> below mode (worth t) v) -> reaches mode p w key (map worth ts) v).
        { intros later k T' E B. destruct (enter_sound _ _ ts L _ _ T' E) as (_ & _ & [|(t & R & A%B)]); [easy | eauto using reaches_above]. }
        assert (fails : forall t, (if lenient mode then failed t else false) = true -> below mode (worth t) v).
        { intros t [M F]%both_true. rewrite (failed_sound _ _ _ M _ F). now apply below_failed, is_lenient. }
        destruct (unfold_sound _ _ _ _ _ _ _ _ _ _ _ (trace_deeper _ _ _ _ _ _ V _ _ fuel) _ C _ _ T H) as (later & T' & [E|(wanted & <- & E)]);
          apply (ends _ _ T' E); [exact fails|].
        intros t [->%same_eq|F]%either_true; [constructor | now apply fails].
      Qed.

      Lemma call_sound callee ts :
        finds (call_flat mode source (functions p) hinted fuel inner callee ts) (fun t => reaches mode p w callee (map worth ts) (worth t)).
      Proof.
        unfold call_flat. destruct (lookup callee (functions p)) as [f|] eqn:L; [destruct (lookup callee (instances hinted)) as [[name forms]|] eqn:H|].
        - apply finds_provided. intros N%Nat.eqb_eq. eapply finds_weaker; [apply result_of_sound|]. intro t. cbv beta.
          rewrite worth_filled. apply (shallower _ _ _ _ _ _ H L); [now rewrite map_length|].
          apply forallb_forall. intros ? (u & <- & _)%in_map_iff. apply V.
        - intros known k T. unfold call_part. destruct (one_of _ _) eqn:O; [intros _ | now apply enter_sound].
          apply one_of_true in O as ([| |name us|] & F & O); try discriminate. rewrite <- rev_alt, <- in_rev in F. apply T in F.
          apply both_true in O as [[_ A]%both_true K]. exists known. split; [assumption|]. right. exists (Node (Result name) us). split; [|assumption].
          apply (agrees_sound _ _ _ _ _ _ _ L T A). revert F. apply invoke_grows, depth_grows.
        - destruct (lookup callee source) eqn:S; [apply finds_refuse|]. eapply finds_weaker; [apply result_of_sound|]. intros t C.
          apply (within_reaches _ _ _ 1%nat). cbn [evaluate]. rewrite L. unfold invoke at 1 in C. rewrite S in C. now apply only_some in C.
      Qed.

      Lemma run_step_sound env b :
        finds (run_step mode source (functions p) hinted fuel inner env b) (fun t => runs_to mode p w (valued env) b (worth t)).
      Proof.
        assert (trap : finds (trapping mode) (fun t => runs_to mode p w (valued env) Trap (worth t)))
          by (apply finds_provided; intros ?%is_lenient; now apply finds_found, runs_trap).
        destruct b as [x e rest|x callee es rest|test yes no|subject c xs yes no|e|]; cbn [run_step]; [..|exact trap].
        - apply finds_provided. intros U%(worth_term env). eapply finds_weaker; [apply I|]. intros t R less E. apply R.
          constructor; [|exact E]. split; [reflexivity | exact (below_trans _ _ _ (below_eval _ _ _ E e) _ U)].
        - apply finds_provided. intro U. eapply finds_next; [apply call_sound|]. intros u C. eapply finds_weaker; [apply I|]. intros t R.
          apply (runs_call _ _ _ _ _ _ _ _ (worth u)); [|exact R]. apply (reaches_below _ _ _ _ _ _ _ C). clear C.
          induction es; [constructor|]. apply andb_prop in U as [? ?]. constructor; auto using worth_term.
        - apply finds_provided. intros U%(worth_term env). eapply finds_next; [apply ask_sound, V | intros ? <-].
          eapply finds_weaker with (P := fun t => runs_to mode p w (valued env)
            match decision (worth (term_of env test)) with Some true => yes | Some false => no | None => Trap end (worth t));
            [destruct (decision _) as [[]|]; auto|].
          intros t R. apply runs_if. destruct U; [exact R | now apply runs_trap | exact R].
        - apply finds_knowing. intros known T. apply finds_provided. intros [W%(worth_variable env) H]%both_true.
          eapply finds_next; [apply ask_sound, V | intros ? <-]. rewrite worth_is.
          apply one_of_true in H as ([| | | | |family d qs] & S%(suited_sound _ _ _ _ T) & H); try discriminate.
          eapply finds_weaker; [|intro; apply runs_case]. rewrite W.
          destruct (worth (term_of env (Place subject))) as [|e vs| |] eqn:D; try discriminate; [|exact trap].
          cbn [built_by]. destruct (String.eqb_spec e c) as [->|]; [|apply I]. cbn [suits] in S. destruct (lookup c family); [|discriminate].
          apply andb_prop in S as [<-%Nat.eqb_eq _]. apply Nat.eqb_eq in H as <-.
          eapply finds_weaker; [apply I|]. intro t. cbv beta. now rewrite valued_app, valued_combine, (worth_parts _ _ _ _ _ _ D).
        - apply finds_provided. intros U%(worth_term env). apply finds_found. exact (runs_above _ _ _ _ (runs_return _ _ _ _ _) U).
      Qed.
    End Flat.

    Lemma run_sound fuel : forall env b,
      finds (run_of mode source (functions p) hinted fuel env b) (fun t => runs_to mode p w (valued env) b (worth t)).
    Proof. induction fuel; [intros; apply finds_refuse | now apply run_step_sound]. Qed.
  End Path.

  Lemma admitted depth vs : forallb (admissible mode) vs = true -> sound_values mode (invoke mode source (foreign w) (meaning depth)) vs.
  Proof. intros A t. destruct mode; [|reflexivity]. apply whole_worth; [reflexivity | exact A | apply intact_invoke, intact_value]. Qed.

  Variable fuel : nat.
  Hypothesis checked : forall instance, In instance (instances hinted) -> translates mode source (functions p) hinted fuel instance = true.

  Lemma faithful depth : faithful_at depth.
  Proof.
    induction depth as [|depth IH]; intros key name forms f vs v H%lookup_listed%checked L N A C; unfold translates in H; rewrite L, <- N in H.
    - unfold agrees, unfold in H. unfold invoke in C. now destruct (lookup name source).
    - pose proof (admitted depth _ A) as V.
      pose proof (worth_parts mode (invoke mode source (foreign w) (meaning depth)) vs (Node Arguments []) _ _ eq_refl) as W. rewrite <- W.
      eapply (agrees_sound depth vs V _ _ (run_sound depth vs V IH fuel)); [exact L | | exact H |]; [easy|]. now rewrite worth_filled, W.
  Qed.
End Soundness.

(** * What a certificate uses *)

Definition mistranslated (mode : strictness) (source : table declaration) (p : program) (hinted : hints) (fuel : nat) : option string :=
  option_map fst (find (fun instance => negb (translates mode source (functions p) hinted fuel instance)) (instances hinted)).

(** The flat function has the source's result. A [Lenient] one may instead have a result that no memory holds. *)
Definition carried (mode : strictness) (p : program) (w : surroundings) (key : string) (arguments : list value) (result : value) : Prop :=
  match mode with
  | Strict => computes (functions p) (foreign w) key arguments result
  | Lenient => exists flat, comes_to (functions p) (foreign w) key arguments flat /\ (whole flat = true -> flat = result)
  end.

Fixpoint passes (i : nat) (f : form) : bool := match f with Passed j => Nat.eqb i j | Closure _ given => existsb (passes i) given end.
Definition passes_all (forms : list form) (count : nat) : bool := forallb (fun i => existsb (passes i) forms) (seq 0 count).

Lemma passed_whole vs i : forall f, passes i f = true -> whole (fill Data (fun i => nth i vs (Int 0)) f) = true -> whole (nth i vs (Int 0)) = true.
Proof.
  fix IH 1. intros [j|name given]; [intros E%Nat.eqb_eq W; rewrite E; exact W|]. simpl. induction given as [|f given IHgiven]; [discriminate|].
  intros [P|P]%orb_prop [F G]%andb_prop; [exact (IH f P F) | exact (IHgiven P G)].
Qed.

Lemma passed_admissible mode vs forms : passes_all forms (length vs) = true ->
  forallb (admissible mode) (filled vs forms) = true -> forallb (admissible mode) vs = true.
Proof.
  intros P W. apply forallb_forall. intros v (i & ? & <-)%(In_nth _ _ (Int 0)). destruct mode; [|reflexivity].
  apply (passed_whole vs i (Closure EmptyString forms)); [|exact W]. apply (proj1 (forallb_forall _ _) P), in_seq. lia.
Qed.

Theorem translated mode source p hinted fuel : mistranslated mode source p hinted fuel = None ->
  forall w key arguments result,
    match lookup key (instances hinted), lookup key (functions p) with
    | Some (name, forms), Some f =>
        if Nat.eqb (length arguments) (length (parameters f)) && passes_all forms (length arguments)
        then yields mode source (foreign w) name (filled arguments forms) result -> carried mode p w key arguments result
        else True
    | _, _ => True
    end.
Proof.
  unfold mistranslated. destruct (find _ _) eqn:F; [discriminate|]. intros _ w key vs v.
  destruct (lookup key (instances hinted)) as [[name forms]|] eqn:H; [|exact I]. destruct (lookup key (functions p)) eqn:L; [|exact I].
  destruct (_ && _) eqn:N; [|exact I]. apply andb_prop in N as [N%Nat.eqb_eq P]. intros (A%(passed_admissible _ _ _ P) & depth & C).
  pose proof (fun instance member => proj1 (negb_false_iff _) (find_none _ _ F instance member)) as checked.
  apply (faithful _ _ _ _ _ _ checked _ _ _ _ _ _ _ H L N A) in C.
  apply reaches_within in C as (n & u & B & E). pose proof (below_equal _ _ _ B) as same.
  destruct mode; [rewrite <- same by auto; now exists n|]. exists u. split; [now exists n | auto].
Qed.

(** A procedure that must give a value which no memory holds does not return, and so gives anything else too. *)
Lemma never_returns mode procedures outside layouts name arguments reads takes gives others v :
  correct mode procedures outside layouts name arguments reads takes gives ->
  whole v = false -> (forall root, In (Some v) (map contained (gives root))) ->
  correct mode procedures outside layouts name arguments reads takes others.
Proof.
  intros H broken given frozen h mine rest W P O R. apply (runs_weaken _ _ _ _ _ _ _ _ (H frozen h mine rest W P O R)).
  intros [memory| |]; try easy. intros (root & result & _ & owned). destruct (proj1 (in_map_iff _ _ _) (given root)) as (x & C & member).
  now rewrite (owns_whole _ _ _ _ _ owned member C) in broken.
Qed.
