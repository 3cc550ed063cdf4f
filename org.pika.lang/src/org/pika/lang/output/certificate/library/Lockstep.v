(** A checker that runs a function before loops beside the same function after them, from each label to the next.

    A call that goes onto an explicit stack is a push and a jump. The junction at that label says how the call ends, so the
    checker goes on from there, with the frame that was pushed. It never needs to know the frames below. *)
From Pika Require Export Merging.

Notation "a ||| b" := (if a then true else b) (at level 50, left associativity, only parsing).

Definition label_ahead {A} (f : frame A) : option string := match ahead f with (Label l | Goto l) :: _ => Some l | _ => None end.
Definition is_at (g label : string) (t : frame atom) : bool :=
  match label_ahead t with Some l => String.eqb l label &&& String.eqb (home t) g | None => false end.

Definition pairs_at (s t : frame atom) (j : junction) := beside (early_variables j) (locals s) ++ beside (late_variables j) (locals t).

Definition meets (s t : frame atom) (j : junction) : bool :=
  let chosen := instance (pairs_at s t j) in
  is_at (within j) (at_label j) t &&& fits chosen (early_variables j) (locals s) &&& fits chosen (late_variables j) (locals t).

(** What must hold once the function before loops has returned this result, and the other has come to this frame. *)
Definition sequel : Type := knowledge -> atom -> frame atom -> bool.

(** Both functions have made a call, and are given its result. *)
Definition called (k : knowledge) (x : string) (s : frame atom) (y : string) (t : frame atom) : situation :=
  let result := Holds (Symbol (unused k)) in (fresh k [], assign x result s, assign y result t).

Fixpoint comes_back (c : command) : bool :=
  match c with Set_ _ _ | Put _ _ | Call _ _ _ => true | If _ yes no => forallb comes_back yes &&& forallb comes_back no | _ => false end.

Definition rejoins (s : frame atom) : bool := match ahead s with c :: _ :: _ => comes_back c | _ => false end.

(** Of the commands that follow the last effect on one side of such a test. *)
Definition longest_side : nat := 100.

