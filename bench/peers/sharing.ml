(* The tasks of sharing.pika. *)

let wrap n = n land 0x3fffffff
let mix hash value = wrap ((hash * 31) + value)

let dice i =
  let x = wrap ((i + 1) * 506952113) in
  wrap (x * ((x lsr 15) + 1)) lsr 22

let rec greatest best = function Tasks.Empty -> best | Red (_, k, r) | Black (_, k, r) -> greatest k r

let rec hash_set hash = function
  | Tasks.Empty -> hash
  | Red (l, k, r) | Black (l, k, r) -> hash_set (mix (hash_set hash l) k) r

let checkpoints n =
  let rec fill i t history =
    if i = n then List.fold_left (fun hash t -> mix hash (greatest 0 t)) (hash_set 0 t) history
    else
      let next = Tasks.insert ((16 * i) + dice i) t in
      fill (i + 1) next (if i mod 10 = 0 then next :: history else history)
  in
  fill 0 Tasks.Empty []

type formula =
  | Const of int
  | X
  | Plus of formula * formula
  | Times of formula * formula
  | Power of formula * formula
  | Log of formula

let rec plus f g =
  match (f, g) with
  | Const a, Const b -> Const (a + b)
  | Const 0, _ -> g
  | _, Const _ -> plus g f
  | Const a, Plus (Const b, g) -> plus (Const (a + b)) g
  | _, Plus ((Const _ as b), g) -> plus b (plus f g)
  | Plus (a, b), _ -> plus a (plus b g)
  | _ -> Plus (f, g)

let rec times f g =
  match (f, g) with
  | Const a, Const b -> Const (a * b)
  | Const 0, _ -> f
  | Const 1, _ -> g
  | _, Const _ -> times g f
  | Const a, Times (Const b, g) -> times (Const (a * b)) g
  | _, Times ((Const _ as b), g) -> times b (times f g)
  | Times (a, b), _ -> times a (times b g)
  | _ -> Times (f, g)

let rec derive = function
  | Const _ -> Const 0
  | X -> Const 1
  | Plus (f, g) -> plus (derive f) (derive g)
  | Times (f, g) -> plus (times f (derive g)) (times g (derive f))
  | Power (f, g) as p -> times p (plus (times (times g (derive f)) (Power (f, Const (-1)))) (times (Log f) (derive g)))
  | Log f -> times (derive f) (Power (f, Const (-1)))

let rec leaves count = function
  | Plus (f, g) | Times (f, g) | Power (f, g) -> leaves (leaves count f) g
  | Log f -> leaves count f
  | _ -> count + 1

let derivatives n =
  let rec go hash f =
    let count = leaves 0 f in
    if count >= n then mix hash count else go (mix hash count) (derive f)
  in
  go 0 (Power (X, X))

type expr = Value of int | Variable of int | Add of expr * expr | Multiply of expr * expr

let rec expression first n =
  let roll = dice first in
  if n <= 1 then if roll < 128 then Variable (roll land 3) else Value roll
  else
    let a = expression (first + 1) (n / 2) in
    let b = expression (first + n) (n - (n / 2)) in
    if roll < 192 then Add (a, b) else Multiply (a, b)

let[@inline] add x y =
  match (x, y) with
  | Value a, Value b -> Value (wrap (a + b))
  | Value a, Add (Value b, e) | Add (Value a, e), Value b -> Add (Value (wrap (a + b)), e)
  | _, Value _ -> Add (y, x)
  | _ -> Add (x, y)

let[@inline] multiply x y =
  match (x, y) with
  | Value a, Value b -> Value (wrap (a * b))
  | Value a, Multiply (Value b, e) | Multiply (Value a, e), Value b -> Multiply (Value (wrap (a * b)), e)
  | _, Value _ -> Multiply (y, x)
  | _ -> Multiply (x, y)

let rec fold (known : int) = function
  | Variable v when v = known -> Value (v + 2)
  | Add (a, b) ->
      let a = fold known a in
      add a (fold known b)
  | Multiply (a, b) ->
      let a = fold known a in
      multiply a (fold known b)
  | e -> e

let rec evaluate x = function
  | Value n -> n
  | Variable v -> x + v
  | Add (a, b) -> wrap (evaluate x a + evaluate x b)
  | Multiply (a, b) -> wrap (evaluate x a * evaluate x b)

let folding n =
  let e = expression 0 n in
  let folded = evaluate 7 (fold 1 (fold 0 e)) in
  mix folded (evaluate 7 e)

let rec safe (column : int) distance = function
  | [] -> true
  | other :: rest ->
      column <> other && column <> other + distance && column <> other - distance && safe column (distance + 1) rest

let rec place column board found =
  if column = 0 then found
  else if safe column 1 board then place (column - 1) board ((column :: board) :: found)
  else place (column - 1) board found

let rec extend side found = function [] -> found | board :: rest -> extend side (place side board found) rest
let rec solve side rows = if rows = 0 then [ [] ] else extend side [] (solve side (rows - 1))
let rec side_for n = if n < 5 then 4 else 1 + side_for (n / 5)

let queens n =
  let side = side_for n in
  List.fold_left (List.fold_left mix) 0 (solve side side)

type term =
  | Literal of int
  | Local of int
  | Lambda of term
  | Apply of term * term
  | Sum of term * term
  | Difference of term * term
  | Half of term
  | IfSmall of term * term * term

type result = Number of int | Closure of term * result list

let rec find i = function [] -> Number 0 | value :: outer -> if i = 0 then value else find (i - 1) outer
let number = function Number n -> n | _ -> 0

let rec run scope = function
  | Literal n -> Number n
  | Local i -> find i scope
  | Lambda body -> Closure (body, scope)
  | Apply (f, x) -> (
      match run scope f with Closure (body, captured) -> run (run scope x :: captured) body | other -> other)
  | Sum (a, b) -> Number (number (run scope a) + number (run scope b))
  | Difference (a, b) -> Number (number (run scope a) - number (run scope b))
  | Half a -> Number (number (run scope a) / 2)
  | IfSmall (n, yes, no) -> if number (run scope n) < 2 then run scope yes else run scope no

let interpreter n =
  let call self count f x = Apply (Apply (Apply (Apply (self, self), count), f), x) in
  let rest = call (Local 3) (Difference (Local 2, Half (Local 2))) (Local 1) (Local 0) in
  let body = IfSmall (Local 2, Apply (Local 1, Local 0), call (Local 3) (Half (Local 2)) (Local 1) rest) in
  let repeat = Lambda (Lambda (Lambda (Lambda body))) in
  number (run [] (call repeat (Literal n) (Lambda (Sum (Local 0, Literal 3))) (Literal 0)))
