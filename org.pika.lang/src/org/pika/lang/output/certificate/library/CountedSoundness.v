(** Each rule of Discipline.v is sound for counted memory. *)
From Pika Require Export Soundness Discipline.

Lemma some_eq {A} (a b : A) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Section Sound.
  Variables (shared : sharing) (plain : table layout) (codes : table procedure).
  Variable in_c : string -> list value -> memory -> promised -> Prop.
  Notation represents := (represents shared plain).

  Definition in_memory (frozen : heap) (P : ending -> Prop) : promised := fun e =>
    match e with Some m => exists after, P (Returned after) /\ represents m (after ++ frozen) | None => P Aborted end.

  (** A call in counted memory, seen as a function in C that works on the checker's heap. *)
  Definition counting : behaviour := fun name arguments frozen h P =>
    forall m, represents m (h ++ frozen) -> calls shared plain codes in_c name arguments m (in_memory frozen P).

  Definition counted_exec (frozen : heap) (env : table value) (h : heap) (s : statement) (P : ending -> Prop) : Prop :=
    forall m, represents m (h ++ frozen) -> counts shared plain codes in_c (in_memory frozen P) env m s.

  Variables (mode : strictness) (p : program) (w : surroundings) (contracts : list contract) (current : contract) (fuel : nat).
  Variables (depth : nat) (env0 : table value) (answer result : value) (others frozen : heap).
  Hypotheses (no_procedures : procedures p = []) (outside_counts : outside w = counting).

  Let s := Setting mode (evaluate mode (functions p) (foreign w) depth) env0 answer (others ++ frozen).
  Let goal := post mode p current env0 result others.
  Let reaches env h code := counted_exec frozen env h code goal.
  Notation describes := (describes (layouts p) s).
  Notation owns := (owns (layouts p)).
  Notation handles := (handles mode p w depth env0 answer others frozen reaches).
  Notation counts := (counts shared plain codes in_c (in_memory frozen goal)).

  Lemma counts_control : control mode p w current env0 result others frozen reaches.
  Proof.
    split; unfold reaches, counted_exec.
    - intros env h ? m ?. apply counts_done. now exists h.
    - intros. now apply counts_abort.
    - intros. apply counts_store_narrow; auto.
    - intros. apply counts_check; auto.
    - unfold runs. rewrite no_procedures, outside_counts. intros env h name es Q rest ? (P & C & ends) K m R.
      destruct (C m R) as (P' & weaker & body). apply counts_invoke with P'; auto.
      + intros q E. now rewrite E in body.
      + intro E. now rewrite E in body.
      + intros after (h' & ?%ends & ?)%weaker. eauto.
      + now intros ?%weaker%ends.
    - intros. apply counts_branch; auto.
    - intros env h x arms unlisted otherwise chosen ? listed K m R. apply counts_switch with chosen; eauto using selects_seen.
      intros ?%listed. eapply Exists_impl; [|eassumption]. eauto using passes_seen.
    - intros. apply counts_reshape; auto.
  Qed.

  (** [handles], without the heap of the whole program. *)
  Definition copes (st : state) (code : statement) : Prop :=
    forall rho env mine m, describes rho st env mine -> represents m (mine ++ others ++ frozen) -> counts env m code.

  Lemma copes_handles st code : copes st code <-> handles st code.
  Proof.
    split.
    - intros K rho env mine h D P m R. apply (K _ _ _ _ D), (represents_permuted _ _ _ _ _ R). permute.
    - intros K rho env mine m D R. apply (K _ _ _ _ D (Permutation_refl _)). now rewrite <- app_assoc.
  Qed.

  Ltac heap R := apply (represents_permuted _ _ _ _ _ R); permute.
  Ltac give D G a b Has D' := edestruct giving_sound as (a & b & Has & D' & ?); [exact D | exact G |].

  Lemma is_located rho st env mine x : describes rho st env mine -> denote rho (resolve (variables st) x) = locate env x.
  Proof. intros <-%variables_hold. apply denote_resolve. Qed.

  Lemma visible_in rho st env mine : describes rho st env mine ->
    Forall (readable (layouts p) (mine ++ others ++ frozen)) (meant rho (visible st)).
  Proof. intro D. exact (describes_visible _ _ _ _ _ _ _ D (incl_refl _)). Qed.

  Lemma token_owned rho n a h : owns (meant rho [Cell (Number n) (Some a)]) h <->
    whole (denote rho a) = true /\ Permutation h [Word (Int n) (Some (denote rho a))].
  Proof. rewrite (tokens_owned Number (denote rho) (fun _ => eq_refl) _ n [a]), Forall_cons_iff. intuition. Qed.

  Lemma owners_cells rho (rs : list (string * atom)) :
    flat_map (cells_of shared) (owners (map (fun r => (fst r, denote rho (snd r))) rs)) = map (fun a => own (denote rho a)) (map snd rs).
  Proof. unfold owners. induction rs; simpl; congruence. Qed.

  Lemma view_sound have layout root slots rs rho cells : view_of shared plain have layout root = Some (slots, rs) -> fill (denote rho) slots cells ->
    fields shared plain layout cells = map (fun r => (fst r, denote rho (snd r))) rs /\ Forall (fun a => whole (denote rho a) = true) (map snd rs).
  Proof.
    unfold view_of. intros V F. follow V. invert V. split; [eapply known_fields_sound; eauto; now intros [] ? [= ->]|].
    eapply known_whole; eauto.
  Qed.

  Lemma sealed_owned rho layout root slots h : owns (meant rho (as_sealed shared layout root slots)) h <->
    (exists b i, denote rho root = Address b i) /\
    exists cells, fill (denote rho) slots cells /\ Permutation h (sealed_cells shared (denote rho root) layout cells).
  Proof.
    unfold as_sealed, sealed_cells. rewrite !meant_app. cbn [flat_map cells_of]. split.
    - intros (a & b & (? & cells & ? & ?)%(block_words successor _ (fun a => denote_advance rho a 1))
        & (c & d & [_ ?]%token_owned & [_ ?]%token_owned & ?)%owns_split & ?)%owns_split.
      split; auto. exists cells. split; [assumption | permute].
    - intros (pointer & cells & F & P). assert (whole (denote rho root) = true) by now destruct pointer as (? & ? & ->).
      eapply owns_permuted; [repeat apply owns_join; [apply (block_words successor _ (fun a => denote_advance rho a 1)) | apply token_owned..]; eauto | permute].
  Qed.

  Lemma open_owned have rho layout root moved slots rs h : view_of shared plain have layout root = Some (slots, rs) ->
    owns (meant rho (as_open moved slots rs)) h <-> (exists b i, denote rho moved = Address b i) /\
    exists cells, fill (denote rho) slots cells /\ Permutation h (open_cells shared plain (denote rho moved) layout cells).
  Proof.
    intro V. unfold as_open, open_cells. rewrite !meant_app. cbn [flat_map cells_of].
    pose proof (fun a => denote_advance rho a 1) as next. assert (literal : forall n, denote rho (Number n) = Int n) by reflexivity. split.
    - intros (a & b & (? & cells & F & ?)%(block_words successor _ next) & (c & d & P & [_ ?]%(tokens_owned Number _ literal) & ?)%owns_split & ?)%owns_split.
      apply (permits_owned Number successor _ literal next) in P; auto. split; auto. exists cells. split; [assumption|].
      destruct (view_sound _ _ _ _ _ _ _ V F) as [-> _]. rewrite owners_cells, <- (fill_length _ _ _ F) in *. permute.
    - intros (pointer & cells & F & P). destruct (view_sound _ _ _ _ _ _ _ V F) as [E ?]. rewrite E, owners_cells in P.
      eapply owns_permuted; [repeat apply owns_join;
        [apply (block_words successor _ next) | apply (permits_owned Number successor _ literal next) | apply (tokens_owned Number _ literal)]; eauto|].
      rewrite (fill_length _ _ _ F). permute.
  Qed.

  Lemma unshared_sound rho st env mine m layout root next moved :
    describes rho st env mine -> represents m (mine ++ others ++ frozen) -> unshared shared plain p fuel st layout root = Some (next, moved) ->
    unshares shared plain layout (denote rho root) m (fun y after => exists rho' later,
      describes rho' next env later /\ represents after (later ++ others ++ frozen) /\ denote rho' moved = y /\ whole y = true).
  Proof.
    unfold unshared. intros D R H. destruct (is_counted _ _) eqn:C; [|easy]. destruct (view_of _ _ _ _ _) as [[slots rs]|] eqn:V; [|easy].
    destruct (giving _ _ _ _) as [rest|] eqn:G; [|easy]. set (taken := _ ++ mentioned rest) in H. apply some_eq, pair_equal_spec in H as [<- <-].
    give D G a b Has D'. apply sealed_owned in Has as (_ & cells & F & ?). intros fresh free.
    destruct (opening shared plain m (b ++ others ++ frozen) (denote rho root) layout cells ltac:(heap R) C fresh free)
      as (y & after & ? & [z ->] & R').
    exists (Address z 0), after. split; [assumption|]. destruct (another_any taken (Address z 0) rho) as (rho' & [A A']%agree_app & E).
    exists rho', (open_cells shared plain (Address z 0) layout cells ++ b). rewrite <- app_assoc. split; [|auto].
    apply describes_gaining; [eauto using describes_agree|]. apply (open_owned _ _ _ _ _ _ _ _ V). rewrite E. split; [eauto|].
    exists cells. split; [|reflexivity]. unfold fill. erewrite map_ext_in; [exact F|]. intros [slot|] member; simpl; [f_equal | reflexivity].
    apply (agree_in _ _ _ _ A), in_flat_map. exists (Some slot). simpl. auto.
  Qed.

  Lemma number_sound rho st env mine a : describes rho st env mine -> is_number (facts st) a = true -> exists n, denote rho a = Int n.
  Proof. unfold is_number. intros V%facts_hold. rewrite <- (representative_same _ _ _ V). destruct (representative _ _); [easy | simpl; eauto]. Qed.

  Lemma books_sound st b next code : keep_books shared plain p fuel st b = Some next -> copes next code -> copes st code.
  Proof.
    intros H K rho env mine m D R. destruct b as [a|layout root|layout root]; cbn [keep_books] in H.
    - destruct (is_number _ _) eqn:N; [|easy]. apply some_eq in H as <-. destruct (number_sound _ _ _ _ _ D N) as [n E].
      apply (K rho env ([own (Int n)] ++ mine)); [|now apply number_token].
      apply (describes_gaining _ _ _ _ _ _ [owner Number a] D), token_owned. now rewrite E.
    - destruct (view_of _ _ _ _ _) as [[slots rs]|] eqn:V; [|easy]. destruct (giving _ _ _ _) as [rest|] eqn:G; [|easy].
      give D G a b Has D'. apply (open_owned _ _ _ _ _ _ _ _ V) in Has as (? & cells & F & ?).
      assert (next = gaining (layouts p) rest (as_sealed shared layout root slots) /\ cells <> []) as [-> ?]
        by (destruct slots; [easy|]; split; [congruence | now inversion F]).
      apply (K rho env (sealed_cells shared (denote rho root) layout cells ++ b)); [apply describes_gaining, sealed_owned; eauto|].
      rewrite <- app_assoc. apply closing; [heap R | assumption].
    - destruct (among _ _) eqn:B; [|easy]. destruct (unshared _ _ _ _ _ _ _) as [[after moved]|] eqn:U; [|easy].
      set (xs := filter _ _) in H. apply some_eq in H as <-. apply counts_by_value with xs layout (denote rho root); [assumption | |].
      + intros x [_ <-%identical_eq]%filter_In. symmetry. eapply is_located, D.
      + intros fresh free. destruct (unshared_sound _ _ _ _ _ _ _ _ _ D R U fresh free) as (y & m' & ? & rho' & later & D' & R' & <- & ?).
        do 2 eexists. split; [eassumption|]. apply (K rho' _ later); [|assumption]. clear K. induction xs; simpl; auto using describes_binding.
  Qed.

  Lemma prepared_sound st more wanted code : copes (prepared shared plain p fuel st more wanted) code -> copes st code.
  Proof.
    unfold prepared. generalize (flat_map (steps_for shared p fuel more (owned st)) wanted). intro bs. revert st.
    induction bs as [|b bs IH]; simpl; [auto|]. intros st K%IH. destruct (keep_books _ _ _ _ _ _) eqn:B; eauto using books_sound.
  Qed.

  Lemma numbers_sound st code : copes (without_numbers p fuel st) code -> copes st code.
  Proof.
    unfold without_numbers. generalize (owned st). intro xs. revert st. induction xs as [|x xs IH]; simpl; [auto|]. intros st K%IH.
    destruct x as [[|[]] [a|]| | |]; auto. destruct (is_number _ _) eqn:N; auto. destruct (giving _ _ _ _) eqn:G; auto.
    intros rho env mine m D R. destruct (number_sound _ _ _ _ _ D N) as [n E]. give D G one b Has D'. apply token_owned in Has as [_ Has].
    rewrite E in Has. apply (K _ _ _ _ D').
    apply -> (number_token shared plain m (b ++ others ++ frozen) n). heap R.
  Qed.

  Lemma permit_sound rho st env mine a : describes rho st env mine -> lends (layouts p) 1 (facts st) (visible st) [permit Number a] = true ->
    In (writable (denote rho a)) (mine ++ others ++ frozen).
  Proof.
    intros D L. eapply lends_sound in L; [| apply D | exact (visible_in _ _ _ _ D)]. apply Forall_inv in L as (h & C & within).
    invert C. apply within. now left.
  Qed.

  Lemma step_sound st i next rest : counted_step shared plain p fuel st i = Some next -> copes next rest -> copes st (Then i rest).
  Proof.
    intros H K. destruct i; cbv beta iota zeta delta [counted_step perform] in H; try discriminate.
    - destruct (is_unshare e) as [[layout pointer]|] eqn:U.
      + destruct (unshared _ _ _ _ _ _ _) as [[after moved]|] eqn:M; [|easy]. apply some_eq in H as <-. eapply prepared_sound. intros rho env mine m D R.
        replace e with (Op (Make layout) [Place pointer]) by (unfold is_unshare in U; follow U; congruence).
        apply counts_unshare. intros fresh free. rewrite <- (is_located _ _ _ _ _ D).
        destruct (unshared_sound _ _ _ _ _ _ _ _ _ D R M fresh free) as (y & m' & ? & rho' & later & D' & R' & <- & ?). eauto 6 using describes_binding.
      + intros rho env mine m D R. destruct (divides _ _) eqn:Z; [|easy]. destruct (name_one _ _ _ _) eqn:N. apply some_eq in H as <-.
        edestruct named as (rho' & D' & E); [exact D | exact N |]. apply counts_assign; [assumption | eauto using divides_sound|].
        assert (whole (eval env e) = true) by apply whole_eval, D. rewrite <- E in *. eauto using describes_binding.
    - intros rho env mine m D R. destruct (in_a_block _ _ _) eqn:B; [|easy]. destruct (content _ _) as [v|] eqn:C; [|easy]. apply some_eq in H as <-.
      eapply content_sound in C as [C ?]; [|exact (visible_in _ _ _ _ D)].
      apply counts_load with (denote rho v); [|eauto using describes_binding]. rewrite <- (is_located _ _ _ _ _ D).
      enough (exists a i, denote rho (resolve (variables st) address) = Address a i) as (a & i & E) by (rewrite E in *; eauto using word_seen).
      apply Bool.orb_prop in B as [(y & member & B)%existsb_exists|B].
      + follow B. apply N.eqb_eq in B as ->. destruct (reads_in _ _ _ _ _ (visible_in _ _ _ _ D) member) as (h & Has & _).
        simpl in Has |- *. rewrite shift_zero in Has. inversion Has. match goal with |- context [shift _ ?n] => destruct n; cbv [shift]; eauto end.
      + destruct (writable_block _ _ _ _ _ R (permit_sound _ _ _ _ _ D B)) as (? & ? & ? & ? & ? & _). eauto.
    - intros rho env mine m D R. destruct (lends _ _ _ _ _) eqn:W; [|easy]. destruct (divides _ _) eqn:Z; [|easy]. destruct (name_one _ _ _ _) eqn:N.
      destruct (giving _ _ _ _) as [less|] eqn:G; [|easy]. apply some_eq in H as <-. apply (permit_sound _ _ _ _ _ D) in W. rewrite (is_located _ _ _ _ _ D) in W.
      edestruct named as (rho' & D' & E); [exact D | exact N |]. pose proof (is_located _ _ _ _ address D') as L. simpl in L.
      give D' G old b Has D''. apply (blanks_words _ 1) in Has as ([|before []] & [=] & Has). simpl in Has. rewrite L in Has.
      assert (P : Permutation (mine ++ others ++ frozen) (Word (locate env address) before :: b ++ others ++ frozen)) by permute. rewrite P in W.
      destruct (storing _ _ _ _ _ _ (eval env e) (represents_permuted _ _ _ _ _ R P) W) as (after & ? & ?).
      apply counts_store with after; [eauto using divides_sound | assumption |].
      apply (K rho' env ([Word (locate env address) (Some (eval env e))] ++ b)); [|assumption].
      apply (describes_gaining _ _ _ _ _ _ [Cell _ (Some _)] D''). simpl. rewrite L, E.
      econstructor; [constructor; apply whole_eval, D | constructor | reflexivity].
    - intros rho env mine m D R. set (xs := block_at _ _ ++ _) in H. apply some_eq in H as <-. apply counts_allocate. intros a free.
      destruct (another_any (mentioned st) (Address a 0) rho) as (rho' & A & new).
      apply (K rho' _ (cells_of shared (Opened (Address a 0) e (repeat None (width e))) ++ mine)); [|rewrite <- app_assoc; now apply allocation].
      apply (describes_gaining _ _ _ _ _ _ xs); [rewrite <- new; apply describes_binding; [eauto using describes_agree | now rewrite new]|].
      unfold xs. cbn [cells_of]. rewrite meant_app, meant_block, repeat_length, app_comm_cons. apply owns_join.
      + rewrite new. econstructor; [constructor | apply words_blanks | reflexivity].
      + apply (permits_owned Number successor _ (fun _ => eq_refl) (fun a => denote_advance rho' a 1)); rewrite new; eauto.
    - destruct (Nat.eqb_spec (width e) 0) as [|wide]; [easy|]. eapply prepared_sound. intros rho env mine m D R. give D H a b Has D'.
      rewrite meant_app, meant_block in Has. apply owns_split in Has as (block & tokens & Has & T & ?).
      apply owns_first in Has as (header & body & B & (cells & L & ?)%blanks_words & ?).
      apply (permits_owned Number successor _ (fun _ => eq_refl) (fun a => denote_advance rho a 1)) in T; [|inversion B; eauto].
      rewrite (is_located _ _ _ _ _ D) in *. assert (header = [Header (locate env address) e]) as -> by now inversion B.
      destruct (freeing shared plain m (b ++ others ++ frozen) (locate env address) e cells) as (z & ? & ? & ? & ?);
        [cbn [cells_of]; rewrite L; heap R | split; [assumption | intros ->; now apply wide] | eapply counts_release; eauto].
    - apply some_eq in H as <-. intros rho env mine m D R. apply counts_reshape. eauto.
  Qed.

  Hypothesis result_is :
    result = match means current with Accumulate m _ => onto m (locate env0 (first_operand current)) answer | _ => answer end.

  Hypothesis callees_meet : forall c, In c contracts -> is_helper c = false -> may_call current c = true -> meets_at mode p w c depth.

  Hypothesis helpers_meet : forall c n, In c contracts -> is_helper c = true ->
    let kept := size (locate env0 (first_operand current)) in
    is_helper current = false \/ (n < kept \/ n = kept /\ rank c < rank current)%nat -> meets_at mode p w c n.

  Notation solved := (solved mode p w depth env0 answer others frozen reaches).

  Lemma counted_rule_sound g goals : counted_rule shared plain p contracts current fuel g = Some goals -> Forall solved goals -> solved g.
  Proof.
    destruct g as [st ghosts code d]. intros H K. apply copes_handles. cbn [known_state remaining].
    assert (ordinary : forall st, rule p contracts current fuel (Goal st ghosts code d) = Some goals ->
      (forall i rest, code = Then i rest -> perform p fuel st i = None) -> copes st code).
    { intros before R none. apply copes_handles.
      apply (rule_sound _ _ _ _ _ _ _ _ _ _ _ _ result_is callees_meet helpers_meet _ counts_control _ _ R K).
      intros i rest next E%none. simpl. congruence. }
    unfold counted_rule in H. destruct code as [i rest| | | | |]; try (now apply ordinary).
    - destruct i; try (now apply ordinary; [|intros ? ? [= <- _]]);
        try (destruct (counted_step _ _ _ _ _ _) eqn:S; [|easy]; injection H as <-; apply (step_sound _ _ _ _ S), copes_handles, (Forall_inv K)).
      destruct d; try (now apply ordinary; [|intros ? ? [= <- _]]). destruct (wanted_by_call _ _ _ _ _ _).
      eapply prepared_sound, ordinary; [exact H | now intros ? ? [= <- _]].
    - eapply prepared_sound, numbers_sound, prepared_sound, ordinary; [exact H | easy].
  Qed.

  Lemma breach_sound steps : forall g, breach shared plain p contracts current fuel steps g = None -> solved g.
  Proof.
    induction steps as [|steps IH]; intros g H; [discriminate|]. cbn [breach] in H.
    destruct (counted_rule _ _ _ _ _ _ g) eqn:R; [|discriminate]. apply (counted_rule_sound _ _ R).
    eapply Forall_impl; [exact IH | now apply first_none].
  Qed.
End Sound.
