; inherits: haskell
