(** On the path that the real values take, the trace of a phrase comes to its value. *)
From Coq Require Import Bool.
From Pika Require Import Translation.

Section Tracking.
  Variables (mode : strictness) (source : table declaration) (foreign : string -> list value -> option value) (hinted : hints).
  Variables (depth : nat) (arguments : list value).
  Notation meaning := (value_of mode source foreign).
  Notation call := (invoke mode source foreign (meaning depth)).
  Notation worth := (worth mode call arguments).
  Notation valued := (valued mode call arguments).

  Hypothesis V : sound_values mode call arguments.
  Variables (escape : list fact -> bool) (budget : nat).
  Notation finds := (finds mode call arguments escape).

  Lemma query_sound t : finds (query mode escape t) (eq (decision (worth t))).
  Proof. eapply finds_next; [apply ask_sound, V|]. intros [] ->; auto using finds_found, finds_escaping. Qed.

  Ltac asked := eapply finds_next; [apply query_sound | intros ? <-].

  Lemma ask_every_sound ms answers : Forall2 (fun m a => finds m (eq a)) ms answers -> finds (ask_every ms) (eq (every answers)).
  Proof.
    induction 1 as [|m a ms answers M ? IH]; [now apply finds_found|]. eapply finds_next; [exact M|]. intros ? <-.
    destruct a as [[]|]; try (now apply finds_found); (eapply finds_next; [exact IH|]); intros ? <-; apply finds_found;
      simpl; now destruct (every answers) as [[]|].
  Qed.

  Lemma ask_pattern_sound : forall q t, finds (ask_pattern mode escape q t) (eq (matches q (worth t))).
  Proof.
    fix IH 1. intros [|x q|? ? q|n|b|? c qs] t; cbn [ask_pattern matches]; [now apply finds_found | apply IH | apply IH |..].
    - apply (query_sound (Node (Operation (Binary Equal)) [t; Lit n])).
    - asked. now apply finds_found.
    - asked. rewrite worth_is. destruct (built_by _ _) as [[]|]; try now apply finds_found. apply ask_every_sound. generalize 0%nat.
      induction qs as [|q qs IHqs]; intro i; constructor; [apply (IH q (part_of i t)) | apply IHqs].
  Qed.

  Lemma ask_row_sound qs ts : finds (ask_row mode escape qs ts) (eq (every (pairs matches qs (map worth ts)))).
  Proof.
    rewrite pairs_worth. apply finds_knowing. intros known T. unfold pairs. destruct (one_of _ _) eqn:R.
    - apply one_of_true in R as ([q t] & member & R). apply finds_found, every_false, in_map_iff.
      exists (q, t). eauto using refuted_sound.
    - clear R. apply ask_every_sound. induction (combine qs ts) as [|[]]; constructor; auto using ask_pattern_sound.
  Qed.

  Definition tracks (m : search term) (result : option value) : Prop := forall v, result = Some v -> finds m (fun t => worth t = v).

  Lemma tracks_found t : tracks (found t) (Some (worth t)).
  Proof. intros ? [= <-]. now apply finds_found. Qed.

  Lemma tracks_refuse result : tracks refuse result.
  Proof. intros ? ?. apply finds_refuse. Qed.

  Lemma tracks_next m o f g : tracks m o -> (forall t, tracks (f t) (g (worth t))) -> tracks (next m f) (after o g).
  Proof. intros M F v (u & E%M & R)%after_some. eapply finds_next; [exact E|]. intros t <-. now apply F. Qed.

  Lemma tracks_failing : tracks (failing mode) (trapped mode).
  Proof. intros v [M%(f_equal lenient) ->]%trapped_some. unfold failing. rewrite M. apply finds_found. simpl. now rewrite M. Qed.

  Lemma tracks_stopping : tracks (stopping mode escape) (trapped mode).
  Proof. intros v F%tracks_failing. unfold stopping, failing in *. destruct (lenient mode); auto using finds_escaping. Qed.

  Lemma tracks_fork m a f g f' g' :
    finds m (eq a) -> tracks (f tt) (f' tt) -> tracks (g tt) (g' tt) -> tracks (fork mode m f g) (branch mode a f' g').
  Proof. intros M F G v D. eapply finds_next; [exact M|]. intros ? <-. destruct a as [[]|]; auto. now apply tracks_failing. Qed.

  Lemma tracks_plain t m result : denotes mode call arguments t result -> tracks m result -> tracks (if_plain t m) result.
  Proof. intros D M. destruct t; [|exact M]. intros v R. apply finds_found. now apply D. Qed.

  Lemma tracks_width least most t :
    tracks (trace_width mode escape least most t) (branch mode (inside least most (worth t)) (fun _ => Some (worth t)) (fun _ => trapped mode)).
  Proof.
    intros v R. apply finds_knowing. intros known T. destruct (bounded _ _ _ _ _) eqn:B.
    - eapply bounded_sound in B; [|eassumption]. apply finds_found. destruct (inside _ _ _) as [[]|] eqn:E; [now injection R | easy |].
      apply trapped_some in R as [_ ->]. now destruct (worth t).
    - revert v R. rewrite <- worth_width. apply tracks_fork; [apply query_sound | apply tracks_found | apply tracks_stopping].
  Qed.

  Lemma unfold_sound inner outer last name ts : (forall last env e, tracks (inner last env e) (outer (valued env) e)) ->
    tracks (unfold source inner last name ts) (invoke mode source foreign outer name (map worth ts)).
  Proof.
    intros I. unfold invoke at 1, unfold. destruct (lookup name source) as [d|]; [|apply tracks_refuse].
    rewrite <- valued_combine. apply tracks_next; [apply I|]. intro t. destruct (fits _ _) eqn:F; [|easy]. intros v R.
    apply finds_noting; [|now apply tracks_found]. destruct (sort_of d); try easy. now intros ? [<-|[]].
  Qed.

  Section Step.
    Variables (inner : bool -> table term -> phrase -> search term) (last : bool).
    Hypothesis I : forall last env e, tracks (inner last env e) (meaning depth (valued env) e).
    Let P := plain_sound source (unfolded hinted) mode foreign call arguments budget depth.

    Lemma tracks_give name ts : tracks (trace_give source hinted inner last name ts) (give mode source foreign (meaning depth) name (map worth ts)).
    Proof.
      unfold trace_give, give. rewrite map_length. destruct (awaits _ _ _); [apply (tracks_found (closure_of name ts))|].
      destruct (among _ _); [now apply unfold_sound|]. intros v C. apply finds_noting; [intros ? [<-|[]] | apply finds_found]; simpl; now rewrite C.
    Qed.

    Lemma tracks_apply function ts : tracks (trace_apply mode source hinted escape budget inner last function ts)
      (applied mode source foreign (meaning depth) (worth function) (map worth ts)).
    Proof.
      destruct function as [[| | |[]| | |] given]; cbn [trace_apply].
      8: { simpl. rewrite <- map_app. apply tracks_give. }
      all: apply tracks_plain; [apply plain_apply_sound, P|]; destruct (if lenient mode then _ else _) eqn:F; [|apply tracks_refuse];
        apply both_true in F as [M F]; rewrite (failed_sound _ _ _ M _ F); apply tracks_stopping.
    Qed.

    Lemma tracks_all env es : forall f g, (forall ts, tracks (f ts) (g (map worth ts))) ->
      tracks (trace_all inner env es f) (in_turn (meaning depth) (valued env) es g).
    Proof. induction es; intros f g F; [apply (F [])|]. apply tracks_next; [apply I|]. intro t. apply IHes. intro ts. apply (F (t :: ts)). Qed.

    Lemma tracks_guards env bodies f g : tracks (f tt) (g tt) ->
      tracks (trace_guards mode escape inner last env bodies f) (guarded mode (meaning depth) (valued env) bodies g).
    Proof. intro. induction bodies as [|[]]; simpl; auto using tracks_next, tracks_fork, query_sound. Qed.

    Lemma tracks_match env ts equations :
      tracks (trace_match mode escape inner last env ts equations) (first_match mode (meaning depth) (valued env) (map worth ts) equations).
    Proof.
      induction equations as [|[qs bodies] others IH]; [apply tracks_stopping|]. cbn [trace_match first_match].
      destruct (forallb _ _) eqn:S; [|easy]. intros v D. apply finds_noting.
      - intros f [([q t] & <- & member)%in_map_iff _]%filter_In. rewrite pairs_worth, forallb_forall in S. exact (S _ (in_map _ _ _ member)).
      - revert v D. rewrite <- valued_row. apply tracks_fork; auto using ask_row_sound, tracks_guards.
    Qed.

    Lemma tracks_choice env test yes no : tracks (trace_choice mode source hinted escape budget inner last env test yes no)
      (branch mode (decision (worth test)) (fun _ => meaning depth (valued env) yes) (fun _ => meaning depth (valued env) no)).
    Proof. apply tracks_plain; [destruct last; [easy | apply plain_choice_sound, P] | auto using tracks_fork, query_sound]. Qed.

    Lemma tracks_connection env decisive a b : tracks (trace_connection mode source hinted escape budget inner last env decisive a b)
      (connect mode decisive (worth a) (fun _ => meaning depth (valued env) b)).
    Proof.
      pose proof (plain_connection_sound _ _ _ _ _ _ _ P env decisive a b) as D. unfold trace_connection. set (branching := fork _ _ _ _).
      assert (B : tracks branching (connect mode decisive (worth a) (fun _ => meaning depth (valued env) b))).
      { apply tracks_fork; [asked; now apply finds_found | apply (tracks_found (Lit _)) | intros v [R _]%only_some; now apply I]. }
      destruct (plain_connection _ _ _ _ _); [|exact B]. intros v R. destruct last; [apply finds_either; [|now apply B]|]; now apply finds_found, D.
    Qed.

    Lemma tracks_step env e : tracks (trace_step mode source hinted escape budget inner last env e) (meaning (S depth) (valued env) e).
    Proof.
      destruct e; cbn [value_of step trace_step];
        auto using tracks_all, tracks_give, tracks_match, tracks_next, tracks_apply, tracks_choice, tracks_connection, tracks_width, tracks_stopping.
      - rewrite valued_lookup. destruct (lookup x env); [apply tracks_found | easy].
      - apply (tracks_found (Lit n)).
      - apply (tracks_give name []).
      - apply tracks_all. intro ts. destruct (_ || _) eqn:S; [|easy]. intros v [= <-]. apply finds_noting; [|now apply finds_found].
        destruct (compares o); [|easy]. intros f (t & <- & ?)%in_map_iff. eapply forallb_forall in S; [exact S | now apply in_map].
      - apply tracks_next; [apply I|]. intro t. apply (I last ((x, t) :: env)).
    Qed.
  End Step.

  Lemma trace_deeper fuel : forall last env e,
    tracks (trace_of mode source hinted escape budget fuel last env e) (meaning (S depth) (valued env) e).
  Proof.
    induction fuel as [|fuel IH]; intro last; [intros; apply tracks_refuse|]. apply tracks_step.
    intros other env e v D%depth_grows. now apply IH.
  Qed.
End Tracking.