Section Checker.
  Variables (before after : table routine) (junctions : list junction) (likenesses : list likeness) (limit : nat).

  (** Runs the function after loops up to its next effect or label. *)
  Fixpoint catch_up (fuel : nat) (k : knowledge) (t : frame atom) : knowledge * frame atom :=
    match fuel, label_ahead t with
    | S less, None =>
        match symbolic_step false after k (normal t) with
        | Some (next, Goes u) => catch_up less next u
        | Some (next, Tests a yes no) =>
            match settled next a with Known 1 => catch_up less next yes | Known 0 => catch_up less next no | _ => (k, t) end
        | _ => (k, t)
        end
    | _, _ => (k, t)
    end.

  Definition past (t : frame atom) : frame atom :=
    match label_ahead t, symbolic_step false after nothing_known t with Some _, Some (_, Goes u) => u | _, _ => t end.

  Definition returning : sequel := fun k a t =>
    let (k, t) := catch_up limit k (past t) in
    match symbolic_step false after k t with Some (k, Yields b) => same_atom (settled k a) (settled k b) | _ => false end.

  Definition reaching (g : string) (e : ending) : sequel := fun k a t =>
    let (k, t) := catch_up limit k t in
    let chosen := with_result a symbolic in
    match stack t with
    | [] => is_at g (unwinding e) t &&& same_atom (chosen (gives e)) a &&& fits chosen (left_with e) (locals t)
    | _ => false
    end.

  (** Goes on from the end of the body that a junction stands for. *)
  Definition skip (k : knowledge) (s t : frame atom) (j : junction) (finish : sequel) : bool :=
    let result := Symbol (unused k) in
    let chosen := with_result result (instance (pairs_at s t j)) in
    match ends j with
    | Unwinds e => finish (fresh k []) (chosen (gives e)) (Frame (within j) (map_locals chosen (left_with e)) [Goto (unwinding e)] (stack t))
    | Same_result => finish (fresh k []) result (Frame "" [(""%string, Holds result)] [Return (Var ""%string)] [])
    | No_result => true
    end.

  (** At the start of a body. There is no answer if the other function has no label for it. *)
  Definition arrival (k : knowledge) (s t : frame atom) (finish : sequel) : option bool :=
    let (k, t) := catch_up limit k t in
    match filter (fun j => String.eqb (home s) (entering j) &&& String.eqb (home t) (within j)) junctions with
    | [] => None
    | candidates => Some match find (meets s t) candidates with Some j => skip k s t j finish | None => false end
    end.

  (** Looks into a call of the function before loops, which the one after them may leave out in a base case. *)
  Inductive prospect := Depends (k : knowledge) (test : Z) | Direct | Unclear.

  Fixpoint preview (fuel : nat) (k : knowledge) (s : frame atom) : prospect :=
    match fuel with
    | O => Unclear
    | S less =>
        match symbolic_step true before k (normal s) with
        | Some (k, Goes next) => preview less k next
        | Some (k, Tests a yes no) =>
            match settled k a with Known n => preview less k (if n =? 0 then no else yes) | Symbol x => Depends k x end
        | Some (_, Yields _) => Direct
        | Some (_, Calls _ f _ _) => if lookup f before then Unclear else Direct
        | None => Unclear
        end
    end.

  Definition alike (f : string) (given : list atom) (g : string) (passed : list atom) : bool :=
    match lookup f before, lookup g after with None, None => String.eqb f g && same_atoms given passed | _, _ => false end
    || existsb (is_like f given g passed) likenesses.

  Definition same_call (k : knowledge) (f : string) (given : list atom) (t : frame atom) : option (knowledge * string * frame atom) :=
    let (k, t) := catch_up limit k t in
    match symbolic_step false after k t with
    | Some (k, Calls y g passed later) => if alike f given g passed then Some (k, y, later) else None
    | _ => None
    end.

  (** Runs the function after loops until so many commands are ahead. *)
  Fixpoint advance (fuel left : nat) (k : knowledge) (t : frame atom) : knowledge * frame atom :=
    match fuel with
    | S less => if (length (ahead t) <=? left)%nat then (k, t) else let (k, t) := catch_up 1 k t in advance less left k t
    | O => (k, t)
    end.

  (** Follows both sides of the test [x], which both functions are at, until the one before loops has so many commands [left]. *)
  Definition rejoined (along : nat -> situation -> option situation) (left : nat) (k : knowledge) (x : Z) (yes no t : frame atom) : option situation :=
    let side b s := try (k, s, u) <- along left (assume k x b, s, t); let (k, u) := advance longest_side (pred (length (ahead t))) k u in Some (k, s, u) in
    try first <- side true yes; try second <- side false no; merged (tested k) first second.

  Fixpoint through (fuel left : nat) (now : situation) : option situation :=
    let '(k, s, t) := now in
    match fuel with
    | O => None
    | S less =>
        if (length (ahead s) <=? left)%nat then Some now else
        try (k, e) <- symbolic_step true before k (normal s);
        try next <- match e with
                    | Goes next => Some (k, next, t)
                    | Tests a yes no =>
                        match settled k a with
                        | Known n => Some (k, if n =? 0 then no else yes, t)
                        | Symbol x => let (k, t) := catch_up limit k t in rejoined (through less) (pred (length (ahead s))) k x yes no t
                        end
                    | Calls x f given next => try (k, y, later) <- same_call k f given t; Some (called k x next y later)
                    | Yields _ => None
                    end;
        through less left next
    end.

  Definition enters (s : frame atom) : bool := match ahead s with Enter _ _ :: _ => true | _ => false end.
  Definition faults (s : frame atom) : bool := match ahead s with Fault :: _ => true | _ => false end.

  Definition comparison : Type := knowledge -> frame atom -> frame atom -> sequel -> bool.

  Definition starting (onward : comparison) : comparison := fun k s t finish =>
    match arrival k s t finish with Some answer => answer | None => onward k s t finish end.

  (** A call that is none after loops. It is a jump, with a frame if it must come back, or else a base case. *)
  Definition inside (onward : bool -> comparison) (again : knowledge -> bool) (k : knowledge) (s t : frame atom) (back : sequel) : bool :=
    let u := snd (catch_up limit k t) in
    let resume := if stack u then back else fun k a t => back k a (past t) in
    (if label_ahead u then starting (onward true) k s t resume else false) |||
    match preview limit k s, label_ahead u with
    | Depends k x, None => again (assume k x true) &&& again (assume k x false)
    | Direct, _ => onward false k s t back
    | _, _ => false
    end.

  (** Within a base case it [seeks] no junction. *)
  Fixpoint simulates (fuel : nat) (seeks : bool) (k : knowledge) (s t : frame atom) (finish : sequel) : bool :=
    match fuel with
    | O => false
    | S less =>
        let onward k s t := simulates less seeks k s t finish in
        match symbolic_step true before k (normal s) with
        | None => faults s
        | Some (k, Goes next) => if seeks &&& enters s then starting (simulates less seeks) k next t finish else onward k next t
        | Some (k, Tests a yes no) =>
            match settled k a with
            | Known n => onward k (if n =? 0 then no else yes) t
            | Symbol x =>
                let (k, t) := catch_up limit k t in
                match (if rejoins s then rejoined (through limit) (pred (length (ahead s))) k x yes no t else None) with
                | Some (k, s, t) => onward k s t
                | None => onward (assume k x true) yes t &&& onward (assume k x false) no t
                end
            end
        | Some (k, Calls x f given next) =>
            match same_call k f given t, lookup f before with
            | Some (k, y, later), _ => let '(k, s, t) := called k x next y later in onward k s t
            | None, Some callee =>
                inside (simulates less) (fun k => onward k s t) k (entered f callee given []) t (fun k a => onward k (assign x (Holds a) next))
            | None, None => false
            end
        | Some (k, Yields a) => finish k a t
        end
    end.

  (** Whether all that is ahead is to hand the whole call on to a function that is known to be like it. *)
  Definition hands_on (known : list likeness) (f : string) (given : list atom) (k : knowledge) (t : frame atom) : bool :=
    match symbolic_step false after k t with
    | Some (_, Calls x g passed next) =>
        match ahead next with Return (Var y) :: _ => String.eqb y x && existsb (is_like f given g passed) known | _ => false end
    | _ => false
    end.

  (** A function may start with a comparison that decides whether it hands the call on. *)
  Definition past_guard known f given (t : frame atom) : frame atom :=
    match ahead (normal t), symbolic_step false after nothing_known (normal t) with
    | If (Compute Below _ _) _ _ :: _, Some (k, Tests _ yes no) => if hands_on known f given k no then yes else t
    | _, _ => t
    end.

  Definition justified (known : list likeness) (l : likeness) : bool :=
    let given := map symbolic (early_arguments l) in
    match lookup (early l) before, lookup (late l) after with
    | Some f, Some g =>
        let t := past_guard known (early l) given (entered (late l) g (map symbolic (late_arguments l)) []) in
        hands_on known (early l) given nothing_known t |||
        starting (simulates limit true) nothing_known (entered (early l) f given []) t returning
    | _, _ => false
    end.

  Definition early_frame (j : junction) (f : routine) := Frame (entering j) (map_locals symbolic (early_variables j)) (body_of f) [].
  Definition frame_at (g label : string) (pattern : table (slot argument)) := Frame g (map_locals symbolic pattern) [Goto label] [].

  Definition continues (j : junction) : bool :=
    match lookup (entering j) before with
    | Some f =>
        simulates limit true nothing_known (early_frame j f) (past (frame_at (within j) (at_label j) (late_variables j)))
          match ends j with Unwinds e => reaching (within j) e | Same_result => returning | No_result => fun _ _ _ => false end
    | None => false
    end.

  (** A function may hand its call on only to one that comes earlier, so none does so for ever. *)
  Fixpoint unjustified (known claims : list likeness) : option string :=
    match claims with
    | [] => option_map within (find (fun j => negb (continues j)) junctions)
    | l :: others => if justified known l then unjustified (l :: known) others else Some (late l)
    end.
End Checker.

(** The first function that the checker cannot follow. *)
Definition unlike before after junctions (claims : list likeness) : option string :=
  unjustified before after junctions claims (Pos.to_nat 200000) [] claims.
