(** The term of a phrase that can neither trap nor call. A flat function selects between such values without a branch. *)
From Coq Require Import Bool.
From Pika Require Import Separation.
From Pika Require Export SourceTerms.

Definition among (names : list string) (name : string) : bool := one_of (String.eqb name) names.

Fixpoint irrefutable (p : pattern) : bool := match p with Any => true | As _ p => irrefutable p | _ => false end.

Section Plain.
  Variables (source : table declaration) (unfolded : list string).

  Section Step.
    Variable inner : table term -> phrase -> option term.

    Fixpoint plain_all (env : table term) (es : list phrase) : option (list term) :=
      match es with [] => Some [] | e :: others => do t <- inner env e; do ts <- plain_all env others; Some (t :: ts) end.

    Definition plain_give (name : string) (ts : list term) : option term :=
      if awaits source name (length ts) then Some (closure_of name ts)
      else if among unfolded name then do d <- lookup name source; inner (combine (formals d) ts) (text d) else None.

    Fixpoint plain_apply (function : term) (ts : list term) : option term :=
      match function with
      | Node (Operation (Make name)) given => plain_give name (given ++ ts)
      | selection test f g => do yes <- plain_apply f ts; do no <- plain_apply g ts; Some (selection test yes no)
      | _ => None
      end.

    Definition plain_choice (env : table term) (test : term) (yes no : phrase) : option term :=
      do a <- inner env yes; do b <- inner env no; Some (selection test a b).

    Definition plain_connection (env : table term) (decisive : bool) (left : term) (right : phrase) : option term :=
      option_map (connected decisive left) (inner env right).

    Definition plain_step (env : table term) (e : phrase) : option term :=
      match e with
      | Local x => lookup x env
      | Constant n => Some (Lit n)
      | Global name => plain_give name []
      | Operate o es => option_map (Node (Operation o)) (plain_all env es)
      | Apply f es => do ts <- plain_all env es; do function <- inner env f; plain_apply function ts
      | Lambda name captured _ _ _ => do ts <- plain_all env (map Local captured); plain_give name ts
      | Bind x bound body => do t <- inner env bound; inner ((x, t) :: env) body
      | Choose test yes no => do t <- inner env test; plain_choice env t yes no
      | Connect decisive a b => do t <- inner env a; plain_connection env decisive t b
      | Match es ((ps, (Constant 1, body) :: _) :: _) =>
          if forallb irrefutable ps then do ts <- plain_all env es; inner (concat (pairs (bindings part_of) ps ts) ++ env) body else None
      | _ => None
      end.
  End Step.

  Fixpoint plain (fuel : nat) (env : table term) (e : phrase) : option term :=
    match fuel with O => None | S less => plain_step (plain less) env e end.

  Variables (mode : strictness) (foreign call : string -> list value -> option value) (arguments : list value).
  Notation worth := (worth mode call arguments).
  Notation valued := (valued mode call arguments).
  Notation meaning := (value_of mode source foreign).

  Definition denotes (term : option term) (result : option value) : Prop := forall t v, term = Some t -> result = Some v -> worth t = v.

  Lemma selected test a b yes no : denotes (Some a) (yes tt) -> denotes (Some b) (no tt) ->
    denotes (Some (selection test a b)) (branch mode (decision (worth test)) yes no).
  Proof.
    intros A B ? v [= <-]. cbn [SourceTerms.worth map apply_head operate].
    destruct (worth test); cbn [decision branch needing]; [destruct (truth _); auto.. | now intros [_ ->]%trapped_some].
  Qed.

  Section Step.
    Variables (inner : table term -> phrase -> option term) (depth : nat).
    Hypothesis I : forall env e, denotes (inner env e) (meaning depth (valued env) e).

    Lemma plain_all_sound env es : forall ts rest v, plain_all inner env es = Some ts ->
      in_turn (meaning depth) (valued env) es rest = Some v -> rest (map worth ts) = Some v.
    Proof.
      induction es; simpl; intros ts rest v H; [now injection H as <-|]. follow H. injection H as <-.
      intros (u & E & R)%after_some. assert (worth t = u) as <- by (eapply I; eassumption). exact (IHes _ _ _ eq_refl R).
    Qed.

    Lemma plain_give_sound name ts : denotes (plain_give inner name ts) (give mode source foreign (meaning depth) name (map worth ts)).
    Proof.
      unfold plain_give, give, invoke. rewrite map_length. destruct (awaits _ _ _); [now intros ? ? [= <-] [= <-]|].
      intros t v H. follow H. rewrite <- valued_combine. intros [E _]%only_some. exact (I _ _ _ _ H E).
    Qed.

    Lemma plain_apply_sound ts : forall function,
      denotes (plain_apply inner function ts) (applied mode source foreign (meaning depth) (worth function) (map worth ts)).
    Proof.
      fix IH 1. intros [[| | |[]| | |] given]; try (intros ? ? [=]; fail); [|simpl; rewrite <- map_app; apply plain_give_sound].
      destruct given as [|test [|f [|g []]]]; try (intros ? ? [=]; fail). intros t v H R. cbn [plain_apply] in H.
      pose proof (IH f) as F. pose proof (IH g) as G. clear IH. follow H. injection H as <-.
      apply (selected _ _ _ (fun _ => _) (fun _ => _) F G _ _ eq_refl). rewrite <- R. cbn [SourceTerms.worth map apply_head operate].
      destruct (worth test); cbn [decision branch needing]; [now destruct (truth _).. | reflexivity].
    Qed.

    Lemma plain_choice_sound env test yes no : denotes (plain_choice inner env test yes no)
      (branch mode (decision (worth test)) (fun _ => meaning depth (valued env) yes) (fun _ => meaning depth (valued env) no)).
    Proof. pose proof (I env yes). pose proof (I env no). unfold plain_choice. destruct (inner env yes), (inner env no); try easy. now apply selected. Qed.

    Lemma plain_connection_sound env decisive a b :
      denotes (plain_connection inner env decisive a b) (connect mode decisive (worth a) (fun _ => meaning depth (valued env) b)).
    Proof.
      unfold plain_connection. destruct (inner env b) as [u|] eqn:B; [|easy].
      assert (R : denotes (Some (truth_of u)) (only is_truth (meaning depth (valued env) b))).
      { intros ? v [= <-] [<-%(I _ _ _ _ B) T]%only_some. simpl. now destruct (worth u) as [[|[]|]| | |]. }
      assert (L : forall n, denotes (Some (Lit n)) (Some (Int n))) by now intros n ? ? [= <-] [= <-].
      intros t v H C.
      destruct decisive;
        [apply (selected _ _ _ (fun _ => _) (fun _ => _) (L 1) R _ _ H) | apply (selected _ _ _ (fun _ => _) (fun _ => _) R (L 0) _ _ H)];
        unfold connect in C; now destruct (decision _) as [[]|].
    Qed.

    Lemma irrefutable_row ps : forallb irrefutable ps = true -> forall vs, every (pairs matches ps vs) = Some true.
    Proof.
      induction ps as [|p ps IH]; intros H [|v vs]; try reflexivity. apply andb_prop in H as [P H].
      change (every (matches p v :: pairs matches ps vs) = Some true).
      replace (matches p v) with (Some true); [now apply IH | induction p; now auto].
    Qed.

    Lemma plain_step_sound env e : denotes (plain_step inner env e) (meaning (S depth) (valued env) e).
    Proof.
      assert (first : forall e f g, (forall t, denotes (f t) (g (worth t))) ->
        denotes (do t <- inner env e; f t) (after (meaning depth (valued env) e) g)).
      { intros a f g F t v H (u & E & R)%after_some. destruct (inner env a) as [s|] eqn:A; [|easy]. rewrite <- (I _ _ _ _ A E) in R. exact (F _ _ _ H R). }
      assert (all : forall es f g, (forall ts, denotes (f ts) (g (map worth ts))) ->
        denotes (do ts <- plain_all inner env es; f ts) (in_turn (meaning depth) (valued env) es g)).
      { intros es f g F t v H R. follow H. eapply F, plain_all_sound; eassumption. }
      destruct e; cbn [plain_step value_of step]; try easy;
        auto using plain_give_sound, plain_apply_sound, plain_choice_sound, plain_connection_sound.
      - rewrite valued_lookup. now intros t v -> [= <-].
      - now intros t v [= <-] [= <-].
      - apply (plain_give_sound name []).
      - apply all. intros ts ? v [= <-] R. follow R. now injection R.
      - apply first. intro t. apply (I ((x, t) :: env)).
      - destruct equations as [|[ps [|[[|[|[]|]| | | | | | | | | | |] body] ?]] ?]; try easy.
        destruct (forallb irrefutable ps) eqn:P; [|easy]. apply all. intro ts. cbn [first_match guarded].
        destruct (forallb id _); [|easy]. rewrite irrefutable_row, <- valued_row by assumption.
        intros t v H (u & E & R)%after_some. destruct depth; [easy|]. injection E as <-. exact (I _ _ _ _ H R).
    Qed.
  End Step.

  Lemma plain_sound fuel : forall depth env e, denotes (plain fuel env e) (meaning depth (valued env) e).
  Proof. induction fuel; [easy|]. intros [|depth]; [easy|]. apply plain_step_sound, IHfuel. Qed.
End Plain.
