module OverlappingFaults where

class Size a where
  size :: a -> Int
  isEmpty :: a -> Bool
  isEmpty x = size x == 0

instance Size [a] where
  size = length

instance Size [Bool] where  -- error: overlapping-instances
  size _ = 1

instance {-# OVERLAPPING #-} Size String where
  size = length . words

-- The choice depends on what the caller picks for `a`.
sizeOf :: [a] -> Int
sizeOf xs = size xs  -- error: overlapping-instances

class Tag a where tag :: a -> Char
instance Tag (Maybe a) where tag _ = 'm'

-- Either the context or the instance might be meant.
tagged :: Tag (Maybe Int) => Char
tagged = tag Nothing  -- error: ambiguous
