(* The tasks in OCaml. Lists are the library's, and are walked in constant stack. *)

let sum xs =
  let rec go total = function [] -> total | h :: t -> go (total + h) t in
  go 0 xs

let smooth xs =
  let rec go rest = function [] -> rest | h :: t -> go (h + (rest / 2)) t in
  go 0 (List.rev xs)

let shift n xs =
  let rec go built = function [] -> List.rev built | h :: t -> go ((h + n) :: built) t in
  go [] xs

let at_least (bound : int) xs =
  let rec go built = function
    | [] -> List.rev built
    | h :: t -> go (if h < bound then built else h :: built) t
  in
  go [] xs

let take n xs =
  let rec go built n = function
    | h :: t when n > 0 -> go (h :: built) (n - 1) t
    | _ -> List.rev built
  in
  go [] n xs

let sort xs = List.stable_sort Int.compare xs

type tree = Leaf | Node of int * tree * tree

let size t =
  let rec go count = function Leaf -> count | Node (_, l, r) -> go (go (count + 1) l) r in
  go 0 t

let left_spine t =
  let rec go built = function Leaf -> List.rev built | Node (label, l, _) -> go (label :: built) l in
  go [] t

let rec relabel n = function
  | Leaf -> Leaf
  | Node (label, l, r) ->
      let l = relabel n l in
      Node (label + n, l, relabel n r)

type set = Empty | Red of set * int * set | Black of set * int * set

let[@inline] balance_left l z d =
  match l with
  | Red (Red (a, x, b), y, c) | Red (a, x, Red (b, y, c)) -> Red (Black (a, x, b), y, Black (c, z, d))
  | _ -> Black (l, z, d)

let[@inline] balance_right a x r =
  match r with
  | Red (Red (b, y, c), z, d) | Red (b, y, Red (c, z, d)) -> Red (Black (a, x, b), y, Black (c, z, d))
  | _ -> Black (a, x, r)

let rec descend (n : int) t =
  match t with
  | Empty -> Red (Empty, n, Empty)
  | Red (l, k, r) -> if n < k then Red (descend n l, k, r) else if n > k then Red (l, k, descend n r) else t
  | Black (l, k, r) ->
      if n < k then balance_left (descend n l) k r else if n > k then balance_right l k (descend n r) else t

let insert n t = match descend n t with Red (l, k, r) -> Black (l, k, r) | other -> other

type expr = Unknown | Number of int | Sum of expr * expr | Product of expr * expr | Negated of expr

let rec evaluate x = function
  | Unknown -> x
  | Number n -> n
  | Sum (a, b) -> evaluate x a + evaluate x b
  | Product (a, b) -> evaluate x a * evaluate x b
  | Negated a -> -evaluate x a

let rec derive = function
  | Unknown -> Number 1
  | Number _ -> Number 0
  | Sum (a, b) -> Sum (derive a, derive b)
  | Product (a, b) -> Sum (Product (derive a, b), Product (a, derive b))
  | Negated a -> Negated (derive a)
