-- | Graphs as lists of edges.
type Graph# a = [(a, a)]

neighbours# :: Eq a => Graph# a -> a -> [a]
neighbours# graph vertex = [to | (from, to) <- graph, from == vertex]

vertices# graph = nub (map fst graph ++ map snd graph)

reachable# graph start = visit [] [start]
  where
    visit seen [] = reverse seen
    visit seen (vertex : pending)
      | vertex `elem` seen = visit seen pending
      | otherwise = visit (vertex : seen) (neighbours# graph vertex ++ pending)

-- | The vertices, grouped by how many edges leave them.
byDegree# :: Eq a => Graph# a -> [[a]]
byDegree# graph = map (map snd) (groupBy same (sortBy order counted))
  where
    counted = [(length (neighbours# graph v), v) | v <- vertices# graph]
    same a b = fst a == fst b
    order (a, _) (b, _) = compare a b

paths# graph limit from to
  | from == to = [[to]]
  | limit == 0 = []
  | otherwise = do
      next <- neighbours# graph from
      rest <- paths# graph (limit - 1) next to
      return (from : rest)

result# :: Int -> Int
result# n =
  let graph = [(i, (i * NUM + step) `mod` 7) | i <- [0 .. 6], step <- [1, 2]]
      routes = paths# graph 3 0 (n `mod` 7)
   in length (reachable# graph 0) + weight (byDegree# graph) + length routes + EARLIER NUM
