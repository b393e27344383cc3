-- | Search trees.
data Tree# k v = Leaf# | Node# (Tree# k v) k v (Tree# k v)

instance Functor (Tree# k) where
  fmap _ Leaf# = Leaf#
  fmap f (Node# left k v right) = Node# (fmap f left) k (f v) (fmap f right)

instance (Describe k, Describe v) => Describe (Tree# k v) where
  describe tree = describe (entries# tree)

insert# :: Ord k => (v -> v -> v) -> k -> v -> Tree# k v -> Tree# k v
insert# _ key value Leaf# = Node# Leaf# key value Leaf#
insert# merge key value (Node# left k v right) = case compare key k of
  LT -> Node# (insert# merge key value left) k v right
  EQ -> Node# left k (merge value v) right
  GT -> Node# left k v (insert# merge key value right)

find# _ Leaf# = Nothing
find# key (Node# left k v right)
  | key < k = find# key left
  | key > k = find# key right
  | otherwise = Just v

entries# :: Tree# k v -> [(k, v)]
entries# tree = go tree []
  where
    go Leaf# rest = rest
    go (Node# left k v right) rest = go left ((k, v) : go right rest)

depth# Leaf# = 0
depth# (Node# left _ _ right) = max (depth# left) (depth# right) + 1

-- | How often each key occurs.
histogram# keys = foldl' (\tree key -> insert# (+) key 1 tree) Leaf# (take NUM keys)

result# :: Int -> Int
result# n = fromMaybe (depth# counts) (find# n doubled) + weight doubled + EARLIER NUM
  where
    counts = histogram# [i * i `mod` NUM | i <- [1 .. n]]
    doubled = fmap (* (2 :: Int)) counts
