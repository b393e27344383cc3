newtype Unit# = Unit# Int

instance Describe Unit# where
  describe (Unit# n) = show n ++ " of unit #"

instance Convert Unit# Int where
  convert (Unit# n) = n * NUM

label# n = describe [(Unit# n, Unit# NUM)]

size# :: Int -> Int
size# n = convert (Unit# n) + length (label# n)
