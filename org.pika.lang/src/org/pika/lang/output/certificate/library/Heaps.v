(** Symbolic heaps: giving up heaplets, lending them, and recognising layouts among cells. *)
From Pika Require Export Ranges.

Definition symbolic : Type := list (heaplet atom).

Definition meant (rho : valuation) : symbolic -> list (heaplet value) := map (translate (denote rho)).

Definition placed (env : table atom) : list (heaplet place) -> symbolic := map (translate (resolve env)).

Lemma meant_placed rho env xs : meant rho (placed env xs) = instantiate (view rho env) xs.
Proof.
  unfold meant, placed, instantiate. rewrite map_map. apply map_ext.
  intros [? []| | |]; simpl; rewrite ?map_map, ?denote_resolve; f_equal. apply map_ext, denote_resolve.
Qed.

Lemma meant_app rho xs ys : meant rho (xs ++ ys) = meant rho xs ++ meant rho ys.
Proof. apply map_app. Qed.

Lemma view_bindings rho l e root links values pointers :
  view rho (bindings l e root links values pointers) =
  bindings l e (denote rho root) (map (denote rho) links) (map (denote rho) values) (map (denote rho) pointers).
Proof. unfold bindings. now rewrite !view_app, !view_combine. Qed.

Definition heaplet_atoms (x : heaplet atom) : list atom :=
  match x with
  | Cell address (Some content) => [address; content]
  | Cell a None | Block a _ | Within _ _ a => [a]
  | Laid _ root links held => root :: held :: links
  end.

Lemma above_heaplets xs ys : incl xs ys -> (above (flat_map heaplet_atoms xs) <= above (flat_map heaplet_atoms ys))%N.
Proof. intro. apply above_incl. intros a (? & ? & ?)%in_flat_map. apply in_flat_map. eauto. Qed.

