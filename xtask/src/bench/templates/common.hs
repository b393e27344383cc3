class Describe a where
  describe :: a -> String
  weight :: a -> Int
  weight x = length (describe x)

instance Describe Int where
  describe = show

instance Describe a => Describe [a] where
  describe xs = unwords (map describe xs)

instance (Describe a, Describe b) => Describe (a, b) where
  describe (a, b) = describe a ++ ": " ++ describe b

class Convert a b where
  convert :: a -> b
