-- As in GHC, a pragma about a name needs its declaration, and one about an instance its instance.

{-# INLINE double #-}
double :: Int -> Int
double n = twice where
  {-# NOINLINE [1] twice #-}
  (twice, _) = (n + n, n)

{-# INLINE triple #-} -- error: syntax

data Box a = Box a
{-# SPECIALISE instance Eq (Box Int) #-} -- error: syntax

instance Eq a => Eq (Box a) where
  Box a == Box b = a == b
  {-# SPECIALISE instance Eq (Box Char) #-}

{-# NOINLINE double #-} -- error: syntax
{-# INLINE twice #-} -- error: syntax

halve :: Int -> Int
halve n = twice where
  twice = n `div` 2
  {-# INLINE twice #-}

{-# DEPRECATED halve, Box "say nothing of triple" #-}
{-# WARNING double, triple "no" #-} -- error: syntax
