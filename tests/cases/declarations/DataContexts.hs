module DataContexts where

data Ord k => Table k v = Empty | Single { key :: k } | Values [v]

-- type: single :: Ord k => k -> Table k v
single k = Single k

-- type: values :: [v] -> Table k v
values vs = Values vs

-- type: keyOf :: Ord k => Table k v -> k
keyOf table = key table

-- type: isSingle :: Ord k => Table k v -> Bool
isSingle (Single _) = True
isSingle _ = False
