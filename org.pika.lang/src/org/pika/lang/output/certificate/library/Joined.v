(** From the contracts to the printed C: each procedure is compared with its function before loops, and that with the printed one. *)
From Pika Require Export Relocation.

(** The program without its procedures. Every call goes to what is [outside]. *)
Definition bodiless (p : program) : program := Program (functions p) (layouts p) [].

Definition any_inputs (count : nat) : list Statements.argument := map (fun i => Any (N.of_nat i)) (seq 0 count).

Definition same_argument (a b : Statements.argument) : bool := match a, b with Any i, Any j => N.eqb i j | _, _ => false end.

Section Checker.
  Variables (p : program) (assumed : list contract) (lemmas : list lemma) (fuel : nat).
  Variables (vocabulary : table sense) (prototypes : table prototype) (before after : table routine) (claims : list likeness).

  Definition is_lowered (has_code : bool) (c : contract) : bool :=
    match lookup (subject c) prototypes with
    | None => true
    | Some shape =>
        relocatable c shape &&
        match written shape, lookup (subject c) (procedures p) with
        | Elsewhere, _ => true
        | _, Some q => has_code && lowers vocabulary prototypes before fuel (subject c) shape q
        | _, None => false
        end
    end.

  (** The printed function has its procedure's name and all its inputs, and does what it did before loops. *)
  Definition is_printed (c : contract) : bool :=
    match lookup (subject c) prototypes, lookup (subject c) after with
    | Some shape, Some r =>
        let all := any_inputs (length (passed_on shape)) in
        stands_for vocabulary before (subject c) (subject c) shape && forallb (fun b => b) (passed_on shape) &&
        Nat.eqb (length (parameters_of r)) (length (passed_on shape)) &&
        existsb (fun l => if String.eqb (late l) (subject c) then String.eqb (early l) (subject c) &&
          pairwise same_argument (early_arguments l) all && pairwise same_argument (late_arguments l) all else false) claims
    | _, _ => false
    end.

  (** The first function whose C the checker cannot follow. [exports] are indices of lemmas. *)
  Definition unlowered (exports : list N) : option string :=
    let fault (good : contract -> bool) c := if good c then None else Some (subject c) in
    if has_tree before "* =" then Some "* =" else
    first (fun x => x) [
      first (fault (is_lowered false)) assumed;
      first (fun l => fault (is_lowered true) (claim l)) lemmas;
      first (fun i => do l <- nth_error lemmas (N.to_nat i); fault is_printed (claim l)) exports].
End Checker.

Lemma any_inputs_filled (ds : list datum) : map (fill (fun i => nth (N.to_nat i) ds (Number 0))) (any_inputs (length ds)) = ds.
Proof.
  unfold any_inputs. rewrite map_map. cbn [fill]. erewrite map_ext by (intro; now rewrite Nnat.Nat2N.id).
  induction ds; [easy|]. simpl. f_equal. now rewrite <- seq_shift, map_map.
Qed.

Lemma those_all {A} wanted : forallb (fun b => b) wanted = true -> forall xs : list A, length xs = length wanted -> those wanted xs = xs.
Proof. induction wanted as [|[]]; intros H [|] [=]; try easy. simpl. f_equal. auto. Qed.

Section Joining.
  Variables (mode : strictness) (p : program) (w : surroundings) (assumed : list contract) (lemmas : list lemma) (fuel : nat) (m : machine).
  Variables (vocabulary : table sense) (prototypes : table prototype) (before after : table routine) (claims : list likeness).

  Hypothesis law : speaks m (procedures p) (outside w) vocabulary.
  Hypothesis stores_have_no_tree : lookup "* =" before = None.
  Hypothesis hypotheses : Forall (stated mode p w) assumed.
  Hypothesis accepted : verdict p assumed lemmas fuel = None.
  Hypothesis assumed_lowered : forall c, In c assumed -> is_lowered p fuel vocabulary prototypes before false c = true.
  Hypothesis lemmas_lowered : forall l, In l lemmas -> is_lowered p fuel vocabulary prototypes before true (claim l) = true.

  Let early_c := Surroundings (foreign w) (compiled m before vocabulary prototypes).

  Lemma refusal_bodiless l q : refusal_in (bodiless p) assumed lemmas fuel l q = refusal_in p assumed lemmas fuel l q.
  Proof. now destruct p. Qed.

  Theorem compiled_meets : forall c n, In c (assumed ++ map claim lemmas) -> meets_at mode (bodiless p) early_c c n.
  Proof.
    apply by_precedence. intros c n member IH values result L R frozen h mine others W P O B. eexists. split; [|intros e Q; exact Q]. intros shape found.
    assert (relocatable c shape = true /\ exists q, lowers vocabulary prototypes before fuel (subject c) shape q = true /\ (written shape <> Elsewhere ->
      meets_with mode p w (fun arguments frozen h => exec [] (outside early_c) frozen (combine (inputs q) arguments) h (code q)) c n)) as (movable & q & lowered & body).
    { apply in_app_or in member as [H%assumed_lowered|(l & <- & member)%in_map_iff]; [|pose proof (lemmas_lowered _ member) as H];
        unfold is_lowered in H; rewrite found in H; apply andb_prop in H as [? H]; (split; [easy|]).
      - exists (Procedure [] Done). unfold lowers. now follow H.
      - destruct (verdict_accepts _ _ _ _ _ accepted member) as (q & code & checked). rewrite code in H. exists q. split; [unfold lowers in *; now destruct (written shape)|].
        intros _. rewrite <- refusal_bodiless in checked. exact (refusal_sound _ _ _ _ mode early_c _ _ _ checked IH). }
    destruct (relocated m _ _ _ law mode p w c shape n movable values result L R frozen h mine others W P O B) as (old & rest & base & Q & ? & ? & ? & ? & calls & moved).
    exists old, rest. do 2 (split; [easy|]). intro words.
    edestruct (lowers_sound m before vocabulary prototypes _ _ fuel law stores_have_no_tree) with (P := Q) as [value entering filling]; [eassumption.. | | |].
    - exact (calls (runs (procedures p) (outside w) (subject c)) (verdict_meets _ _ _ _ _ _ hypotheses accepted _ _ member)).
    - intro. now apply (calls _ (body H3)).
    - split; [intros ? S; apply moved, (value _ S) | | intros M T ? ? ?; now apply moved, (filling M T)].
      intros cell (r & ? & E)%entering. exists r. split; [easy|]. intros ? ? ? ? ? ?. now apply moved, E.
  Qed.

  Hypothesis loops : Forall (refines m before after) claims.

  Theorem printed_meets l : In l lemmas -> is_printed vocabulary prototypes before after claims (claim l) = true ->
    meets mode (bodiless p) (Surroundings (foreign w) (in_c m after)) (claim l).
  Proof.
    intros member H n values result L R frozen h mine others W P O B. pose proof (lemmas_lowered _ member) as lowered.
    destruct (compiled_meets (claim l) n (in_or_app _ _ _ (or_intror (in_map _ _ _ member))) values result L R frozen h mine others W P O B) as (Q & C & ?).
    exists Q. split; [|easy]. unfold is_printed in H. unfold is_lowered, relocatable in lowered.
    destruct (lookup _ prototypes) as [shape|] eqn:found; [|easy]. destruct (lookup _ after) as [r|] eqn:printed; [|easy].
    apply andb_prop in lowered as [[size%Nat.eqb_eq _]%andb_prop _]. apply andb_prop in H as [[[callable all]%andb_prop count%Nat.eqb_eq]%andb_prop (like & claimed & same)%existsb_exists].
    exists r. split; [easy|]. rewrite count. destruct (C _ found) as (old & rest & ? & _ & S). exists old, rest. split; [easy|].
    set (arguments := map _ (passed_places _)) in *. assert (total : length arguments = length (passed (claim l))) by (unfold arguments, passed_places; now rewrite !map_length).
    intros words world memory variables more M V stands. destruct (for_value _ _ _ _ _ _ _ _ (S words) _ callable world memory variables more M V stands) as (o & E & G).
    assert (inputs : length (firstn (length (passed_on shape)) arguments) = length (passed_on shape)) by (apply firstn_length_le; lia).
    rewrite those_all in E by assumption. exists o. split.
    - rewrite Forall_forall in loops. apply loops in claimed. follow same. equate_names.
      repeat match goal with H : pairwise same_argument _ _ = true |- _ => apply (pairwise_map _ (fun x => x)) in H; [rewrite !map_id in H | now intros [] [] ?; try easy; f_equal; apply N.eqb_eq] end.
      unfold refines in claimed. rewrite <- (any_inputs_filled (map datum_of _)), map_length, inputs in E |- *.
      replace (late like) with (subject (claim l)) in claimed by easy. replace (early like) with (subject (claim l)) in claimed by easy.
      replace (early_arguments like) with (any_inputs (length (passed_on shape))) in claimed by easy.
      replace (late_arguments like) with (any_inputs (length (passed_on shape))) in claimed by easy. auto.
    - destruct o; [|easy]. destruct G as (v & changed & final & ? & [typed _] & ?). exists v, changed, final. split; [easy|]. split; [|easy].
      intro some. apply typed. intro Y. apply some, skipn_all2. rewrite Y in size. simpl in size. lia.
  Qed.
End Joining.
