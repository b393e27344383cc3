-- Type classes and monads: an interpreter written against classes, run in a stack of transformers.
{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
import Control.Monad

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  (<*>) = ap
instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (runStateT m >=> \(x, s) -> runStateT (f x) s)

instance Monad m => Functor (ReaderT r m) where fmap = liftM
instance Monad m => Applicative (ReaderT r m) where
  pure = ReaderT . const . return
  (<*>) = ap
instance Monad m => Monad (ReaderT r m) where
  m >>= f = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (f x) r)

class Monad m => Counting m where tick :: m ()
class Monad m => Failing m where refuse :: String -> m a
class Monad m => Scoped r m | m -> r where
  scope :: m r
  within :: r -> m a -> m a

instance Failing (Either String) where refuse = Left
instance Failing m => Failing (StateT s m) where refuse = StateT . const . refuse
instance Failing m => Failing (ReaderT r m) where refuse = ReaderT . const . refuse
instance Monad m => Counting (StateT Int m) where tick = StateT (\n -> n `seq` return ((), n + 1))
instance Counting m => Counting (ReaderT r m) where tick = ReaderT (const tick)
instance Monad m => Scoped r (ReaderT r m) where
  scope = ReaderT return
  within r m = ReaderT (const (runReaderT m r))

data Term = Number Int | Name String | Plus Term Term | IfBelow Term Term Term Term
          | Function String String Term | Call Term Term

data Value = Whole Int | Closure [(String, Value)] String String Term

eval :: (Counting m, Failing m, Scoped [(String, Value)] m) => Term -> m Value
eval term = tick >> case term of
  Number n -> return (Whole n)
  Name name -> scope >>= maybe (refuse name) return . lookup name
  Plus a b -> Whole <$> ((+) <$> number a <*> number b)
  IfBelow a b yes no -> do
    below <- liftM2 (<) (number a) (number b)
    eval (if below then yes else no)
  Function self parameter body -> (\names -> Closure names self parameter body) <$> scope
  Call function argument -> do
    callee <- eval function
    value <- eval argument
    case callee of
      Closure names self parameter body -> within ((parameter, value) : (self, callee) : names) (eval body)
      Whole _ -> refuse "not a function"

number :: (Counting m, Failing m, Scoped [(String, Value)] m) => Term -> m Int
number term = eval term >>= \value -> case value of
  Whole n -> return n
  Closure {} -> refuse "not a number"

main :: IO ()
main = print (runStateT (runReaderT (number (Call fibonacci (Number 22))) []) 0 :: Either String (Int, Int))
  where
    fibonacci = Function "f" "n" (IfBelow (Name "n") (Number 2) (Name "n") (Plus (smaller 1) (smaller 2)))
    smaller by = Call (Name "f") (Plus (Name "n") (Number (negate by)))
