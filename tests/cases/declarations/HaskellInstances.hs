module HaskellInstances where

class Describe a where
  describe :: a -> String
  unrelated :: Int  -- error: ambiguous

instance Describe [a] where
  describe _ = "list"
  unrelated = undefined

class Label a where
  label :: a -> String

-- Heads may overlap, as long as no use fits both.
instance Label [a] where label _ = "list"
instance Label [Int] where label _ = "numbers"
instance Label [b] where label _ = "again"  -- error: overlapping-instances

fine = label "text"

instance Show b => Label (Maybe a) where  -- error: ambiguous
  label _ = "maybe"

class Element c e | c -> e
instance Element (Maybe a) b  -- error: dependency-conflict
instance Element a b => Element [a] [b]
instance Element a b => Label (IO a) where label _ = "action"
