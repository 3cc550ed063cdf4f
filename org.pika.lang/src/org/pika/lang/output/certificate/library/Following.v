(** The moves of [Lockstep.v] are moves of the two functions. *)
From Pika Require Export Lockstep.

Section Soundness.
  Variables (p : platform) (before after : table routine) (likenesses : list likeness) (limit : nat).

  Lemma nothing_modelled values w : models p (initially values) w nothing_known.
  Proof. split; try easy. simpl. intros s ?. unfold initially. destruct (Z.leb_spec 0 s); [lia | easy]. Qed.

  Lemma run_longer routines steps : forall more f w o, (steps <= more)%nat ->
    run_for p routines steps f w = Some o -> run_for p routines more f w = Some o.
  Proof.
    induction steps as [|steps IH]; [easy|]. intros [|more] f w o L H; [lia|]. apply le_S_n in L. simpl in *.
    destruct (step _ _ _ _) as [[]|]; auto; [destruct (truth_of _); auto|]. unfold call_with in *.
    destruct (lookup callee routines); [destruct (run_for _ _ steps _ _) eqn:R; [rewrite (IH _ _ _ _ L R) | easy] | destruct (external _ _ _ _); [|easy]];
      destruct o0; auto.
  Qed.

  Definition reaches (t : frame datum) w o : Prop := exists steps, run_for p after steps t w = Some o.

  Lemma reaches_goes t w next o : step p after t w = Some (Goes next) -> reaches next w o -> reaches t w o.
  Proof. intros E [n R]. exists (S n). simpl. now rewrite E. Qed.

  Lemma reaches_tests t w b yes no o : step p after t w = Some (Tests (boolean b) yes no) -> reaches (if b then yes else no) w o -> reaches t w o.
  Proof. intros E [n R]. exists (S n). simpl. now rewrite E, truth_boolean. Qed.

  Lemma reaches_calls t w x g values next first o : step p after t w = Some (Calls x g values next) -> ends_in p after g values w first ->
    match first with Returns v later => reaches (assign x (Holds v) next) later o | Stops _ => first = o end -> reaches t w o.
  Proof.
    intros E [m C] R.
    assert (longer : forall n, call_with p after (run_for p after (m + n)) g values w = Some first).
    { intro n. unfold call_with in *. destruct (lookup g after); [|easy]. eapply run_longer; [|eassumption]. lia. }
    destruct first; [destruct R as [n R]; exists (S (m + n)) | exists (S (m + 0))]; simpl; rewrite E, longer; [|congruence].
    eapply run_longer; [|eassumption]. lia.
  Qed.

  Lemma reaches_normal t w o : reaches (normal t) w o -> reaches t w o.
  Proof. intros [n R]. exists n. now rewrite <- run_normal. Qed.

  Lemma catch_up_sound {base} w fuel : forall r k t real next u, models p r w k -> agrees base r t real -> catch_up after fuel k t = (next, u) ->
    exists q later, extends r q /\ models p q w next /\ agrees base q u later /\ forall o, reaches later w o -> reaches real w o.
  Proof.
    induction fuel as [|fuel IH]; intros r k t real next u M A H; simpl in H; [invert H; exists r, real; auto using extends_refl|].
    follow H; try (invert H; exists r, real; now auto using extends_refl);
      (edestruct (@symbolic_step_sound p base) as (q & [] & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | eassumption | easy | try easy..]).
    1: edestruct (IH q) as (z & later & ? & ? & ? & ?); [eassumption..|]; exists z, later; eauto 8 using extends_trans, reaches_normal, reaches_goes.
    all: destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & ? & ?); match goal with S : settled _ _ = _ |- _ => rewrite S in D end; simpl in D; subst.
    all: edestruct (IH q) as (z & later & ? & ? & ? & ?); [eassumption | | exact H |]; [eassumption|]; exists z, later.
    all: split; [eauto using extends_trans|]; split; [easy|]; split; [easy|]; intros; apply reaches_normal.
    - apply (reaches_tests _ _ false _ _ _ E). auto.
    - apply (reaches_tests _ _ true _ _ _ E). auto.
  Qed.

  Definition refines_within (steps : nat) (l : likeness) : Prop := forall values w o,
    call_with p before (run_for p before steps) (early l) (map (fill values) (early_arguments l)) w = Some o ->
    ends_in p after (late l) (map (fill values) (late_arguments l)) w o.

  Lemma is_like_sound steps known r f given g passed us vs w o : Forall (refines_within steps) known ->
    existsb (is_like f given g passed) known = true -> Forall2 (denotes r) given us -> Forall2 (denotes r) passed vs ->
    call_with p before (run_for p before steps) f us w = Some o -> ends_in p after g vs w o.
  Proof.
    intros K (l & member & H)%existsb_exists U V. rewrite Forall_forall in K. unfold is_like in H. revert H.
    generalize (combine (early_arguments l) given ++ combine (late_arguments l) passed). intros pairs H.
    destruct (String.eqb_spec f (early l)) as [->|], (String.eqb_spec g (late l)) as [->|]; try easy.
    apply andb_prop in H as [<-%same_atoms_eq <-%same_atoms_eq]. apply instances_fill in U as <-, V as <-. now apply K.
  Qed.

  Lemma past_sound {base} r t real w o : agrees base r t real -> (forall u, agrees base r (past after t) u -> reaches u w o) -> reaches real w o.
  Proof.
    intros A. pose proof A as (Hh & Ha & D & K). unfold past, label_ahead, symbolic_step.
    destruct (ahead t) as [|[] rest]; auto; simpl; (destruct (lookup (home t) after) eqn:L; auto); intro H;
      (eapply reaches_goes; [unfold step; rewrite <- Ha; simpl; now rewrite <- Hh, L | now apply H]).
  Qed.

  (** A frame at a label is as good as one that jumps there. *)
  Lemma is_at_sound {base} r g label t real w o : is_at g label t = true -> agrees base r t real ->
    reaches (Frame g (locals real) [Goto label] (stack real)) w o -> reaches real w o.
  Proof.
    unfold is_at, label_ahead. intros H (Hh & Ha & _) [[|n] R]; [easy|]. exists (S n). simpl in *. unfold step in *. rewrite <- Ha, <- Hh.
    destruct (ahead t) as [|[]]; try easy; follow H; apply String.eqb_eq in H as ->, Heqb as ->; exact R.
  Qed.

  Lemma preview_sound w o fuel next x : forall steps r k s real, models p r w k -> agrees [] r s real -> run_for p before steps real w = Some o ->
    preview before fuel k s = Depends next x -> exists q b, extends r q /\ models p q w (assume next x b).
  Proof.
    induction fuel as [|fuel IH]; intros [|steps] r k s real M A R; try easy. cbn [preview].
    destruct (symbolic_step _ _ _ _) as [[k1 e]|] eqn:S; [|easy]. rewrite <- run_normal in R. simpl in R.
    edestruct (@symbolic_step_sound p []) as (q & found & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | exact S | intros _ E; now rewrite E in R |].
    rewrite E in R. destruct e, found; try easy; simpl in Mi; intro P; [| |follow P].
    - destruct (IH _ _ _ _ _ N Mi R P) as (z & ? & ? & ?); eauto using extends_trans.
    - destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & Y & No). destruct (truth_of test0) as [b|] eqn:T; [|easy]. apply boolean_truth in T as ->.
      destruct (settled k1 test); simpl in D; [invert P; eauto using models_assume|]. invert D.
      destruct b; [destruct (IH _ _ _ _ _ N Y R P) as (z & ? & ? & ?) | destruct (IH _ _ _ _ _ N No R P) as (z & ? & ? & ?)]; eauto using extends_trans.
  Qed.

  Lemma same_call_sound steps under base r w k x f given us t second next first y later k1 result final :
    Forall (refines_within steps) likenesses -> same_call before after likenesses limit k f given t = Some (k1, y, later) ->
    models p r w k -> agrees base r t second -> Forall2 (denotes r) given us -> agrees under r next first ->
    call_with p before (run_for p before steps) f us w = Some result ->
    match result with
    | Returns v afterwards => forall q rest, extends r q -> models p q afterwards (fresh k1 []) ->
        agrees under q (assign x (Holds (Symbol (unused k1))) next) (assign x (Holds v) first) ->
        agrees base q (assign y (Holds (Symbol (unused k1))) later) rest -> reaches rest afterwards final
    | Stops _ => result = final
    end -> reaches second w final.
  Proof.
    intros L Sa N B G A Ca onward. unfold same_call in Sa. destruct (catch_up after limit k t) as [k2 u] eqn:C.
    destruct (catch_up_sound _ _ _ _ _ _ _ _ N B C) as (z & real & X & N2 & B2 & back). apply back.
    destruct (symbolic_step false after k2 u) as [[k3 []]|] eqn:S2; try easy.
    edestruct (@symbolic_step_sound p base) as (q & [] & X2 & N3 & E & Mi); [exact N2 | exact B2 | exact S2 | easy | try easy..].
    destruct Mi as (-> & -> & P & B3). apply (extends_trans _ _ _ X) in X2. apply (all_denote_later _ _ _ _ X2) in G.
    destruct (alike _ _ _ _ _ _ _) eqn:Al; [|easy]. injection Sa as <- <- <-. apply (reaches_calls _ _ _ _ _ _ result _ E).
    - apply Bool.orb_prop in Al as [Al|Al]; [|eauto using is_like_sound]. exists O. unfold call_with in *. follow Al.
      apply andb_prop in Al as [->%String.eqb_eq ->%same_atoms_eq]. now rewrite <- (all_denote_once _ _ _ G _ P).
    - destruct result as [v afterwards|]; [|easy]. pose proof (with_value_extends p _ _ _ v N3).
      apply (onward (with_value q k3 v)); [eauto using extends_trans | now apply (models_fresh p q w afterwards k3 v) | |];
        (apply agrees_assign; [eauto using agrees_later | apply with_value_new]).
  Qed.

  Lemma advance_sound {base} w left fuel : forall r k t real next u, models p r w k -> agrees base r t real -> advance after fuel left k t = (next, u) ->
    exists q later, extends r q /\ models p q w next /\ agrees base q u later /\ forall o, reaches later w o -> reaches real w o.
  Proof.
    induction fuel as [|fuel IH]; intros r k t real next u M A H; cbn [advance] in H; [|destruct (_ <=? _)%nat];
      try (invert H; exists r, real; now auto using extends_refl).
    destruct (catch_up after 1 k t) eqn:C. destruct (catch_up_sound _ _ _ _ _ _ _ _ M A C) as (z & later & X & N & B & back).
    destruct (IH _ _ _ _ _ _ N B H) as (q & last & ? & ? & ? & ?). exists q, last. split; [eauto using extends_trans | auto].
  Qed.

  Section Rejoining.
    Variables (steps : nat) (under base : frames) (o final : outcome (world p)).
    Hypothesis alike_so_far : Forall (refines_within steps) likenesses.
    Hypothesis stops_alike : match o with Stops _ => o = final | _ => True end.

    (** If the first function goes on from here to [o], the second goes on to [final]. *)
    Definition suffices (r : valuation) (now : situation) : Prop :=
      let '(k, s, t) := now in forall q w first second, extends r q -> models p q w k -> agrees under q s first -> agrees base q t second ->
        run_for p before steps first w = Some o -> reaches second w final.

    Definition leads_on (along : nat -> situation -> option situation) : Prop :=
      forall left r now next, along left now = Some next -> suffices r next -> suffices r now.

    Lemma rejoined_sound along left r q w k x (b : bool) yes no t next first second : leads_on along ->
      rejoined after along left k x yes no t = Some next -> suffices r next -> extends r q -> models p q w k -> q x = Some (boolean b) ->
      agrees under q (if b then yes else no) first -> agrees base q t second -> run_for p before steps first w = Some o -> reaches second w final.
    Proof.
      intros Al H onward X M V A B R. unfold rejoined in H.
      destruct (along left (assume k x true, _, _)) as [[[ky sy] ty]|] eqn:Ay; [|easy]. destruct (advance _ _ _ ky ty) as [ky2 uy] eqn:Vy.
      destruct (along left (assume k x false, _, _)) as [[[kn sn] tn]|] eqn:An; [|easy]. destruct (advance _ _ _ kn tn) as [kn2 un] eqn:Vn.
      destruct next as [[km sm] tm].
      assert (side : suffices q (if b then (ky, sy, ty) else (kn, sn, tn))).
      { destruct b eqn:Side; intros z1 w1 f1 f2 Z1 M1 A1 B1 R1;
          [destruct (advance_sound _ _ _ _ _ _ _ _ _ M1 B1 Vy) as (z2 & f3 & Z2 & M2 & B3 & back)
          | destruct (advance_sound _ _ _ _ _ _ _ _ _ M1 B1 Vn) as (z2 & f3 & Z2 & M2 & B3 & back)]; apply back;
          (edestruct (merged_sound b p under base z2) as (z3 & ? & ? & ? & ?);
            [exact H | now rewrite Side | intros; now apply Z2, Z1, M | exact M2 | exact (agrees_later _ _ _ _ Z2 A1) | exact B3 |]);
          (eapply (onward z3); [eauto 6 using extends_trans | eassumption..]). }
      destruct b; [apply (Al _ _ _ _ Ay side q w first) | apply (Al _ _ _ _ An side q w first)]; eauto using extends_refl, models_assume, agrees_later.
    Qed.

    Lemma through_sound fuel : leads_on (through before after likenesses limit fuel).
    Proof.
      induction fuel as [|fuel IH]; intros left r [[k s] t] last H onward; [easy|]. cbn [through] in H. destruct (_ <=? _)%nat; [now invert H|].
      destruct (symbolic_step true before k (normal s)) as [[k1 e]|] eqn:S; [|easy].
      match type of H with match ?x with _ => _ end = _ => destruct x as [next|] eqn:Move; [|easy] end.
      apply (IH _ _ _ _ H) in onward. clear H. intros z w first second Z M A B R.
      apply (run_longer _ _ (Datatypes.S steps)) in R; [|lia]. rewrite <- run_normal in R. simpl in R.
      edestruct (@symbolic_step_sound p under) as (q & real & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | exact S | intros _ E; now rewrite E in R |].
      rewrite E in R. apply (agrees_later _ _ _ _ X) in B. apply (extends_trans _ _ _ Z) in X. clear M A E. destruct e, real; try easy; simpl in Mi.
      - invert Move. eapply onward; eauto.
      - destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & Y & No). destruct (truth_of test0) as [b|] eqn:T; [|easy]. apply boolean_truth in T as ->.
        destruct (settled k1 test); simpl in D.
        + destruct (catch_up after limit k1 t) as [k2 u] eqn:C. destruct (catch_up_sound _ _ _ _ _ _ _ _ N B C) as (y & later & Q & N2 & B2 & back).
          eapply back, (rejoined_sound _ _ r y) with (b := b); eauto using extends_trans. destruct b; eauto using agrees_later.
        + invert D. invert Move. destruct b; eapply onward; eauto.
      - destruct Mi as (-> & -> & G & A). destruct (call_with _ _ _ _ _ _) as [result|] eqn:Ca; [|easy].
        destruct (same_call _ _ _ _ _ _ _ _) as [[[k2 y] later]|] eqn:Sa; [|easy]. injection Move as <-.
        eapply same_call_sound with (x := x0); eauto. destruct result; [|injection R as R; now rewrite <- R in stops_alike].
        intros y1 rest Y M1 A1 B1. apply (onward y1 _ _ _ (extends_trans _ _ _ X Y) M1 A1 B1 R).
    Qed.
  End Rejoining.
End Soundness.
