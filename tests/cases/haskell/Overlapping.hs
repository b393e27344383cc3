class Describe a where
  describe :: a -> String
  twice :: a -> String
  twice x = describe x ++ describe x

instance {-# OVERLAPPABLE #-} Describe a where
  describe _ = "?"

-- Inside the instance, `[a]` is known not to be a `String`.
instance Describe a => Describe [a] where
  describe [] = "."
  describe (x : xs) = describe x ++ describe xs

instance {-# OVERLAPPING #-} Describe String where
  describe text = text

-- type: listed :: Describe [a] => a -> String
listed x = describe [x]

-- output: ?
-- output: ??.
-- output: hihi
-- output: ab.
-- output: x
main = mapM_ putStrLn [describe (), describe [True, False], twice "hi", describe ["a", "b"], listed 'x']
