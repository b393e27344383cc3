-- Throwing, catching and cleaning up.
import Control.Exception
import Control.Monad
import System.Exit
import System.IO.Error
import System.IO.Unsafe

data Refusal = TooSmall Int | Empty deriving (Show)

instance Exception Refusal

newtype Other = Other Int deriving (Show)

instance Exception Other where
  displayException _ = "another kind"

kind :: IO a -> IO ()
kind action =
  (action >> putStrLn "nothing")
    `catch` (\problem -> putStrLn ("refusal " ++ show (problem :: Refusal)))
    `catch` (\(Other n) -> putStrLn ("other " ++ show n))
    `catch` (\(ErrorCall message) -> putStrLn ("call " ++ message))
    `catch` (\problem -> putStrLn ("arithmetic " ++ show (problem :: ArithException)))
    `catch` (\(PatternMatchFail _) -> putStrLn "match")
    `catch` (\problem -> putStrLn ("action " ++ show (problem :: IOException)))
    `catch` (\status -> putStrLn ("exit " ++ show (status :: ExitCode)))

main :: IO ()
main = do
  kind (throwIO (TooSmall 3))
  kind (evaluate (1 + throw (Other 4) :: Int))
  kind (evaluate (length [undefined]))
  kind (error "before the action")
  kind (evaluate (1 `div` 0 :: Int))
  kind (throwIO Overflow)
  kind (evaluate ((\(Just x) -> x) Nothing))
  kind (fail "no")
  kind (exitWith (ExitFailure 3))
  kind (catchIOError (throwIO Empty) (\_ -> putStrLn "wrong handler"))
  kind (bracket (return 'r') print (\_ -> error "in use"))
  kind (exitSuccess `finally` putStrLn "cleaned")
  kind (return () `onException` putStrLn "not run")
  kind ((error "first" `finally` putStrLn "once" >> fail "second") `onException` throwIO Empty)
  kind (evaluate (mapException (\(Other n) -> TooSmall n) (throw (Other 7))))
  throwIO (Other 1) `catch` \(SomeException problem) -> putStrLn (show problem ++ ", " ++ displayException problem)
  -- A value whose evaluation was cut short ends in the same way each time.
  let failing = sum [1, 2, error "shared"] :: Int
      throwing = 1 + unsafePerformIO (fail "shared") :: Int
  replicateM_ 2 (kind (evaluate failing) >> kind (evaluate throwing))
  outcomes <- forM [1 .. 20000 :: Int] (\n -> try (evaluate (if even n then throw (TooSmall n) else n)))
  print (sum [n | Left (TooSmall n) <- outcomes], sum [n | Right n <- outcomes])

-- output: refusal TooSmall 3
-- output: other 4
-- output: nothing
-- output: call before the action
-- output: arithmetic divide by zero
-- output: arithmetic arithmetic overflow
-- output: match
-- output: action user error (no)
-- output: exit ExitFailure 3
-- output: refusal Empty
-- output: 'r'
-- output: call in use
-- output: cleaned
-- output: exit ExitSuccess
-- output: nothing
-- output: once
-- output: refusal Empty
-- output: refusal TooSmall 7
-- output: Other 1, another kind
-- output: call shared
-- output: action user error (shared)
-- output: call shared
-- output: action user error (shared)
-- output: (100010000,100000000)
