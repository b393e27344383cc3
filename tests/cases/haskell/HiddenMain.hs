-- A `main` that is not exported is no entry point, so nothing makes it an action.
module Main () where

main = return () -- error: ambiguous
