(** The checker of Translation.v is sound. *)
From Coq Require Import Bool Lia.
From Pika Require Import Refinement.
From Pika Require Export Translation.

(** * More depth changes no outcome *)

Definition grows (less more : outcome) : Prop := less <> Undefined -> more = less.

Lemma grows_after a b f g : grows a b -> (forall v, grows (f v) (g v)) -> grows (after a f) (after b g).
Proof. intros A F H. destruct a; try easy; rewrite A by easy; [now apply F | reflexivity]. Qed.

Lemma grows_branch a f g f' g' : grows (f tt) (f' tt) -> grows (g tt) (g' tt) -> grows (branch a f g) (branch a f' g').
Proof. now destruct a as [[]|]. Qed.

Lemma returned_defined mode s o v : returned mode s o = Some v -> o <> Undefined.
Proof. now destruct o. Qed.

Section Growth.
  Variables (mode : strictness) (source : table declaration) (foreign : string -> list value -> option value).

  Lemma step_grows less more : (forall env e, grows (less env e) (more env e)) ->
    forall env e, grows (step mode source foreign less env e) (step mode source foreign more env e).
  Proof.
    intro G. assert (itself : forall o, grows o o) by easy.
    assert (all : forall env es f g, (forall vs, grows (f vs) (g vs)) -> grows (in_turn less env es f) (in_turn more env es g))
      by (induction es; simpl; auto using grows_after).
    assert (calls : forall name vs, grows (give mode source foreign less name vs) (give mode source foreign more name vs)).
    { intros name vs. unfold give, invoke. destruct (awaits _ _ _), (lookup name source); auto. intro H. rewrite G; [easy|].
      intro E. now rewrite E in H. }
    assert (guards : forall env bodies f g, grows (f tt) (g tt) -> grows (guarded less env bodies f) (guarded more env bodies g))
      by (induction bodies as [|[]]; simpl; auto using grows_after, grows_branch).
    intros env []; simpl; auto using grows_after, grows_branch; apply all; intro vs.
    - apply grows_after; [auto|]. intros []; auto.
    - induction equations as [|[]]; simpl; [auto|]. destruct (forallb _ _); auto using grows_branch.
  Qed.

  Lemma depth_grows depth : forall env e, grows (outcome_of mode source foreign depth env e) (outcome_of mode source foreign (S depth) env e).
  Proof. induction depth; [easy | now apply step_grows]. Qed.

  Lemma invoke_deeper depth name vs v : invoke mode source foreign (outcome_of mode source foreign depth) name vs = Some v ->
    invoke mode source foreign (outcome_of mode source foreign (S depth)) name vs = Some v.
  Proof. unfold invoke. destruct (lookup name source); [|easy]. intro H. now rewrite (depth_grows _ _ _ (returned_defined _ _ _ _ H)). Qed.
End Growth.

Lemma numbered_fields (vs : list value) : map (fun i => nth i vs (Int 0)) (seq 0 (length vs)) = vs.
Proof. induction vs; simpl; [reflexivity|]. now rewrite <- seq_shift, map_map, IHvs. Qed.

