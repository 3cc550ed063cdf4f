(** What the checker of [Lockstep.v] accepts is a refinement. *)
From Pika Require Export Following Spelling.

Section Soundness.
  Variables (p : platform) (before after : table routine) (junctions : list junction) (likenesses : list likeness) (limit : nat).
  Notation reaches := (reaches p after).
  Notation refines_within := (refines_within p before after).

  (** Once the function before loops has come to [o], the sequel ensures that the other comes to [final]. *)
  Definition carries base (r : valuation) (finish : sequel) (o final : outcome (world p)) : Prop :=
    match o with
    | Returns v w => forall q k a t real, extends r q -> models p q w k -> denotes q a v -> agrees base q t real ->
        finish k a t = true -> reaches real w final
    | Stops _ => o = final
    end.

  Lemma carries_later base r q finish o final : extends r q -> carries base r finish o final -> carries base q finish o final.
  Proof. destruct o; simpl; eauto using extends_trans. Qed.

  Lemma returning_carries base r o : carries base r (returning after limit) o o.
  Proof.
    destruct o as [v w|]; [|easy]. intros q k a t real _ M D A H. apply (past_sound _ _ _ _ _ _ _ A). intros u B.
    unfold returning in H. destruct (catch_up _ _ _ _) as [k2 t2] eqn:C.
    destruct (catch_up_sound _ _ _ _ _ _ _ _ _ _ M B C) as (z & later & X & N2 & B2 & back). apply back.
    destruct (symbolic_step false after k2 t2) as [[k3 []]|] eqn:S2; try easy.
    edestruct (@symbolic_step_sound p base) as (y & [] & X2 & N3 & E & D2); [exact N2 | exact B2 | exact S2 | easy | try easy..].
    apply same_atom_eq in H. exists 1%nat. simpl. rewrite E. do 2 f_equal.
    apply (denotes_once y (settled k3 result)); [|rewrite <- H]; eauto using settled_sound, denotes_later.
  Qed.

  (** From the end of a junction's body, the function after loops comes to [final]. *)
  Definition concludes (j : junction) base values (o final : outcome (world p)) : Prop :=
    match o, ends j with
    | Returns v w, Unwinds e => forall last, fill (given_result v values) (gives e) = v ->
        agrees base (initially (given_result v values)) (frame_at (within j) (unwinding e) (left_with e)) last -> reaches last w final
    | Returns _ _, No_result => True
    | _, _ => o = final
    end.

  Definition holds_within (steps : nat) (j : junction) : Prop := exists f, lookup (entering j) before = Some f /\
    forall under base values first second w o final, agrees under (initially values) (early_frame j f) first ->
      agrees base (initially values) (frame_at (within j) (at_label j) (late_variables j)) second ->
      run_for p before steps first w = Some o -> concludes j base values o final -> reaches second w final.

  Lemma reaching_carries j e base values o final : ends j = Unwinds e -> concludes j base values o final ->
    carries base (initially values) (reaching after limit (within j) e) o final.
  Proof.
    unfold concludes. intros -> onward. destruct o as [v w|]; [|easy]. intros q k a t real X M D A H.
    unfold reaching in H. destruct (catch_up _ _ _ _) as [k2 u] eqn:C.
    destruct (catch_up_sound _ _ _ _ _ _ _ _ _ _ M A C) as (z & later & Y & _ & B & back). apply back.
    assert (chosen : forall b x, denotes z (with_result a symbolic b) x -> fill (given_result v values) b = x).
    { intros b x. apply denotes_once, with_result_denotes; eauto using denotes_later, symbolic_denotes. }
    destruct (stack u) eqn:St; [|easy]. destruct (is_at _ _ u) eqn:At; [|easy]. destruct (same_atom _ a) eqn:G; [|easy].
    apply (is_at_sound _ _ _ _ _ _ _ _ _ At B), onward.
    - apply chosen. rewrite (same_atom_eq _ _ G). eauto using denotes_later.
    - destruct B as (_ & _ & De & K). rewrite St in K. invert K. repeat split; [eapply fits_describes; eassumption | constructor].
  Qed.

  Definition at_start (s : frame atom) : Prop := forall f, lookup (home s) before = Some f -> ahead s = body_of f.

  Definition sound_within (steps : nat) (ready : frame atom -> Prop) (check : comparison) : Prop :=
    forall under base r w k s t first second finish o final, check k s t finish = true -> ready s ->
      models p r w k -> agrees under r s first -> agrees base r t second -> run_for p before steps first w = Some o ->
      carries base r finish o final -> reaches second w final.

  Lemma skip_sound under base r w k s t first second j finish o final : skip k s t j finish = true -> models p r w k ->
    agrees under r s first -> agrees base r t second -> carries base r finish o final ->
    concludes j (stack second) (chosen_values r (pairs_at s t j)) o final.
  Proof.
    unfold skip, concludes. intros H M (_ & _ & D & _) (_ & _ & E & K) F. destruct o as [v later|]; [|easy].
    pose proof (with_value_extends p _ _ _ v M) as X. pose proof (models_fresh p r w later k v [] M ltac:(easy)) as N.
    destruct (ends j) as [|e|]; [| |easy]; swap 1 2.
    - intros last G (Hh & Ha & De & St).
      assert (C : forall a, denotes (with_value r k v) (with_result (Symbol (unused k)) (instance (pairs_at s t j)) a)
                                    (fill (given_result v (chosen_values r (pairs_at s t j))) a)).
      { apply with_result_denotes; [apply with_value_new|]. intro a. eapply denotes_later, instance_denotes, beside_defined; eassumption. }
      eapply F; [exact X | exact N | | | exact H]; [specialize (C (gives e)); now rewrite G in C|].
      repeat split; [easy | easy | eapply describes_chosen; eassumption |]. inversion St. simpl. eapply stacked_later; [eassumption | congruence].
    - assert (reaches (Frame "" [(""%string, Holds v)] [Return (Var ""%string)] base) later final) as [[|n] R]; [|easy | now invert R].
      eapply F; [exact X | exact N | | | exact H]; [apply with_value_new|].
      repeat split; [apply describes_more; [easy | apply with_value_new] | constructor].
  Qed.

  Lemma starting_sound steps onward : Forall (holds_within steps) junctions -> sound_within steps (fun _ => True) onward ->
    sound_within steps at_start (starting after junctions limit onward).
  Proof.
    intros J On under base r w k s t first second finish o final H St M A B R F. unfold starting, arrival in H.
    destruct (catch_up _ _ _ _) as [k2 u] eqn:C. destruct (filter _ junctions) eqn:Fi; [eapply On; eauto|]. rewrite <- Fi in H. clear Fi.
    destruct (find _ _) as [found|] eqn:Me; [|easy]. apply find_some in Me as [[member Na]%filter_In Me].
    destruct (catch_up_sound _ _ _ _ _ _ _ _ _ _ M B C) as (z & later & X & N & B2 & back). apply back. apply (agrees_later _ _ _ _ X) in A.
    rewrite Forall_forall in J. destruct (J _ member) as (f & L & holds). unfold meets in Me.
    destruct (String.eqb_spec (home s) (entering found)) as [Hs|]; [|easy].
    destruct (is_at _ _ u) eqn:At; [|easy]. destruct (fits _ (early_variables found) _) eqn:Fe; [|easy].
    apply (is_at_sound _ _ _ _ _ _ _ _ _ At B2). rewrite <- Hs in L.
    eapply (holds (stack first)); [| | exact R | eapply skip_sound; eauto using carries_later].
    - destruct A as (Hh & Ha & D & K). repeat split; simpl; [congruence | now rewrite <- Ha, (St _ L) | eapply fits_describes; eauto using instance_fill | constructor].
    - repeat split; [eapply fits_describes; [apply instance_fill | exact Me | apply B2] | constructor].
  Qed.

  Lemma entered_at_start f body arguments : lookup f before = Some body -> at_start (entered f body arguments []).
  Proof. intros L g. simpl. congruence. Qed.

  Lemma enters_at_start k s next u : enters s = true -> symbolic_step true before k (normal s) = Some (next, Goes u) -> at_start u.
  Proof.
    unfold enters, normal, symbolic_step. intros A H f L. destruct (ahead s) as [|[]] eqn:E; try easy.
    rewrite E in H. simpl in H. destruct (name_all _ _ _ _) as [[]|]; [|easy]. destruct (lookup callee before) eqn:C; invert H. simpl in *. congruence.
  Qed.

  Lemma inside_sound steps onward again base r w k s t first second back o final : Forall (holds_within steps) junctions ->
    (forall seeks, sound_within steps (fun _ => True) (onward seeks)) ->
    (forall q next, extends r q -> models p q w next -> again next = true -> reaches second w final) ->
    inside before after junctions limit onward again k s t back = true -> at_start s ->
    models p r w k -> agrees [] r s first -> agrees base r t second -> run_for p before steps first w = Some o ->
    carries base r back o final -> reaches second w final.
  Proof.
    intros J On Ag H St M A B R F. unfold inside in H. revert H. generalize (snd (catch_up after limit k t)). intros u H.
    destruct (if label_ahead u then starting _ _ _ _ _ _ _ _ else false) eqn:Jump.
    - destruct (label_ahead u); [|easy]. eapply starting_sound; eauto. destruct (stack u), o; try easy.
      intros q next a later real X N D C G. apply (past_sound _ _ _ _ _ _ _ C). intros. eapply F; eauto.
    - clear Jump. destruct (preview _ _ _ _) eqn:P; [|eapply On; eauto|easy].
      destruct (preview_sound _ _ _ _ _ _ _ _ _ _ _ _ M A R P) as (q & b & X & N). follow H. destruct b; eauto.
  Qed.

  Lemma simulates_sound steps :
    (forall fewer, (fewer < steps)%nat -> Forall (refines_within fewer) likenesses /\ Forall (holds_within fewer) junctions) ->
    forall fuel seeks, sound_within steps (fun _ => True) (simulates before after junctions likenesses limit fuel seeks).
  Proof.
    induction steps as [|steps IH]; [easy|]. intro K. specialize (IH ltac:(auto)). destruct (K steps ltac:(auto)) as [L J]. clear K.
    induction fuel as [|fuel again]; intros seeks under base r w k s t first second finish o final H _ M A B R F; [easy|].
    cbn [simulates] in H. pose proof (conj A R) as start.
    destruct (symbolic_step true before k (normal s)) as [[k1 e]|] eqn:S.
    2: { destruct A as (_ & E & _). unfold faults in H. simpl in R. unfold step in R. rewrite <- E in R. now destruct (ahead s) as [|[]]. }
    rewrite <- run_normal in R. simpl in R.
    edestruct (@symbolic_step_sound p under) as (q & real & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | exact S | intros _ E; now rewrite E in R |].
    rewrite E in R. apply (agrees_later _ _ _ _ X) in B. apply (carries_later _ _ _ _ _ _ X) in F.
    destruct start as [start%(agrees_later _ _ _ _ X) whole]. clear X M A E. destruct e, real; try easy; simpl in Mi.
    - destruct seeks; [destruct (enters s) eqn:En|]; [eapply starting_sound; eauto using enters_at_start | eapply IH; eauto..].
    - destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & Y & No). destruct (truth_of test0) as [b|] eqn:T; [|easy]. apply boolean_truth in T as ->.
      destruct (settled k1 test); simpl in D.
      + destruct (catch_up after limit k1 t) as [k2 u] eqn:C. destruct (catch_up_sound _ _ _ _ _ _ _ _ _ _ N B C) as (y & later & Q & N2 & B2 & back).
        apply back. apply Q in D. apply (agrees_later _ _ _ _ Q) in Y, No. apply (carries_later _ _ _ _ _ _ Q) in F. clear back N B start Q.
        destruct (if rejoins s then _ else _) as [[[km sm] tm]|] eqn:Re.
        * destruct (rejoins s); [|easy].
          eapply (rejoined_sound p before after steps under base o) with (b := b); eauto using extends_refl; [| |now destruct b].
          -- apply through_sound; [easy | now destruct o].
          -- intros z ? ? ? ? ? ? ? ?. eapply IH; eauto using carries_later.
        * apply (models_assume p _ _ _ _ _ N2) in D. follow H. destruct b; eapply IH; try exact D; eauto.
      + invert D. destruct b; simpl in H; eapply IH; eauto.
    - destruct Mi as (-> & -> & G & A). destruct (call_with _ _ _ _ _ _) as [result|] eqn:Ca; [|easy].
      destruct (same_call _ _ _ _ _ _ _ _) as [[[k4 y0] later0]|] eqn:Sa.
      2: { unfold call_with in Ca. destruct (lookup callee0 before) as [body|] eqn:Lo; [|easy].
           eapply inside_sound; [exact J | apply IH | | exact H | now apply entered_at_start | exact N | | exact B | exact Ca |].
           - intros z k2 X Mz Hz. eapply again; [exact Hz | easy | exact Mz | | | exact whole |]; eauto using agrees_later, carries_later.
           - now apply agrees_entered.
           - destruct result as [v afterwards|]; [|invert R; exact F]. intros z k2 a u later X Mz D C Hz.
             eapply IH; [exact Hz | easy | exact Mz | apply agrees_assign | exact C | exact R |]; eauto using agrees_later, carries_later. }
      eapply same_call_sound with (x := x0); [exact L | exact Sa | exact N | exact B | exact G | exact A | exact Ca |].
      destruct result; [|invert R; exact F]. intros z rest X Mz Az Bz.
      eapply IH; [exact H | easy | exact Mz | exact Az | exact Bz | exact R | eauto using carries_later].
    - invert R. eapply F; eauto using extends_refl.
  Qed.

  Lemma continues_sound steps j :
    (forall fewer, (fewer < steps)%nat -> Forall (refines_within fewer) likenesses /\ Forall (holds_within fewer) junctions) ->
    continues before after junctions likenesses limit j = true -> holds_within steps j.
  Proof.
    unfold continues. intros earlier H. destruct (lookup _ before) as [f|] eqn:L; [|easy]. exists f. split; [easy|].
    intros under base values first second w o final A B R C. apply (past_sound _ _ _ _ _ _ _ B). intros u U.
    eapply simulates_sound; [exact earlier | exact H | easy | apply nothing_modelled | exact A | exact U | exact R |].
    destruct (ends j) eqn:E; [|now apply reaching_carries | now destruct o].
    replace final with o; [apply returning_carries|]. unfold concludes in C. rewrite E in C. now destruct o.
  Qed.

  Lemma hands_on_sound steps known f given us r w k t real o : Forall (refines_within steps) known ->
    hands_on after known f given k t = true -> models p r w k -> agrees [] r t real -> Forall2 (denotes r) given us ->
    call_with p before (run_for p before steps) f us w = Some o -> reaches real w o.
  Proof.
    unfold hands_on. intros K H M A G C. follow H. apply andb_prop in H as [->%String.eqb_eq H].
    edestruct (@symbolic_step_sound p []) as (q & [] & X & N & E & Mi); [exact M | exact A | eassumption | easy | try easy..].
    destruct Mi as (-> & -> & P & _ & Ha & _). apply (reaches_calls _ _ _ _ _ _ _ _ o _ E); [eauto using is_like_sound, all_denote_later|].
    destruct o; [|easy]. exists 1%nat. simpl. unfold step. simpl. rewrite <- Ha.
    match goal with H : ahead _ = Return _ :: _ |- _ => rewrite H end. simpl. unfold content. simpl. now rewrite String.eqb_refl.
  Qed.

  Lemma past_guard_sound steps known f given us r w t real o : Forall (refines_within steps) known ->
    models p r w nothing_known -> agrees [] r t real -> Forall2 (denotes r) given us ->
    call_with p before (run_for p before steps) f us w = Some o ->
    (forall rest, agrees [] r (past_guard after known f given t) rest -> reaches rest w o) -> reaches real w o.
  Proof.
    intros K M A G C. unfold past_guard. pose proof (agrees_normal _ _ _ A) as An.
    destruct (ahead (normal t)) as [|[| | | |[| | | | |[] a b|] yes no| | | | | | | | |] rest] eqn:Ah; auto.
    destruct (symbolic_step _ _ _ _) as [[k []]|] eqn:S; auto. destruct (hands_on _ _ _ _ _ _) eqn:H; auto. intro onward.
    edestruct (@symbolic_step_sound p []) as (q & [] & X & N & E & Mi); [exact M | exact An | exact S | easy | try easy..].
    apply reaches_normal. destruct Mi as (_ & _ & No). pose proof E as shape. destruct An as (Hh & Ha & D & St).
    unfold step in shape. rewrite <- Ha, Ah in shape. simpl in shape.
    destruct (value_of p w _ a); [|easy]. destruct (value_of p w _ b); invert shape.
    apply (reaches_tests _ _ _ _ _ _ _ _ E). destruct (_ <? _); [|eauto using hands_on_sound, all_denote_later].
    apply onward. unfold symbolic_step in S. rewrite Ah in S. destruct (name_all _ _ _ _) as [[? [|? []]]|]; invert S. now repeat split.
  Qed.

  Lemma justified_sound steps known l :
    (forall fewer, (fewer < steps)%nat -> Forall (refines_within fewer) likenesses /\ Forall (holds_within fewer) junctions) ->
    Forall (holds_within steps) junctions -> Forall (refines_within steps) known ->
    justified before after junctions likenesses limit known l = true -> refines_within steps l.
  Proof.
    unfold justified. intros earlier J K H values w o C.
    destruct (lookup (early l) before) as [f|] eqn:F; [|easy]. destruct (lookup (late l) after) as [g|] eqn:G; [|easy].
    unfold ends_in, call_with. rewrite G. pose proof (nothing_modelled p values w) as M. pose proof (all_symbolic_denote values) as D.
    eapply past_guard_sound; [exact K | exact M | apply (agrees_entered _ _ _ _ _ [] [] (D _)); easy | apply D | exact C |].
    intros rest A. destruct (hands_on _ _ _ _ _ _) eqn:Ha; [eauto using hands_on_sound|]. unfold call_with in C. rewrite F in C.
    eapply starting_sound; [exact J | now apply simulates_sound | exact H | now apply entered_at_start | exact M | | exact A | exact C | apply returning_carries].
    now apply agrees_entered.
  Qed.
