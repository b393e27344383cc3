-- `Data.Map`, `Data.Map.Strict` and `Data.Set`.
import Data.Map (Map, (!), (!?))
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set

small, other :: Map Int String
small = Map.fromList [(3, "c"), (1, "x"), (5, "e"), (1, "a")]
other = Map.fromList [(3, "C"), (4, "D")]

-- Maps of every size up to 60, with scattered keys.
scattered :: [Map Int Int]
scattered = scanl (\m n -> Map.insert (mod (n * n * 31) 211) n m) Map.empty [1 .. 60]

main :: IO ()
main = do
  print (Just small, small ! 3, small !? 2, Map.findWithDefault "?" 2 small)
  print (Map.member 5 small, Map.size small, read (show small) == small)
  print (Map.insertWith (++) 1 "z" small, Map.delete 3 small)
  print (Map.adjust reverse 9 small, Map.alter (const (Just "n")) 2 small)
  print (Map.update (const Nothing) 1 small, Map.updateLookupWithKey (\_ v -> Just (v ++ v)) 3 small, Map.alterF (: [Nothing]) 5 small)
  print (Map.fromListWith (++) [(1, "a"), (2, "b"), (1, "c")], Map.fromAscListWith (++) [(1, "a"), (1, "b")], Map.fromDescList [(2, 'a'), (2, 'b'), (1, 'c')])
  print (small <> other, Map.unionWith (++) small other, small Map.\\ other, Map.intersectionWith (,) small other)
  print (Map.keys small, Map.toDescList small, Map.foldr (++) "" small)
  print (Map.foldlWithKey (\a k _ -> a * 10 + k) 0 small, concat small)
  print (Map.mapWithKey replicate small, Map.mapKeysWith (++) (`div` 4) small)
  print (Map.partition (< "d") small, Map.splitLookup 3 small)
  print (Map.mapAccum (\a v -> (a ++ v, a)) "" small, Map.mapAccumRWithKey (\a _ v -> (a ++ v, a)) "" small, traverse (++ "!") other)
  print (Map.findMin small, Map.lookupMax small, Map.minView small)
  print (Map.deleteMax small, [f 3 small | f <- [Map.lookupLT, Map.lookupLE, Map.lookupGT, Map.lookupGE]])
  print (Map.elemAt 1 small, Map.findIndex 5 small, Map.splitAt 1 small)
  print (Map.spanAntitone (< 4) small, Map.restrictKeys small (Map.keysSet other))
  print (Map.isSubmapOf (Map.take 2 small) small, Map.disjoint small other, compare small other)
  print (Strict.fromListWith (+) (zip "abca" [1 ..]), Strict.insertWith (++) 1 "z" small)
  print (Strict.unionWith (++) small other, Strict.map length small)
  print (all Map.valid [f a b | a <- scattered, b <- scattered, f <- [Map.union, Map.difference, Map.intersection]])
  print (all Map.valid [f m | m <- scattered, k <- Map.keys m, f <- [Map.delete k, fst . Map.split k, Map.filter (< k)]])
  print (all Map.valid (scanl (flip Map.delete) (Map.fromList (zip [1 .. 200] [1 ..])) [1 .. 200]), all (Map.valid . Map.fromAscList . Map.toList) scattered)
  let set = Set.fromList "banana"
  print (set, Set.insert 'c' set, Set.delete 'a' set, Set.member 'n' set)
  print (Set.map (> 'a') set, Set.toDescList set, maximum set)
  print (Set.union set (Set.singleton 'z'), set Set.\\ Set.fromList "an")
  print (Set.intersection set (Set.fromList "no"), Set.splitMember 'b' set)
  print (Set.powerSet set, Set.cartesianProduct (Set.take 1 set) set, Set.minView set, Set.isProperSubsetOf set set)

-- output: (Just (fromList [(1,"a"),(3,"c"),(5,"e")]),"c",Nothing,"?")
-- output: (True,3,True)
-- output: (fromList [(1,"za"),(3,"c"),(5,"e")],fromList [(1,"a"),(5,"e")])
-- output: (fromList [(1,"a"),(3,"c"),(5,"e")],fromList [(1,"a"),(2,"n"),(3,"c"),(5,"e")])
-- output: (fromList [(3,"c"),(5,"e")],(Just "cc",fromList [(1,"a"),(3,"cc"),(5,"e")]),[fromList [(1,"a"),(3,"c"),(5,"e")],fromList [(1,"a"),(3,"c")]])
-- output: (fromList [(1,"ca"),(2,"b")],fromList [(1,"ba")],fromList [(1,'c'),(2,'b')])
-- output: (fromList [(1,"a"),(3,"c"),(4,"D"),(5,"e")],fromList [(1,"a"),(3,"cC"),(4,"D"),(5,"e")],fromList [(1,"a"),(5,"e")],fromList [(3,("c","C"))])
-- output: ([1,3,5],[(5,"e"),(3,"c"),(1,"a")],"ace")
-- output: (135,"ace")
-- output: (fromList [(1,["a"]),(3,["c","c","c"]),(5,["e","e","e","e","e"])],fromList [(0,"ca"),(1,"e")])
-- output: ((fromList [(1,"a"),(3,"c")],fromList [(5,"e")]),(fromList [(1,"a")],Just "c",fromList [(5,"e")]))
-- output: (("ace",fromList [(1,""),(3,"a"),(5,"ac")]),("eca",fromList [(1,"ec"),(3,"e"),(5,"")]),[fromList [(3,'C'),(4,'D')],fromList [(3,'C'),(4,'!')],fromList [(3,'!'),(4,'D')],fromList [(3,'!'),(4,'!')]])
-- output: ((1,"a"),Just (5,"e"),Just ("a",fromList [(3,"c"),(5,"e")]))
-- output: (fromList [(1,"a"),(3,"c")],[Just (1,"a"),Just (3,"c"),Just (5,"e"),Just (3,"c")])
-- output: ((3,"c"),2,(fromList [(1,"a")],fromList [(3,"c"),(5,"e")]))
-- output: ((fromList [(1,"a"),(3,"c")],fromList [(5,"e")]),fromList [(3,"c")])
-- output: (True,False,LT)
-- output: (fromList [('a',5),('b',2),('c',3)],fromList [(1,"za"),(3,"c"),(5,"e")])
-- output: (fromList [(1,"a"),(3,"cC"),(4,"D"),(5,"e")],fromList [(1,1),(3,1),(5,1)])
-- output: True
-- output: True
-- output: (True,True)
-- output: (fromList "abn",fromList "abcn",fromList "bn",True)
-- output: (fromList [False,True],"nba",'n')
-- output: (fromList "abnz",fromList "b")
-- output: (fromList "n",(fromList "a",True,fromList "n"))
-- output: (fromList [fromList "",fromList "a",fromList "ab",fromList "abn",fromList "an",fromList "b",fromList "bn",fromList "n"],fromList [('a','a'),('a','b'),('a','n')],Just ('a',fromList "bn"),False)
