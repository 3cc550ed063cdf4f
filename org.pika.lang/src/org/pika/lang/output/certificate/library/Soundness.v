(** Each rule of the checker is sound. *)
From Pika Require Export Rules.

Section Soundness.
  Variables (mode : strictness) (p : program) (w : surroundings) (contracts : list contract) (current : contract) (fuel : nat).
  Variables (depth : nat) (env0 : table value) (answer result : value) (others frozen : heap).

  Let s := Setting mode (evaluate mode (functions p) (foreign w) depth) env0 answer (others ++ frozen).
  Notation describes := (describes (layouts p) s).
  Notation owns := (owns (layouts p)).
  Notation exec := (exec (procedures p) (outside w) frozen).

  Definition post : ending -> Prop := allowed mode (fun after => exists word h, Permutation after (h ++ others) /\
    owns (instantiate ((result_word current, word) :: (result_value current, result) :: env0) (gives current)) h).

  Hypothesis result_is :
    result = match means current with Accumulate m _ => onto m (locate env0 (first_operand current)) answer | _ => answer end.

  Hypothesis callees_meet : forall c, In c contracts -> is_helper c = false -> may_call current c = true ->
    meets_at mode p w c depth.

  Hypothesis helpers_meet : forall c n, In c contracts -> is_helper c = true ->
    let own := size (locate env0 (first_operand current)) in
    is_helper current = false \/ (n < own \/ n = own /\ rank c < rank current)%nat -> meets_at mode p w c n.

  Lemma divides_sound rho st env mine es : describes rho st env mine -> divides st es = true -> defined env es.
  Proof.
    unfold divides, defined. intros D H. destruct (name_all _ _ _ _) as [more atoms] eqn:N.
    destruct (describes_all_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & [V E _ _ _ _ _ _] & same). clear N. simpl in V, E.
    rewrite E in same. revert atoms same H. induction (flat_map divisors es) as [|d ds IH]; [constructor|].
    intros [|a atoms] [= test same] [T H]%andb_prop. constructor; [|eauto]. intro zero.
    destruct (outcome_of more a) as [[]|] eqn:O; try discriminate.
    apply (outcome_of_sound _ _ _ _ _ V) in O. now rewrite test, zero in O.
  Qed.

  Lemma giving_sound rho st env mine wanted next : describes rho st env mine -> giving p fuel st wanted = Some next ->
    exists a b, owns (meant rho wanted) a /\ describes rho next env b /\ Permutation mine (a ++ b).
  Proof.
    unfold giving. intros D H. destruct (give _ _ _ _ _ _) eqn:G; invert H.
    pose proof (give_incl _ _ _ _ _ _ _ G). eapply give_sound in G as (a & b & ? & ? & ?); try apply D.
    eauto 7 using describes_owning.
  Qed.

  Lemma all_visible rho st env mine h : describes rho st env mine -> Permutation h (mine ++ others) ->
    Forall (readable (layouts p) (h ++ frozen)) (meant rho (visible st)).
  Proof. intros D P. eapply describes_visible; eauto. intros c ?. now rewrite P, <- app_assoc. Qed.

  Lemma located rho st env mine x : describes rho st env mine -> denote rho (resolve (variables st) x) = locate env x.
  Proof. intros <-%variables_hold. apply denote_resolve. Qed.

  Lemma named rho st env mine e more a :
    describes rho st env mine -> name_one (kept st) (variables st) (facts st) e = (more, a) ->
    exists rho', describes rho' (knowing st more) env mine /\ denote rho' a = eval env e.
  Proof.
    intros D N. destruct (describes_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & D' & E). exists rho'. split; [assumption|].
    now rewrite <- (variables_hold _ _ _ _ _ _ D').
  Qed.

  Lemma evaluated_whole rho st env mine e : describes rho st env mine -> whole (eval env e) = true.
  Proof. intro D. apply whole_eval, D. Qed.

  Lemma meant_block rho root e :
    meant rho (block_at root e) = Block (denote rho root) e :: blanks (fun v => shift v 1) (denote rho root) (width e).
  Proof.
    simpl. f_equal. revert root. induction (width e) as [|n IH]; intro root; simpl; now rewrite ?IH, ?denote_advance.
  Qed.

  Lemma descends_sound rho st env mine c v : describes rho st env mine -> In c contracts -> is_helper c = true ->
    descends current st c v = true -> meets_at mode p w c (size (denote rho v)).
  Proof.
    unfold descends. intros [V _ G _ _ _ _ _] ? ? H. apply helpers_meet; auto. simpl in G. rewrite <- G, <- denote_resolve.
    apply Bool.orb_prop in H as [[H|H]%Bool.orb_prop|H].
    - left. now apply Bool.negb_true_iff.
    - identify. do 2 right. split; [reflexivity | now apply Nat.ltb_lt].
    - follow H. apply existsb_exists in H as (field & ? & ?). identify. right. left.
      erewrite (built_as_sound _ _ _ (resolve _ _)) by eauto. auto using size_field, in_map.
  Qed.

  Lemma outcome_sound st c atoms all a : In c contracts -> outcome p current st c atoms = Some (all, a) ->
    extends (ends s) (kept st) (facts st) all /\
    forall rho env mine, describes rho st env mine -> valid (ends s) rho all ->
      exists n, meets_at mode p w c n /\ related mode p w n (means c) (map (denote rho) atoms) (denote rho a).
  Proof.
    unfold outcome. intros member H. pose proof (callees_meet c member) as callee.
    pose proof (fun rho env mine v D => descends_sound rho st env mine c v D member) as helper.
    unfold is_helper in callee, helper. destruct (means c) as [name|m name|].
    - follow H. invert H. split; [apply extends_refl|]. intros rho env mine _ V. exists depth.
      split; [auto | eapply (result_of_sound (ends s)); eauto].
    - destruct atoms as [|total atoms]; [discriminate|]. destruct (may_call _ _); [|discriminate].
      destruct (result_of _ _ _) as [r|] eqn:R; [|discriminate]. destruct (_ && _) eqn:U.
      + invert H. split; [apply extends_refl|]. intros rho env mine _ V. exists depth. split; [auto|].
        apply (result_of_sound _ _ _ _ _ _ V) in R. apply andb_prop in U as [->%identical_eq I].
        split; [now destruct m|]. eexists. split; [exact R|]. rewrite onto_commutes. symmetry. apply onto_unit.
        unfold gives_integer in I. destruct (lookup _ _) as [[? [] ?]|] eqn:F; try discriminate.
        now destruct (evaluate_body _ _ _ _ _ _ _ _ R F) as (_ & _ & _ & ?).
      + destruct (arithmetic _ _) as [[[]]|] eqn:A; [|discriminate]. injection H as H.
        apply (intern_sound (ends s)) in H as [? E]. split; [assumption|]. intros rho env mine V%facts_hold V'.
        exists depth. split; [auto|]. split; [apply (arithmetic_sound _ _ _ V _ _ _ _ A)|].
        eexists. split; [exact (result_of_sound _ _ _ _ _ _ V R) | exact (E _ V')].
    - follow H. invert H. split; [apply extends_refl|]. intros. exists (size (denote rho a)). simpl. eauto.
  Qed.

  (** * The rules that do not depend on how memory is kept *)

  Section Judgement.
  Variable reaches : table value -> heap -> statement -> Prop.

  Definition handles (st : state) (code : statement) : Prop :=
    forall rho env mine h, describes rho st env mine -> Permutation h (mine ++ others) -> reaches env h code.

  Definition solved (g : goal) : Prop := handles (known_state g) (remaining g).

  Record control : Prop := {
    by_done env h : post (Returned h) -> reaches env h Done;
    by_abort env h : mode = Lenient -> reaches env h Abort;
    by_narrow env h least most address e rest : least <= number (eval env e) <= most ->
      reaches env h (Then (Store address e) rest) -> reaches env h (Then (StoreNarrow least most address e) rest);
    by_check env h least most e rest : defined env [e] -> narrows least most e rest ->
      (least <= number (eval env e) <= most -> reaches env h rest) -> reaches env h (Then (Check least most e) rest);
    by_call env h name es Q rest : defined env es -> runs (procedures p) (outside w) name (map (eval env) es) frozen h (allowed mode Q) ->
      (forall after, Q after -> reaches env after rest) -> reaches env h (Then (Invoke name es) rest);
    by_branch env h condition yes no : defined env [condition] ->
      reaches env h (if truth (eval env condition) then yes else no) -> reaches env h (Branch condition yes no);
    by_switch env h x arms unlisted otherwise chosen : selects (h ++ frozen) (locate env x) arms chosen ->
      (chosen = None -> Exists (passes (h ++ frozen) (locate env x)) unlisted) ->
      reaches env h (match chosen with Some code => code | None => otherwise end) -> reaches env h (Switch x arms unlisted otherwise);
    by_reshape env h x name constructor rest : reaches env h rest -> reaches env h (Then (Reshape x name constructor) rest) }.

  Hypothesis laws : control.

  Lemma exchange_sound rho st env mine h c names a next word es rest :
    describes rho st env mine -> Permutation h (mine ++ others) ->
    exchange p fuel st c names a = Some (next, word) -> handles next rest ->
    promise mode p w c (view rho names) (denote rho a) -> defined env es ->
    map (locate (view rho names)) (passed_places c) = map (eval env) es ->
    reaches env h (Then (Invoke (subject c) es) rest).
  Proof.
    unfold exchange. intros D P H K T Z E. destruct (giving _ _ _ _) as [less|] eqn:G; [|discriminate].
    destruct (lends _ _ _ _ _) eqn:L; [|discriminate]. set (taken := a :: _) in H. injection H as <- _.
    destruct (giving_sound _ _ _ _ _ _ D G) as (pre & b & O & D' & ?). rewrite meant_placed in O.
    eapply lends_sound in L; [| apply D' | exact (all_visible _ _ _ _ _ D' (Permutation_refl _))].
    rewrite meant_placed in L. unfold promise in T. rewrite E in T.
    assert (W : forallb whole (map (eval env) es) = true).
    { apply forallb_forall. intros ? (? & <- & _)%in_map_iff. exact (evaluated_whole _ _ _ _ _ D). }
    apply (by_call laws _ _ _ _ _ _ Z (T frozen h pre (b ++ others) W ltac:(permute) O L)).
    intros h' (v & new & ? & O'). destruct (another_any taken v rho) as (rho' & A & is_word).
    apply agree_cons in A as [is_result [is_env%agree_view A]%agree_app].
    apply (K rho' env (new ++ b)); [|permute]. apply describes_gaining; [eauto using describes_agree|].
    rewrite meant_placed. cbn [view map fst snd]. fold (view rho' names). now rewrite is_word, is_result, is_env.
  Qed.

  Lemma invoke_sound st ghosts name es witnesses next a word rest :
    invoke p contracts current fuel st ghosts name es witnesses = Some (next, a, word) ->
    handles next rest -> handles st (Then (Invoke name es) rest).
  Proof.
    unfold invoke. intros H K rho env mine h D P. destruct (find _ _) as [c|] eqn:F; [|discriminate].
    apply find_some in F as [member <-%String.eqb_eq].
    destruct (name_all _ _ _ es) as [f1 atoms] eqn:N1, (name_all _ _ _ (witnesses ++ _)) as [f2 more] eqn:N2.
    destruct (_ && _) eqn:C; [|discriminate]. apply andb_prop in C as [[Z L%Nat.eqb_eq]%andb_prop passing%all_identical].
    destruct (outcome _ _ _ _ _) as [[f3 r]|] eqn:O; [|discriminate].
    destruct (exchange _ _ _ _ _ _) as [[]|] eqn:X; [|discriminate]. injection H as -> -> ->.
    apply (name_all_sound (ends s)) in N1 as [E1 values], N2 as [E2 _]. apply (outcome_sound _ _ _ _ _ member) in O as [E3 O].
    destruct (describes_extends _ _ _ _ f3 _ _ D) as (rho' & D' & V3); [eauto using extends_trans|].
    pose proof (extends_valid _ _ _ _ _ E3 V3) as V2. pose proof (extends_valid _ _ _ _ _ E2 V2) as V1.
    destruct (O rho' env mine (describes_knowing _ _ _ _ _ _ _ D' V2) V3) as (n & M & R).
    rewrite map_map, (map_ext _ _ (denote_resolve _ _)) in R.
    eapply exchange_sound; eauto using divides_sound.
    - rewrite view_combine in *. apply M; [now rewrite map_length | assumption].
    - rewrite <- (map_ext _ _ (denote_resolve _ _)), <- map_map, passing, (values _ V1).
      now rewrite <- (variables_hold _ _ _ _ _ _ D').
  Qed.

  Lemma entering_sound st ghosts code d : Forall solved (entering p fuel st ghosts code d) -> handles st code.
  Proof.
    unfold entering. intros K rho env mine h D P.
    destruct (settle_sound _ (functions p) s (evaluate_unfolds mode p w depth) _ _ fuel _ _ D) as (rho' & D').
    exact (Forall_inv K _ _ _ _ D' P).
  Qed.

  Lemma assuming_sound rho st env mine h ghosts a b code d :
    describes rho st env mine -> Permutation h (mine ++ others) -> decision (denote rho a) = Some b ->
    Forall solved (assuming p fuel st ghosts a b code d) -> reaches env h code.
  Proof.
    unfold assuming. intros D P T K. pose proof (facts_hold _ _ _ _ _ _ D) as V. destruct (outcome_of _ _) eqn:O.
    - rewrite (outcome_of_sound _ _ _ _ _ V O) in T. injection T as ->. rewrite Bool.eqb_reflx in K. eapply entering_sound; eauto.
    - eapply entering_sound; eauto using describes_knowing, learn_sound.
  Qed.

  Definition replaces rho st env mine (h : heap) (put : symbolic -> state) : Prop :=
    forall rho' xs, agree (mentioned st) rho rho' -> owns (meant rho' xs) h -> describes rho' (put xs) env mine.

  Lemma focus_sound rho st env mine root x put : describes rho st env mine -> focus p st root = Some (x, put) ->
    match x with Laid _ a _ _ => identical a root | _ => false end = true /\
    exists h, holds (layouts p) (translate (denote rho) x) h /\ replaces rho st env mine h put.
  Proof.
    unfold focus. intros D H. destruct (extract _ _) as [[y rest]|] eqn:E.
    - invert H. apply extract_split in E as (? & before & after & E & ->). split; [assumption|].
      pose proof (owned_hold _ _ _ _ _ _ D) as O. rewrite E, meant_app in O.
      apply owns_middle in O as (a & b & ? & O & ?). fold (meant rho after) in O. rewrite <- meant_app in O.
      exists a. split; [assumption|]. intros rho' xs A ?. apply describes_permuted with (a ++ b); [|permute].
      assert (fewer : incl (before ++ after) (owned st)) by (rewrite E; auto with datatypes).
      apply describes_gaining; [|assumption]. eapply describes_owning; [eauto using describes_agree | assumption |].
      rewrite (agree_meant _ rho); [assumption|]. apply agree_app in A as [A _]. apply (agree_below _ _ _ _ A).
      apply above_heaplets in fewer. apply below_ceiling in D. cbn [kept above fold_right height]. bounds.
    - destruct (find _ _) eqn:F; invert H. apply find_some in F as [member ?]. split; [assumption|].
      destruct (reads_in _ _ _ _ _ (lent_hold _ _ _ _ _ _ D) member) as (h & ? & ?). exists h. split; [assumption|].
      intros rho' xs ? ?. eauto using describes_borrowing, describes_agree, owns_readable.
  Qed.

  Lemma opened_sound rho st env mine h put l e root links held values pointers :
    describes rho st env mine -> replaces rho st env mine h put ->
    denote rho held = Data (constructor_of e) values ->
    length values = length (field_values e) -> length pointers = length (field_words e) ->
    (forall n, root_word e = Some n -> denote rho root = Int n) ->
    owns (instantiate (bindings l e (denote rho root) (map (denote rho) links) values pointers) (conjuncts e)) h ->
    rooted e (bindings l e (denote rho root) (map (denote rho) links) values pointers) (denote rho root) ->
    exists rho', describes rho' (fst (opened st put l e root links held)) env mine /\ denote rho' root = denote rho root.
  Proof.
    intros D R E L1 L2 W O S. unfold opened. cbn [fst]. rewrite <- L1, <- L2. set (taken := root :: _).
    set (fields := match built_as _ _ with Some _ => _ | None => _ end).
    assert (exists r1, agree taken rho r1 /\ map (denote r1) fields = values) as (r1 & A1 & F1).
    { unfold fields. destruct (built_as _ _) as [[]|] eqn:B; [|apply fresh_any]. exists rho. split; [easy|].
      apply (built_as_sound _ _ _ _ _ _ (facts_hold _ _ _ _ _ _ D)) in B. congruence. }
    destruct (fresh_any (fields ++ taken) pointers r1) as (r2 & [F2%agree_map A2]%agree_app & P2).
    assert (A : agree taken rho r2) by (intros a ?; now rewrite A2, A1).
    apply agree_cons in A as [Eroot [Eheld [Elinks%agree_map A]%agree_app]%agree_cons].
    pose proof (facts_hold _ _ _ _ _ _ (describes_agree _ _ _ _ _ _ _ D A)) as V.
    exists r2. split; [|assumption]. apply describes_knowing.
    - apply R; [assumption|]. now rewrite meant_placed, view_bindings, Eroot, Elinks, F2, F1, P2.
    - assert (valid (ends s) r2 (add (facts st) (Is held (Make (constructor_of e)) fields)))
        by (apply valid_add; [assumption | simpl; congruence]).
      set (more := match root_word e with Some _ => _ | None => _ end). assert (valid (ends s) r2 more).
      { subst more. destruct (root_word e); [|assumption]. apply valid_add, equate_sound; try assumption. rewrite Eroot. now apply W. }
      unfold rooted in S. destruct (root_parts e); [assumption|]. apply valid_add; [assumption|]. unfold true_of.
      rewrite map_map, (map_ext _ _ (denote_resolve _ _)), view_bindings, Eroot, Elinks, F2, F1, P2. now apply S.
  Qed.

  Lemma sort_cases_in one e es : forall goals missed, sort_cases one es = Some (goals, missed) -> In e es ->
    exists some few, one e = Some (some, few) /\ incl some goals /\ incl few missed.
  Proof.
    induction es as [|first es IH]; [easy|]. simpl. intros goals missed H member. follow H. invert H.
    destruct member as [->|later]; [eauto 7 with datatypes|].
    destruct (IH _ _ eq_refl later) as (some & few & ? & ? & ?). exists some, few. auto with datatypes.
  Qed.

  Lemma switch_sound st ghosts x arms unlisted otherwise hints d goals :
    switch p fuel st ghosts x arms unlisted otherwise hints d = Some goals -> Forall solved goals ->
    handles st (Switch x arms unlisted otherwise).
  Proof.
    unfold switch. intros H K rho env mine h D P. pose proof (facts_hold _ _ _ _ _ _ D) as V.
    destruct (focus _ _ _) as [[[| |name root links held|] put]|] eqn:F; try discriminate.
    apply (focus_sound _ _ _ _ _ _ _ D) in F as (here%identical_eq & cells & F & R).
    inversion F as [| | |? l e ? ? values pointers ? found member L1 L2 W O _ made [E1 E2 E3 E] E4|? ? ? ? ? found|];
      rewrite found in H; [|discriminate]. symmetry in E.
    replace (match l with ArrayOf _ => None | _ => _ end) with (Some l) in H by now destruct l.
    destruct (sort_cases _ _) as [[all missed]|] eqn:S; [|discriminate].
    destruct (sort_cases_in _ _ _ _ _ S member) as (some & few & C & ? & among). unfold one_case in C.
    destruct (excluded _ _ _) eqn:X; [edestruct excluded_sound; eauto|].
    destruct (opened_sound _ _ _ _ _ _ _ _ _ _ _ _ _ D R E L1 L2 W O made) as (rho' & D' & Eroot).
    destruct (opened _ _ _ _ _ _ _) as [inside atoms]. destruct (choose _ _ _ _) as [chosen|] eqn:Ch; [|discriminate].
    eapply choose_sound in Ch; [| apply D' | exact (all_visible _ _ _ _ _ D' P)].
    rewrite Eroot, here, (located _ _ _ _ _ D) in Ch. apply (by_switch laws _ _ _ _ _ _ _ Ch).
    { intros ->. destruct (existsb _ unlisted) eqn:T; [|discriminate]. apply existsb_exists in T as (t & ? & T). destruct (Heaps.decide _ _ _ t) as [[]|] eqn:yes; try discriminate.
      apply Exists_exists. exists t. split; [assumption|]. rewrite <- (located _ _ _ _ _ D), <- here, <- Eroot.
      eapply Heaps.decide_sound in yes; [exact yes | apply D' | exact (all_visible _ _ _ _ _ D' P)]. }
    destruct chosen.
    - destruct (lookup _ hints) as [[]|]; [|discriminate]. injection C as <- _.
      eapply entering_sound; [|exact D'|exact P]. eapply incl_Forall; [eassumption|].
      destruct missed; injection H as <-; [assumption | now apply Forall_app in K].
    - destruct (existsb _ unlisted); [|discriminate]. injection C as _ <-. specialize (among _ (or_introl eq_refl)). destruct missed; [easy|]. injection H as <-.
      apply Forall_app in K as [_ K]. eapply (entering_sound _ _ _ _ K); [|exact P].
      apply describes_knowing, valid_add; eauto. unfold true_of. eauto.
  Qed.

  Lemma finish_sound st goals : finish p current fuel st = Some goals -> handles st Done.
  Proof.
    unfold finish. intros H rho env mine h D P. pose proof D as [V _ G _ _ Y _ _]. destruct (stack st); [|discriminate].
    destruct (result_at_end _ _ _) as [r|] eqn:R; [|discriminate]. destruct (giving _ _ _ _) as [rest|] eqn:E; [|discriminate].
    destruct (giving_sound _ _ _ _ _ _ D E) as (a & b & O & nothing%owned_hold & ?). destruct (owned rest); [|discriminate].
    assert (b = []) as -> by now inversion nothing. simpl in G, Y.
    assert (is_result : denote rho r = result).
    { rewrite result_is. unfold result_at_end in R. destruct (means current); try congruence.
      destruct (accumulates _ _ _ _ _ _) eqn:A; [|discriminate]. injection R as <-.
      now rewrite (accumulates_sound _ _ _ V _ _ _ _ _ A), denote_resolve, G, Y. }
    rewrite meant_placed in O. cbn [view map fst snd] in O. fold (view rho (given st)) in O. rewrite is_result, G in O.
    apply (by_done laws). eexists _, a. split; [permute | exact O].
  Qed.

  Lemma define_sound st ghosts x e code d goals :
    (let (more, a) := name_one (kept st) (ghosts ++ variables st) (facts st) e in
     Some [Goal (knowing st more) ((x, a) :: ghosts) code d]) = Some goals -> Forall solved goals -> handles st code.
  Proof.
    destruct (name_one _ _ _ _) eqn:N. intros [= <-] K%Forall_inv rho env mine h D P.
    destruct (describes_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & D' & _). exact (K _ _ _ _ D' P).
  Qed.

  Lemma needs_check_sound least most e next : needs_check contracts least most e next = true -> narrows least most e next.
  Proof.
    induction next as [[] rest IH| | | | |]; cbn [needs_check narrows]; intro H; try discriminate; auto; [|now follow H].
    identify. now destruct (expr_dec _ _).
  Qed.

  Lemma check_sound st least most e more a rest : name_one (kept st) (variables st) (facts st) e = (more, a) ->
    divides st [e] && needs_check contracts least most e rest = true ->
    handles (borrowing (knowing st more) [Within least most a]) rest -> handles st (Then (Check least most e) rest).
  Proof.
    intros N [Z ?%needs_check_sound]%andb_prop K rho env mine h D P. destruct (named _ _ _ _ _ _ _ D N) as (rho' & D' & E).
    apply (by_check laws); [eauto using divides_sound | assumption |]. rewrite <- E. intro fit.
    apply (K rho' env mine); [|assumption]. apply describes_borrowing; [assumption|]. repeat constructor.
    exists []. split; [now constructor | apply incl_nil_l].
  Qed.

  Lemma store_narrow_sound st least most address e more a rest : name_one (kept st) (variables st) (facts st) e = (more, a) ->
    lends (layouts p) fuel more (lent st) [Within least most a] = true ->
    handles st (Then (Store address e) rest) -> handles st (Then (StoreNarrow least most address e) rest).
  Proof.
    intros N L K rho env mine h D P. destruct (named _ _ _ _ _ _ _ D N) as (rho' & D' & E). apply (by_narrow laws); [|eauto].
    eapply lends_sound in L; try apply D'. apply Forall_inv in L as (? & fit & _). rewrite <- E. now invert fit.
  Qed.

  Lemma abort_sound st : source_step (functions p) st = Traps -> handles st Abort.
  Proof.
    intros T rho env mine h D _. apply (by_abort laws).
    pose proof (source_step_sound _ (functions p) s (evaluate_unfolds mode p w depth) _ _ _ _ D) as H. now rewrite T in H.
  Qed.

  Lemma rule_sound g goals : rule p contracts current fuel g = Some goals -> Forall solved goals ->
    (forall i rest next, remaining g = Then i rest -> perform p fuel (known_state g) i = Some next ->
       handles next rest -> handles (known_state g) (Then i rest)) -> solved g.
  Proof.
    destruct g as [st ghosts code d]. unfold rule, solved at 2. cbn [known_state remaining]. intros H K performs.
    destruct code as [i rest|condition yes no| | | |]; try discriminate.
    - destruct i; try solve [destruct (perform _ _ _ _) eqn:E; invert H; exact (performs _ _ _ eq_refl E (Forall_inv K))].
      + destruct (name_one _ _ _ _) eqn:N, (lends _ _ _ _ _) eqn:L; invert H. exact (store_narrow_sound _ _ _ _ _ _ _ _ N L (Forall_inv K)).
      + destruct (name_one _ _ _ _) eqn:N, (_ && _) eqn:C; invert H. exact (check_sound _ _ _ _ _ _ _ N C (Forall_inv K)).
      + destruct constructor; [|invert H; exact (performs _ _ _ eq_refl eq_refl (Forall_inv K))].
        destruct d as [| |[|e []]| |]; try discriminate; [eapply define_sound; eauto|]. destruct (name_one _ _ _ _) eqn:N, (lends _ _ _ _ _) eqn:L; invert H.
        intros rho env mine h D P. destruct (describes_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & D' & _). apply (by_reshape laws), (Forall_inv K rho' env mine); [|assumption].
        apply describes_borrowing; [assumption|]. eapply lends_sound in L; [exact L | apply D'..].
      + destruct d; try discriminate; [eapply define_sound; eauto|].
        destruct (invoke _ _ _ _ _ _ _ _ _) as [[[]]|] eqn:E; invert H. eapply invoke_sound; [exact E | exact (Forall_inv K)].
    - destruct d; try discriminate; [eapply define_sound; eauto|].
      destruct (name_one _ _ _ _) eqn:N, (divides _ _) eqn:Z; [|discriminate]. injection H as <-.
      apply Forall_app in K as [? ?]. intros rho env mine h D P. destruct (named _ _ _ _ _ _ _ D N) as (rho' & D' & E).
      apply (by_branch laws); [eauto using divides_sound|].
      assert (T : decision (denote rho' a) = Some (truth (eval env condition))).
      { rewrite E. pose proof (evaluated_whole _ _ _ _ condition D). now destruct (eval env condition). }
      destruct (truth _); eapply (assuming_sound _ _ _ _ _ _ _ _ _ _ D' P T); eassumption.
    - destruct d; try discriminate; [eapply define_sound | eapply switch_sound]; eauto.
    - eapply finish_sound; eauto.
    - apply abort_sound. now follow H.
  Qed.

  End Judgement.

  (** * With deep copies *)

  Definition executes env h code : Prop := exec env h code post.

  Lemma exec_controls : control executes.
  Proof.
    split; unfold executes; intros; try solve [econstructor; eauto; easy].
    match goal with H : runs _ _ _ _ _ _ _ |- _ => rename H into T end. unfold runs in T.
    destruct (lookup name _) eqn:F; [eapply exec_invoke; eauto; now intros []|].
    destruct T as (R & T & ends). eapply exec_outside; eauto; [now intros h' ?%ends; auto | now intros [] ? ?%ends].
  Qed.

  Lemma perform_sound Q st i next rest : let handled := handles (fun env h code => exec env h code Q) in
    perform p fuel st i = Some next -> handled next rest -> handled st (Then i rest).
  Proof.
    cbv zeta. unfold handles. intros H K rho env mine h D P. destruct i; cbv beta iota zeta delta [perform] in H; try discriminate.
    - destruct (divides _ _) eqn:Z; [|discriminate]. destruct (name_one _ _ _ _) eqn:N. invert H.
      destruct (named _ _ _ _ _ _ _ D N) as (rho' & D' & E). apply exec_assign; [eauto using divides_sound|].
      pose proof (evaluated_whole _ _ _ _ e D) as W. rewrite <- E in *. eauto using describes_binding.
    - destruct (content _ _) eqn:C; invert H. eapply content_sound in C as [C ?]; [|eauto using all_visible].
      rewrite (located _ _ _ _ _ D) in C. eapply exec_load; eauto using describes_binding.
    - destruct (divides _ _) eqn:Z; [|discriminate]. destruct (name_one _ _ _ _) eqn:N.
      destruct (giving _ _ _ _) as [less|] eqn:G; [|discriminate]. injection H as <-.
      destruct (named _ _ _ _ _ _ _ D N) as (rho' & D' & E). pose proof (located _ _ _ _ address D') as L. simpl in L.
      destruct (giving_sound _ _ _ _ _ _ D' G) as (old & b & O & D'' & ?).
      apply (blanks_words _ 1) in O as ([|before []] & [=] & O). simpl in O. rewrite L in O.
      apply exec_store with (old := before) (others := b ++ others); [eauto using divides_sound | permute |].
      apply (K rho' env ([Word (locate env address) (Some (eval env e))] ++ b)); [|reflexivity].
      apply (describes_gaining _ _ _ _ _ _ [Cell _ (Some _)] D''). simpl. rewrite L, E.
      econstructor; [constructor; eauto using evaluated_whole | constructor | reflexivity].
    - injection H as <-. apply exec_allocate. intros block _ root.
      destruct (another_any (mentioned st) root rho) as (rho' & A & new).
      apply (K rho' _ ((Header root e :: words root (repeat None (width e))) ++ mine)); [|simpl; permute].
      apply (describes_gaining _ _ _ _ _ _ (block_at _ _));
        [rewrite <- new; apply describes_binding; [eauto using describes_agree | now rewrite new]|].
      rewrite meant_block, new. econstructor; [constructor | apply words_blanks | reflexivity].
    - destruct (giving_sound _ _ _ _ _ _ D H) as (a & b & O & D' & ?). rewrite meant_block, (located _ _ _ _ _ D) in O.
      inversion O as [|? ? ? header body B W]; subst. apply blanks_words in W as (contents & ? & ?).
      assert (header = [Header (locate env address) e]) as -> by now inversion B.
      apply exec_release with (contents := contents) (others := b ++ others); eauto. permute.
    - invert H. apply exec_reshape. eauto.
    - injection H as <-. apply exec_build. set (made := Struct _). destruct (another_any (mentioned st) made rho) as (rho' & A & new).
      apply (describes_agree _ _ _ _ _ _ _ D) in A as D'. assert (W : whole made = true).
      { apply forallb_forall. intros v [<-|(y & <- & _)%in_map_iff]; [easy | exact (evaluated_whole _ _ _ _ (Place y) D)]. }
      rewrite <- new in W |- *. apply (K rho' _ mine); [|assumption]. apply describes_binding; [|assumption].
      apply describes_knowing, valid_add; [assumption | apply D' |]. split; [|assumption]. rewrite new. cbn [map denote].
      now rewrite map_map, (map_ext _ _ (fun y => located _ _ _ _ y D')).
    - follow H. invert H. identify. match goal with M : made_of _ _ = _ |- _ => apply (made_of_sound _ _ _ _ _ (facts_hold _ _ _ _ _ _ D)) in M as [E W] end.
      rewrite E in W. rewrite (located _ _ _ _ _ D) in E. eapply exec_take; [exact E | apply map_nth_error; eassumption |].
      apply (K rho _ mine); [|assumption]. apply describes_binding; [assumption|]. apply (proj1 (forallb_forall _ _) W). right. eauto using in_map, nth_error_In.
  Qed.

  Lemma first_none {A B} (f : A -> option B) xs : first f xs = None -> Forall (fun x => f x = None) xs.
  Proof. induction xs; simpl; intro H; follow H; auto. Qed.

  Lemma refused_sound steps : forall g, refused p contracts current fuel steps g = None -> solved executes g.
  Proof.
    induction steps as [|steps IH]; intros g H; [discriminate|]. cbn [refused] in H.
    destruct (rule _ _ _ _ g) eqn:R; [|discriminate]. apply (rule_sound _ exec_controls _ _ R); [|intros i rest next _; apply perform_sound].
    eapply Forall_impl; [exact IH | now apply first_none].
  Qed.
End Soundness.