End Soundness.

Theorem unlike_sound before after junctions claims : unlike before after junctions claims = None ->
  forall p, Forall (refines p before after) claims.
Proof.
  unfold unlike. generalize (Pos.to_nat 200000). intros limit H p.
  assert (checked : forall all rest known, unjustified before after junctions all limit known rest = None ->
    (forall j, In j junctions -> continues before after junctions all limit j = true) /\
    forall P : likeness -> Prop, (forall known l, Forall P known -> justified before after junctions all limit known l = true -> P l) ->
      Forall P known -> Forall P rest).
  { induction rest as [|l rest IH]; simpl; intros known U.
    - destruct (find _ _) eqn:F; [easy|]. split; [|easy]. intros j member. now apply Bool.negb_false_iff, (find_none _ _ F).
    - follow U. destruct (IH _ U) as [? others]. split; [easy|]. intros P step K. constructor; [|apply others]; eauto. }
  destruct (checked _ _ _ H) as [J in_turn].
  enough (all : forall steps, Forall (refines_within p before after steps) claims /\ Forall (holds_within p before after steps) junctions).
  { apply Forall_forall. intros l member values w o [steps C]. destruct (all steps) as [every _]. rewrite Forall_forall in every. now apply every. }
  induction steps as [steps IH] using Wf_nat.lt_wf_ind.
  assert (holding : Forall (holds_within p before after steps) junctions) by (apply Forall_forall; eauto using continues_sound).
  split; [|easy]. apply in_turn; [|easy]. intros. eapply justified_sound; eauto.