Lemma agree_meant xs rho rho' : agree (flat_map heaplet_atoms xs) rho rho' -> meant rho' xs = meant rho xs.
Proof.
  intro A. apply map_ext_in. intros x member.
  assert (same : agree (heaplet_atoms x) rho rho').
  { apply (agree_below _ _ _ _ A), above_incl. intros a ?. apply in_flat_map. eauto. }
  destruct x as [? []| | |]; simpl in *; repeat apply agree_cons in same as [-> same]; now rewrite ?(agree_map _ _ _ same).
Qed.

Definition content (have : symbolic) (address : atom) : option atom :=
  first (fun x => match x with Cell a (Some v) => if identical a address then Some v else None | _ => None end) have.

(** The witness of an existential that some cell holds. Soundness does not depend on it. *)
Definition guess (env : table atom) (wanted : list (heaplet place)) (have : symbolic) (name : string) : atom :=
  let holder x :=
    match x with
    | Cell address (Some (Named y _)) => if String.eqb y name then content have (resolve env address) else None
    | _ => None
    end in
  match first holder wanted with Some a => a | None => Number 0 end.

Definition deepest : nat := 1000.

Definition supplies (facts : knowledge) (wanted held : heaplet atom) : bool :=
  match wanted, held with
  | Cell a None, Cell b _ => identical a b
  | Cell a (Some v), Cell b (Some w) => if identical a b then same facts v w else false
  | Block a e, Block b f => if identical a b then if extent_dec e f then true else false else false
  | Laid l a links v, Laid m b others w =>
      if identical a b then String.eqb l m && pairwise (same facts) links others && alike deepest facts v w else false
  | Within least most v, Within l m w => if same facts v w then (least <=? l) && (m <=? most) else false
  | _, _ => false
  end.

Definition stored (xs : symbolic) (a : atom) : bool :=
  existsb (fun x => match contained x with Some b => identical a b | None => false end) xs.

(** The witness of an existential that a struct holds. *)
Definition part_for (e : equation) (made : list atom) (name : string) : option atom :=
  first (fun '(p, a) => match p with Named y _ => if String.eqb y name then Some a else None | _ => None end) (combine (root_parts e) made).

Definition is_rooted (facts : knowledge) (root : atom) (wanted : list atom) : bool :=
  match wanted with [] => true | _ => match made_of facts root with Some made => pairwise (same facts) wanted made | None => false end end.

Section Heaps.
  Variable layouts : table layout.

  (** The heaplets that make up an instance of a layout whose constructor is known. *)
  Definition parts (facts : knowledge) (have : symbolic) (x : heaplet atom) : option symbolic :=
    match x with
    | Laid name root links held =>
        do l <- lookup name layouts;
        do (c, values) <- built_as facts held;
        do e <- find (fun e => String.eqb (constructor_of e) c) (equations l);
        if Nat.eqb (length values) (length (field_values e))
           && match root_word e with Some n => same facts root (Number n) | None => true end
        then
          let from_root (otherwise : string -> atom) name :=
            match (do made <- made_of facts root; part_for e made name) with Some a => a | None => otherwise name end in
          let pointer := from_root (guess (bindings l e root links values (map (from_root (fun _ => Number 0)) (field_words e))) (conjuncts e) have) in
          let env := bindings l e root links values (map pointer (field_words e)) in
          let xs := placed env (conjuncts e) in
          let in_root := map (resolve env) (root_parts e) in
          if is_rooted facts root in_root && forallb (fun a => stored xs a || existsb (identical a) in_root) values then Some xs else None
        else None
    | Within least most a => if evidently_within facts least most a then Some [] else None
    | _ => None
    end.

  (** Whether all that is wanted can be read, if need be by folding what is open. *)
  Fixpoint lends (fuel : nat) (facts : knowledge) (have wanted : symbolic) : bool :=
    match wanted, fuel with
    | [], _ => true
    | x :: others, S fuel =>
        if existsb (supplies facts x) have then lends fuel facts have others
        else match parts facts have x with Some xs => lends fuel facts have (xs ++ others) | None => false end
    | _, O => false
    end.

  (** What is left of [have] once all that is wanted is given up. *)
  Fixpoint give (fuel : nat) (facts : knowledge) (lent have wanted : symbolic) : option symbolic :=
    match wanted, fuel with
    | [], _ => Some have
    | x :: others, S fuel =>
        if weightless layouts x then if lends fuel facts lent [x] then give fuel facts lent have others else None
        else match extract (supplies facts x) have with
             | Some (_, rest) => give fuel facts lent rest others
             | None => do xs <- parts facts have x; give fuel facts lent have (xs ++ others)
             end
    | _, O => None
    end.

  Definition has_word (have : symbolic) (root : atom) (agrees : Z -> Z -> bool) (tag : nat * Z) : bool :=
    match content have (advance root (fst tag)) with Some (Number n) => agrees n (snd tag) | _ => false end.

  Definition decide (facts : knowledge) (have : symbolic) (root : atom) (t : test) : option bool :=
    if existsb (fun x => match x with Block a _ => identical a root | _ => false end) have then
      match t with
      | IsWord _ => Some false
      | IsBlock tags =>
          if forallb (has_word have root Z.eqb) tags then Some true
          else if existsb (has_word have root (fun m n => negb (m =? n))) tags then Some false else None
      | IsStruct _ => None
      end
    else
      match representative facts root, t with
      | Number m, IsWord n => Some (m =? n)
      | Number m, IsStruct _ => Some false
      | Number m, IsBlock _ => if small (Int m) then Some false else None
      | _, _ =>
          match made_of facts root, t with
          | Some _, IsWord _ => Some false
          | Some (Number m :: _), IsStruct n => Some (m =? n)
          | _, _ => None
          end
      end.

  Fixpoint choose (facts : knowledge) (have : symbolic) (root : atom) (arms : list (test * statement))
      : option (option statement) :=
    match arms with
    | [] => Some None
    | (t, s) :: others => do b <- decide facts have root t; if b then Some (Some s) else choose facts have root others
    end.

  Lemma give_incl fuel facts lent : forall have wanted rest, give fuel facts lent have wanted = Some rest -> incl rest have.
  Proof.
    induction fuel as [|fuel IH]; intros have [|x others] rest H; simpl in H; follow H; try discriminate;
      try solve [eauto | invert H; apply incl_refl].
    match goal with E : extract _ _ = _ |- _ => apply extract_split in E as (_ & before & after & -> & ->) end.
    apply IH in H. eapply incl_tran; eauto with datatypes.
  Qed.

  Variables (call : string -> list value -> option value) (rho : valuation) (facts : knowledge).
  Hypothesis V : valid call rho facts.
  Notation holds x := (holds layouts (translate (denote rho) x)).
  Notation owns xs := (owns layouts (meant rho xs)).
  Notation reads memory xs := (Forall (readable layouts memory) (meant rho xs)).

  Lemma supplies_sound wanted held h : supplies facts wanted held = true -> holds held h -> holds wanted h.
  Proof.
    pose proof (same_sound _ _ _ V) as equal. unfold supplies. intro H. follow H; identify; simpl; auto.
    - now rewrite (equal _ _ H).
    - intro C. invert C; constructor.
    - match goal with P : pairwise _ _ _ = true, S : alike _ _ _ _ = true |- _ =>
        now rewrite (alike_sound _ _ _ V _ _ _ S), (pairwise_map _ _ equal _ _ P)
      end.
    - intro C. invert C. constructor. erewrite equal by eassumption. lia.
  Qed.

  Lemma stored_whole xs h a : owns xs h -> stored xs a = true -> whole (denote rho a) = true.
  Proof.
    intros O (x & member & H)%existsb_exists. follow H. identify.
    apply (owns_whole _ _ _ (translate (denote rho) x) _ O); [now apply in_map|].
    destruct x; simpl in *; subst; now try congruence.
  Qed.

  Lemma is_rooted_sound root wanted : is_rooted facts root wanted = true -> wanted <> [] -> true_of call rho (Made root wanted).
  Proof.
    unfold is_rooted. destruct wanted as [|a wanted]; [easy|]. intros H _. follow H. unfold true_of.
    rewrite (pairwise_map _ _ (same_sound _ _ _ V) _ _ H). now apply (made_of_sound _ _ _ _ _ V).
  Qed.

  Lemma values_whole xs h root in_root values : owns xs h -> is_rooted facts root in_root = true ->
    forallb (fun a => stored xs a || existsb (identical a) in_root) values = true -> forallb whole (map (denote rho) values) = true.
  Proof.
    rewrite !forallb_forall. intros O R all v (a & <- & [|(b & member & <-%identical_eq)%existsb_exists]%all%Bool.orb_prop)%in_map_iff; [eauto using stored_whole|].
    apply is_rooted_sound in R as [E W]; [|now intros ->]. rewrite E in W. apply (proj1 (forallb_forall _ _) W). now apply in_map.
  Qed.

  Lemma parts_sound have x xs h : parts facts have x = Some xs -> owns xs h -> holds x h.
  Proof.
    unfold parts. intro H. follow H; invert H; intro O; [|invert O; constructor; eauto using evidently_within_sound].
    match goal with B : is_rooted _ _ _ && _ = true |- _ => apply andb_prop in B as [R W] end.
    apply (values_whole _ _ _ _ _ O R) in W. rewrite meant_placed, view_bindings in O. simpl.
    match goal with F : find _ _ = _ |- _ => apply find_some in F as [? ?] end. identify.
    erewrite (built_as_sound _ _ _ held) by eauto. eapply holds_laid; try eassumption; rewrite ?map_length; auto.
    - intros n E. rewrite E in *. now apply (same_sound _ _ _ V root (Number n)).
    - intro some. rewrite <- view_bindings, <- (map_ext _ _ (denote_resolve _ _)), <- (map_map (resolve _)).
      apply (is_rooted_sound _ _ R). now intros ?%map_eq_nil.
  Qed.

  Lemma reads_in memory have x : reads memory have -> In x have -> readable layouts memory (translate (denote rho) x).
  Proof. rewrite Forall_forall. intros R ?. now apply R, in_map. Qed.

  Lemma lends_sound memory have : reads memory have ->
    forall fuel wanted, lends fuel facts have wanted = true -> reads memory wanted.
  Proof.
    intros R fuel. induction fuel as [|fuel IH]; intros [|x others] H; simpl in H; try discriminate; try (now constructor).
    destruct (existsb _ _) eqn:E.
    - constructor; [|now apply IH]. apply existsb_exists in E as (y & (h & ? & ?)%(reads_in _ _ _ R) & ?).
      exists h. eauto using supplies_sound.
    - follow H. apply IH in H. rewrite meant_app in H. apply Forall_app in H as [(h & ? & ?)%readable_owns ?].
      constructor; [|assumption]. exists h. eauto using parts_sound.
  Qed.

  Lemma give_sound memory lent : reads memory lent -> forall fuel have wanted rest h,
    give fuel facts lent have wanted = Some rest -> owns have h ->
    exists a b, owns wanted a /\ owns rest b /\ Permutation h (a ++ b).
  Proof.
    intros R fuel. induction fuel as [|fuel IH]; intros have [|x others] rest h H O; simpl in H; try discriminate;
      try solve [invert H; exists [], h; repeat split; auto; constructor].
    destruct (weightless layouts x) eqn:W; [|destruct (extract _ _) as [[y less]|] eqn:E].
    - destruct (lends _ _ _ _) eqn:L; [|discriminate]. apply (lends_sound _ _ R), Forall_inv in L as (none & Hx & _).
      rewrite (weightless_empty _ _ _ _ W Hx) in Hx. destruct (IH _ _ _ _ H O) as (a & b & ? & ? & ?).
      exists a, b. repeat split; auto. econstructor; eauto.
    - apply extract_split in E as (? & before & after & -> & ->). rewrite meant_app in O.
      apply owns_middle in O as (one & more & ? & O & ?). fold (meant rho after) in O. rewrite <- meant_app in O.
      destruct (IH _ _ _ _ H O) as (a & b & ? & ? & ?). exists (one ++ a), b. repeat split; auto; [|permute].
      econstructor; eauto using supplies_sound.
    - follow H. destruct (IH _ _ _ _ H O) as (a & b & both & ? & ?). rewrite meant_app in both.
      apply owns_split in both as (? & ? & ? & ? & ?). exists a, b. repeat split; auto.
      econstructor; eauto using parts_sound.
  Qed.

  Lemma content_sound memory have address v : reads memory have -> content have address = Some v ->
    In (Word (denote rho address) (Some (denote rho v))) memory /\ whole (denote rho v) = true.
  Proof.
    intros R (x & (h & C & within)%(reads_in _ _ _ R) & H)%first_in. follow H. invert H. identify. invert C.
    split; [apply within; now left | assumption].
  Qed.

  Lemma has_word_sound memory have root agrees offset n : reads memory have -> has_word have root agrees (offset, n) = true ->
    exists m, agrees m n = true /\ tagged memory (denote rho root) offset m.
  Proof.
    unfold has_word, tagged. intros R H. destruct (content _ _) as [[|m]|] eqn:C; try discriminate.
    apply (content_sound _ _ _ _ R) in C as [C _]. rewrite denote_advance in C. eauto.
  Qed.

  Lemma decide_sound memory have root t b : reads memory have -> decide facts have root t = Some b ->
    (if b then passes else fails) memory (denote rho root) t.
  Proof.
    unfold decide. intros R H. destruct (existsb _ have) eqn:B.
    - assert (pointer : forall n, denote rho root <> Int n).
      { apply existsb_exists in B as (x & (h & C & _)%(reads_in _ _ _ R) & B). follow B. identify.
        inversion C. congruence. }
      destruct t as [|tags|]; [invert H; apply pointer| |discriminate].
      destruct (forallb _ _) eqn:all; [|destruct (existsb _ tags) eqn:one]; invert H.
      + split; [destruct (denote rho root); try reflexivity; now destruct (pointer n)|]. rewrite forallb_forall in all.
        intros offset n (m & ? & ?)%all%(has_word_sound _ _ _ _ _ _ R). now identify.
      + right. apply existsb_exists in one as ([offset n] & ? & (m & ? & ?)%(has_word_sound _ _ _ _ _ _ R)).
        exists offset, n, m. repeat split; auto. now apply Z.eqb_neq, Bool.negb_true_iff.
    - destruct (representative facts root) as [|m] eqn:E.
      { destruct (made_of _ _) as [made|] eqn:M; [|discriminate]. apply (made_of_sound _ _ _ _ _ V) in M as [-> _].
        destruct t as [| |tag], made as [|[|k] made]; invert H; try easy. destruct (Z.eqb_spec k tag); simpl; [subst; eauto | congruence]. }
      rewrite <- (representative_same _ _ _ V), E. destruct t as [n| |]; [| |now invert H].
      + invert H. destruct (Z.eqb_spec m n); simpl; congruence.
      + follow H. invert H. now left.
  Qed.

  Lemma choose_sound memory have root : reads memory have ->
    forall arms chosen, choose facts have root arms = Some chosen -> selects memory (denote rho root) arms chosen.
  Proof.
    intros R arms. induction arms as [|[t s] arms IH]; simpl; intros chosen H; [invert H; constructor|].
    destruct (decide _ _ _ _) as [b|] eqn:D; [|discriminate]. apply (decide_sound _ _ _ _ _ R) in D.
    destruct b; [invert H|]; constructor; auto.
  Qed.
End Heaps.