Section Soundness.
  Variables (mode : strictness) (source : table declaration) (p : program) (w : surroundings) (hinted : hints).
  Notation meaning := (outcome_of mode source (foreign w)).

  Definition faithful_at (depth : nat) : Prop := forall key name forms f vs v,
    lookup key (instances hinted) = Some (name, forms) -> lookup key (functions p) = Some f -> length vs = length (parameters f) ->
    invoke mode source (foreign w) (meaning depth) name (filled vs forms) = Some v -> reaches mode p w key vs v.

  Section Path.
    Variables (depth : nat) (arguments : list value).
    Notation call := (invoke mode source (foreign w) (meaning depth)).
    Notation worth := (worth call arguments).
    Notation finds := (finds mode call arguments).
    Notation truths := (truths mode call arguments).
    Notation valued := (map (fun entry : string * term => (fst entry, worth (snd entry)))).

    Lemma valued_lookup x env : lookup x (valued env) = option_map worth (lookup x env).
    Proof. induction env as [|[]]; simpl; [reflexivity|]. now destruct (String.eqb _ _). Qed.

    Lemma valued_combine xs : forall ts, valued (combine xs ts) = combine xs (map worth ts).
    Proof. induction xs; intros []; simpl; congruence. Qed.

    Lemma valued_bindings : forall q t, valued (bindings part_of q t) = bindings field q (worth t).
    Proof.
      fix IH 1. intros [|x q| | |? ? qs] t; simpl; try reflexivity; [now rewrite IH|]. generalize 0%nat.
      induction qs as [|q qs IHqs]; intro i; simpl; [reflexivity|]. now rewrite map_app, IH, IHqs.
    Qed.

    Lemma worth_filled ts forms : map worth (map (fill closure_of (fun i => nth i ts broken)) forms) = filled (map worth ts) forms.
    Proof.
      rewrite map_map. apply map_ext. fix IH 1. intros [i|name given]; simpl; [symmetry; apply (map_nth worth ts broken)|].
      f_equal. induction given; simpl; [reflexivity|]. now rewrite IH, IHgiven.
    Qed.

    Lemma worth_parts t c vs : worth t = Data c vs -> map worth (parts_of t (length vs)) = vs.
    Proof. intro W. unfold parts_of. rewrite map_map. simpl. rewrite W. apply numbered_fields. Qed.

    Ltac asked := eapply finds_next; [apply ask_sound | intros ? <-].

    Lemma ask_every_sound ms answers : Forall2 (fun m a => finds m (eq a)) ms answers -> finds (ask_every ms) (eq (every answers)).
    Proof.
      induction 1 as [|m a ms answers M ? IH]; [now apply finds_found|]. apply (finds_next _ _ _ _ _ _ _ M). intros ? <-.
      destruct a as [[]|]; try (now apply finds_found); apply (finds_next _ _ _ _ _ _ _ IH); intros ? <-; apply finds_found;
        simpl; now destruct (every answers) as [[]|].
    Qed.

    Lemma ask_pattern_sound : forall q t, finds (ask_pattern mode q t) (eq (matches q (worth t))).
    Proof.
      fix IH 1. intros [|x q|n|b|? c qs] t; cbn [ask_pattern matches].
      - now apply finds_found.
      - apply IH.
      - apply (ask_sound _ _ _ (Node (Operation (Binary Equal)) [t; Lit n])).
      - asked. now apply finds_found.
      - asked. rewrite worth_is. destruct (built_by _ _) as [[]|]; try now apply finds_found. apply ask_every_sound. generalize 0%nat.
        induction qs as [|q qs IHqs]; intro i; constructor; [apply (IH q (part_of i t)) | apply IHqs].
    Qed.

    Definition tracks (m : trace) (o : outcome) : Prop :=
      o <> Undefined -> finds m (fun r => o = match r with Some t => Gives (worth t) | None => Traps end).

    Lemma tracks_onward m o f g : tracks m o -> (forall t, tracks (f t) (g (worth t))) -> tracks (onward m f) (after o g).
    Proof. intros M F D. eapply finds_next; [apply M; now destruct o|]. intros [t|] ->; [now apply F | now apply finds_found]. Qed.

    Lemma tracks_fork m a f g f' g' : finds m (eq a) -> tracks (f tt) (f' tt) -> tracks (g tt) (g' tt) -> tracks (fork m f g) (branch a f' g').
    Proof. intros M F G D. apply (finds_next _ _ _ _ _ _ _ M). intros ? <-. destruct a as [[]|]; auto. now apply finds_found. Qed.

    Lemma unfold_sound inner outer name d ts v : (forall env e, tracks (inner env e) (outer (valued env) e)) ->
      lookup name source = Some d -> invoke mode source (foreign w) outer name (map worth ts) = Some v ->
      finds (unfold mode source inner name ts) (fun t => worth t = v).
    Proof.
      intros I L R. unfold invoke in R. unfold unfold. rewrite L in *. rewrite <- valued_combine in R.
      eapply finds_next; [eapply I, returned_defined, R|]. intros [t|] E; rewrite E in R; simpl in R.
      - destruct (fits _ _) eqn:F; [|discriminate]. apply finds_noting; [|apply finds_found; congruence].
        destruct (sort_of d); try easy. now intros ? [<-|[]].
      - unfold failing, lenient. destruct mode; [discriminate|]. apply finds_found. now injection R.
    Qed.

    Lemma unfold_any inner outer name ts v : (forall env e, tracks (inner env e) (outer (valued env) e)) ->
      invoke mode source (foreign w) outer name (map worth ts) = Some v -> finds (unfold mode source inner name ts) (fun t => worth t = v).
    Proof. destruct (lookup name source) eqn:L; [eauto using unfold_sound|]. unfold unfold. rewrite L. discriminate. Qed.

    Section Step.
      Variable inner : table term -> phrase -> trace.
      Hypothesis I : forall env e, tracks (inner env e) (meaning depth (valued env) e).

      Lemma tracks_give name ts :
        tracks (trace_give mode source hinted inner name ts) (give mode source (foreign w) (meaning depth) name (map worth ts)).
      Proof.
        unfold trace_give, give. rewrite map_length. destruct (awaits _ _ _); intro D; [now apply finds_found|].
        destruct (call name (map worth ts)) eqn:C; [|easy]. destruct (among _ _).
        - eapply finds_next; [eapply unfold_any; eassumption|]. intros ? <-. now apply finds_found.
        - apply finds_noting; [intros ? [<-|[]] | apply finds_found]; simpl; now rewrite C.
      Qed.

      Lemma tracks_all env es : forall f g, (forall ts, tracks (f ts) (g (map worth ts))) ->
        tracks (trace_all inner env es f) (in_turn (meaning depth) (valued env) es g).
      Proof.
        induction es; intros f g F; [apply (F [])|]. apply tracks_onward; [apply I|]. intro t. apply IHes. intro ts. apply (F (t :: ts)).
      Qed.

      Lemma tracks_guards env bodies f g : tracks (f tt) (g tt) ->
        tracks (trace_guards mode inner env bodies f) (guarded (meaning depth) (valued env) bodies g).
      Proof. intro. induction bodies as [|[]]; simpl; auto using tracks_onward, tracks_fork, ask_sound. Qed.

      Lemma pairs_worth {C} (f : pattern -> value -> C) qs : forall ts, pairs f qs (map worth ts) = pairs (fun q t => f q (worth t)) qs ts.
      Proof. unfold pairs. induction qs; intros []; simpl; congruence. Qed.

      Lemma tracks_match env ts equations :
        tracks (trace_match mode inner env ts equations) (first_match mode (meaning depth) (valued env) (map worth ts) equations).
      Proof.
        induction equations as [|[qs bodies] others IH]; [intro; now apply finds_found|]. cbn [trace_match first_match].
        rewrite !pairs_worth. destruct (forallb _ _) eqn:S; [|easy]. intro D. apply finds_noting.
        { intros f [([q t] & <- & member)%in_map_iff _]%filter_In. rewrite forallb_forall in S. exact (S _ (in_map _ _ _ member)). }
        revert D. clear S. apply tracks_fork; [| |exact IH].
        - apply ask_every_sound. unfold pairs. induction (combine qs ts) as [|[]]; constructor; auto using ask_pattern_sound.
        - replace (concat (pairs (fun q t => bindings field q (worth t)) qs ts)) with (valued (concat (pairs (bindings part_of) qs ts))).
          + rewrite <- map_app. now apply tracks_guards.
          + unfold pairs. induction (combine qs ts) as [|[] ? E]; simpl; [reflexivity|]. now rewrite map_app, valued_bindings, E.
      Qed.

      Lemma tracks_step env e : tracks (trace_step mode source hinted inner env e) (meaning (S depth) (valued env) e).
      Proof.
        destruct e; cbn [outcome_of step trace_step]; try (intro; now apply finds_found);
          auto using tracks_all, tracks_give, tracks_match, tracks_onward, tracks_fork, ask_sound.
        - rewrite valued_lookup. destruct (lookup x env); [intro; now apply finds_found | easy].
        - apply (tracks_give name []).
        - apply tracks_all. intro ts. destruct (_ || _) eqn:S; [|easy]. intros _. apply finds_noting; [|now apply finds_found].
          destruct (compares o); [|easy]. intros f (t & <- & ?)%in_map_iff. eapply forallb_forall in S; [exact S | now apply in_map].
        - apply tracks_all. intro ts. apply tracks_onward; [apply I|]. intros [[| | |[]| | |] given]; try (intro; apply finds_refuse).
          simpl. rewrite <- map_app. apply tracks_give.
        - apply tracks_onward; [apply I|]. intro t. apply (I ((x, t) :: env)).
      Qed.
    End Step.

    Lemma trace_deeper fuel : forall env e, tracks (trace_of mode source hinted fuel env e) (meaning (S depth) (valued env) e).
    Proof.
      induction fuel as [|fuel IH]; [intros ? ? ?; apply finds_refuse|]. apply tracks_step.
      intros env e D. pose proof (depth_grows _ _ _ _ _ _ D) as E. rewrite <- E in *. now apply IH.
    Qed.

    Hypothesis shallower : faithful_at depth.

    Lemma finds_provided {A} condition (m : search A) P : (condition = true -> finds m P) -> finds (provided condition m) P.
    Proof. destruct condition; simpl; auto using finds_refuse. Qed.

    Lemma finds_weaker {A} (m : search A) (P Q : A -> Prop) : finds m P -> (forall a, P a -> Q a) -> finds m Q.
    Proof. intros M ? known k T H. destruct (M _ _ T H) as (? & ? & ? & ? & ?). eauto 6. Qed.

    Lemma is_lenient : lenient mode = true -> mode = Lenient.
    Proof. now destruct mode. Qed.

    Lemma worth_term env : forall e, unshifted e = true -> worth (term_of env e) = eval (valued env) e.
    Proof.
      fix IH 1. intros [[n|x [|]]|o es] U; try easy; simpl in *.
      - rewrite valued_lookup. now destruct (lookup x env).
      - f_equal. induction es as [|e es IHes]; [reflexivity|]. simpl in *. apply andb_prop in U as [? ?]. now rewrite IH, IHes.
    Qed.

    Lemma result_of_sound name ts : finds (result_of name ts) (fun t => call name (map worth ts) = Some (worth t)).
    Proof.
      apply finds_knowing. intros known T. apply finds_provided. intros ([| |g us|] & F%T & E)%one_of_true; try discriminate.
      apply same_eq in E as [= <- <-]. now apply finds_found.
    Qed.

    Section Flat.
      Variables (fuel : nat) (inner : table term -> body -> search term).
      Hypothesis I : forall env b, finds (inner env b) (fun t => runs_to mode p w (valued env) b (worth t)).

      Lemma enter_sound key f ts : lookup key (functions p) = Some f -> finds (enter inner f ts) (fun t => reaches mode p w key (map worth ts) (worth t)).
      Proof.
        intro L. eapply finds_next; [apply I|]. intros t R. apply finds_knowing. intros known T. apply finds_provided. intro H.
        apply finds_found, (reaches_body _ _ _ _ _ _ _ L); [now rewrite <- valued_combine|].
        destruct (result_sort f); try now destruct (worth t). cbn [negb is_integer] in H.
        destruct (same t broken) eqn:B; [now apply same_eq in B as ->|].
        apply one_of_true in H as ([] & F%T & E); try discriminate. now apply same_eq in E as ->.
      Qed.

      Lemma agrees_sound name us key f ts known v : lookup key (functions p) = Some f -> truths known ->
        agrees mode source hinted fuel inner name us f ts known = true ->
        invoke mode source (foreign w) (meaning (S depth)) name (map worth us) = Some v -> reaches mode p w key (map worth ts) v.
      Proof.
        intros L T H C. destruct (unfold_any _ _ _ _ _ (trace_deeper fuel) C _ _ T H) as (later & wanted & T' & <- & E).
        destruct (enter_sound _ _ ts L _ _ T' E) as (_ & t & _ & R & A).
        destruct (same t wanted) eqn:S; [now apply same_eq in S as <-|]. apply both_true in A as [M%is_lenient ->%same_eq].
        apply (reaches_above _ _ _ _ _ _ _ R). now apply below_failed.
      Qed.

      Lemma call_sound callee ts :
        finds (call_flat mode source (functions p) hinted fuel inner callee ts) (fun t => reaches mode p w callee (map worth ts) (worth t)).
      Proof.
        unfold call_flat. destruct (lookup callee (functions p)) as [f|] eqn:L; [destruct (lookup callee (instances hinted)) as [[name forms]|] eqn:H|].
        - apply finds_provided. intros N%Nat.eqb_eq. apply (finds_weaker _ _ _ (result_of_sound _ _)). intro t.
          rewrite worth_filled. apply (shallower _ _ _ _ _ _ H L). now rewrite map_length.
        - intros known k T. unfold call_part. destruct (one_of _ _) eqn:O; [intros _ | now apply enter_sound].
          apply one_of_true in O as ([| |name us|] & F & O); try discriminate. rewrite <- rev_alt, <- in_rev in F. apply T in F.
          apply both_true in O as [[_ A]%both_true K]. exists known, (Node (Result name) us). repeat split; try assumption.
          apply (agrees_sound _ _ _ _ _ _ _ L T A). now apply invoke_deeper.
        - destruct (lookup callee source) eqn:S; [apply finds_refuse|]. apply (finds_weaker _ _ _ (result_of_sound _ _)). intros t C.
          apply (within_reaches _ _ _ 1%nat). cbn [evaluate]. rewrite L, <- C. unfold invoke at 2. now rewrite S.
      Qed.

      Lemma run_step_sound env b :
        finds (run_step mode source (functions p) hinted fuel inner env b) (fun t => runs_to mode p w (valued env) b (worth t)).
      Proof.
        assert (trap : finds (trapping mode) (fun t => runs_to mode p w (valued env) Trap (worth t)))
          by (apply finds_provided; intros ?%is_lenient; now apply finds_found, runs_trap).
        destruct b as [x e rest|x callee es rest|test yes no|subject c xs yes no|e|]; cbn [run_step]; [..|exact trap].
        - apply finds_provided. intro U. apply (finds_weaker _ _ _ (I _ _)). intros t R. apply runs_let. now rewrite <- worth_term.
        - apply finds_provided. intro U. eapply finds_next; [apply call_sound|]. intros u C. apply (finds_weaker _ _ _ (I _ _)). intros t R.
          apply (runs_call _ _ _ _ _ _ _ _ (worth u)); [|exact R]. rewrite map_map in C. erewrite map_ext_in; [exact C|].
          intros e ?. symmetry. apply worth_term. rewrite forallb_forall in U. auto.
        - apply finds_provided. intro U. asked. rewrite worth_term by assumption.
          eapply finds_weaker; [|intro; apply runs_if]. destruct (decision _) as [[]|]; auto.
        - apply finds_knowing. intros known T. apply finds_provided. intros [W%(worth_term env) H]%both_true. asked. rewrite worth_is.
          apply one_of_true in H as ([| | | |family d qs] & S%(suited_sound _ _ _ _ T) & H); try discriminate.
          eapply finds_weaker; [|intro; apply runs_case]. cbn [eval] in W. rewrite <- W.
          destruct (worth (term_of env (Place subject))) as [|e vs| |] eqn:V; try discriminate; [|exact trap].
          cbn [built_by]. destruct (String.eqb_spec e c) as [->|]; [|apply I]. cbn [suits] in S. destruct (lookup c family); [|discriminate].
          apply andb_prop in S as [<-%Nat.eqb_eq _]. apply Nat.eqb_eq in H as <-.
          apply (finds_weaker _ _ _ (I _ _)). intro t. now rewrite map_app, valued_combine, (worth_parts _ _ _ V).
        - apply finds_provided. intro U. apply finds_found. rewrite worth_term by assumption. apply runs_return.
      Qed.
    End Flat.

    Lemma run_sound fuel : forall env b,
      finds (run_of mode source (functions p) hinted fuel env b) (fun t => runs_to mode p w (valued env) b (worth t)).
    Proof. induction fuel; [intros; apply finds_refuse | now apply run_step_sound]. Qed.
  End Path.

  Variable fuel : nat.
  Hypothesis checked : forall instance, In instance (instances hinted) -> translates mode source (functions p) hinted fuel instance = true.

  Lemma faithful depth : faithful_at depth.
  Proof.
    induction depth as [|depth IH]; intros key name forms f vs v H%lookup_listed%checked L N C; unfold translates in H; rewrite L, <- N in H.
    - unfold agrees, unfold in H. unfold invoke in C. now destruct (lookup name source).
    - pose proof (worth_parts depth vs (Node Arguments []) _ _ eq_refl) as W. rewrite <- W.
      eapply (agrees_sound depth vs _ _ (run_sound depth vs IH fuel)); [exact L | | exact H |]; [easy|]. now rewrite worth_filled, W.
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

Theorem translated mode source p hinted fuel : mistranslated mode source p hinted fuel = None ->
  forall w key arguments result,
    match lookup key (instances hinted), lookup key (functions p) with
    | Some (name, forms), Some f =>
        if Nat.eqb (length arguments) (length (parameters f))
        then yields mode source (foreign w) name (filled arguments forms) result -> carried mode p w key arguments result
        else True
    | _, _ => True
    end.
Proof.
  unfold mistranslated. destruct (find _ _) eqn:F; [discriminate|]. intros _ w key vs v.
  destruct (lookup key (instances hinted)) as [[name forms]|] eqn:H; [|exact I]. destruct (lookup key (functions p)) eqn:L; [|exact I].
  destruct (Nat.eqb_spec (length vs) (length (parameters f))) as [N|]; [|exact I]. intros [depth C].
  pose proof (fun instance member => proj1 (negb_false_iff _) (find_none _ _ F instance member)) as checked.
  apply (faithful _ _ _ _ _ _ checked _ _ _ _ _ _ _ H L N) in C.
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