Qed.

(** * What a certificate is written with *)

Coercion named : string >-> expression.
Coercion literal : Z >-> expression.

Declare Scope expressions_scope.
Delimit Scope expressions_scope with expressions.
Notation "[ x ]" := (@cons expression x (@nil expression)) (only parsing) : expressions_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons expression x (@cons expression y .. (@cons expression z (@nil expression)) ..)) (only parsing) : expressions_scope.

Declare Scope commands_scope.
Delimit Scope commands_scope with commands.
Notation "[ x ]" := (@cons command x (@nil command)) (only parsing) : commands_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons command x (@cons command y .. (@cons command z (@nil command)) ..)) (only parsing) : commands_scope.

#[global] Arguments OP _ _%expressions.
#[global] Arguments Call _ _ _%expressions.
#[global] Arguments Do _ _%expressions.
#[global] Arguments Enter _ _%expressions.
#[global] Arguments Open _ _ _%expressions.
#[global] Arguments If _ _%commands _%commands.
#[global] Arguments While _ _ _%commands.
#[global] Arguments Routine _ _%commands.

Ltac simulate :=
  tryif abstract (vm_cast_no_check (@eq_refl (option string) None)) then idtac else (
    vm_compute; lazymatch goal with |- Some ?name = None => fail "the C function" name "does not do what it did before loops" end).
