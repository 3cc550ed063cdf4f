(* The twin of driver.c. *)
open Tasks

let mask = (1 lsl 30) - 1
let bound = mask / 10

let scramble i =
  let x = (i + 1) * 506952113 land mask in
  let y = x lxor (x lsr 15) * 739982445 land mask in
  y lxor (y lsr 13)

let key_at i = ((i lsr 12) lsl 30) + scramble i
let mix hash value = ((hash * 31) + (value land mask)) land mask
let list n = List.init n scramble

let rec tree first n =
  if n = 0 then Leaf else Node (scramble first, tree (first + 1) (n / 2), tree (first + 1 + (n / 2)) (n - 1 - (n / 2)))

let spine n =
  let rec go t i = if i < 0 then t else go (Node (scramble i, t, Leaf)) (i - 1) in
  go Leaf (n - 1)

let rec expression first n =
  let dice = scramble first and left = (n - 1) / 2 in
  if n = 1 then if dice mod 2 = 0 then Unknown else Number (dice mod 10)
  else if n = 2 then Negated (expression (first + 1) 1)
  else
    let a = expression (first + 1) left and b = expression (first + 1 + left) (n - 1 - left) in
    if n < 8 && dice mod 2 = 0 then Product (a, b) else Sum (a, b)

let set n =
  let rec go t i = if i = n then t else go (insert (key_at i) t) (i + 1) in
  go Empty 0

let hash_list = List.fold_left mix 0

let rec hash_tree hash = function
  | Leaf -> mix hash 0
  | Node (label, l, r) -> hash_tree (hash_tree (mix hash label) l) r

let rec hash_set hash = function
  | Empty -> hash
  | Red (l, k, r) | Black (l, k, r) -> hash_set (mix (hash_set hash l) k) r

let rec peak status =
  let line = input_line status in
  if String.starts_with ~prefix:"VmHWM:" line then line else peak status

let task, n, turns = (Sys.argv.(1), int_of_string Sys.argv.(2), int_of_string Sys.argv.(3))

let threaded initial step hash =
  Gc.minor ();
  let start = Sys.time () in
  let rec go turn result = if turn = turns then result else go (turn + 1) (step turn result) in
  let result = go 0 initial in
  let seconds = Sys.time () -. start in
  Printf.printf "%.9f %d %s\n" seconds (hash result) (peak (open_in "/proc/self/status"))

let numbers input f = threaded 0 (fun turn hash -> mix hash (f turn input)) Fun.id
let fresh input none f = threaded none (fun turn _ -> f turn input)
let lists input f = fresh input [] f hash_list

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 400; max_overhead = 1_000_000 };
  match task with
  | "sum" -> numbers (list n) (fun _ -> sum)
  | "foldr" -> numbers (list n) (fun _ -> smooth)
  | "map" -> lists (list n) shift
  | "map-in-place" -> threaded (list n) shift hash_list
  | "filter" -> lists (list n) (fun _ -> at_least bound)
  | "filter-in-place" -> lists (list n) (fun turn xs -> at_least bound (shift turn xs))
  | "take" -> lists (list n) (fun _ -> take (n / 2))
  | "reverse-in-place" -> threaded (list n) (fun _ -> List.rev) hash_list
  | "merge-sort" -> lists (list n) (fun _ -> sort)
  | "tree-size" -> numbers (tree 0 n) (fun _ -> size)
  | "left-spine" -> lists (spine n) (fun _ -> left_spine)
  | "tree-map" -> fresh (tree 0 n) Leaf relabel (hash_tree 0)
  | "tree-map-in-place" -> threaded (tree 0 n) relabel (hash_tree 0)
  | "red-black" -> fresh n Empty (fun _ -> set) (hash_set 0)
  | "evaluate" -> numbers (expression 0 n) evaluate
  | "derive" -> fresh (expression 0 n) Unknown (fun _ -> derive) (fun e -> mix 0 (evaluate 3 e))
  | "checkpoints" -> numbers n (fun _ -> Sharing.checkpoints)
  | "derivatives" -> numbers n (fun _ -> Sharing.derivatives)
  | "constant-folding" -> numbers n (fun _ -> Sharing.folding)
  | "n-queens" -> numbers n (fun _ -> Sharing.queens)
  | "interpreter" -> numbers n (fun _ -> Sharing.interpreter)
  | _ -> failwith ("no task is called " ^ task)
