-- `Control.Monad` and the monad transformers.
import Control.Applicative
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

step :: Int -> ReaderT Int (StateT Int (ExceptT String (Writer [Int]))) ()
step n = do
  limit <- ask
  modify (+ n)
  total <- get
  tell [total]
  when (total > limit) (throwError ("over at " ++ show n))

letter :: StateT String Maybe Char
letter = do
  c : rest <- get
  guard (c /= ' ')
  c <$ put rest

main :: IO ()
main = do
  print (replicateM 2 "ab", filterM (const [True, False]) "ab", zipWithM (\a b -> [a, b]) "ab" "cd")
  print (join ["a", "b"], msum [Nothing, Just 1])
  print (foldM (\a x -> if x > 0 then Right (a + x) else Left x) 0 [1, 2, -3], (Just . succ >=> Just . show) 1, mfilter even (Just 1))
  print (liftM2 (,) "ab" "cd", ap [succ] "ab")
  print (mapAndUnzipM (\x -> Just (x, x)) "ab", do { Just x <- [Just 1, Nothing]; return x })
  print [runWriter (runExceptT (runStateT (runReaderT (mapM_ step [1 .. 4]) limit) 0)) | limit <- [5, 10]]
  print (runWriter (runExceptT (runStateT (runReaderT (step 9 `catchError` \_ -> local (* 9) (listen (step 2)) >> return ()) 1) 0)))
  print (runStateT (many letter) "ab c", runStateT (some letter) "", runState (gets (* 2) <* modify' succ) 5)
  print (runWriter (censor reverse (tell "ab" >> tell "c") >> listens length (tell "de")), runReader (asks fst) (1, 2))
  print (writer (1, "a") :: Writer String Int, fmap (take 3) (mfix (Just . (1 :))))
  print (Strict.execState (forM_ [1 .. 100000] (\n -> Strict.modify' (+ n))) 0)
  execStateT (forM_ "ab" (\c -> liftIO (print c) >> modify (c :))) "" >>= print
  runMaybeT (forever (lift (putStrLn "once") >> mzero) <|> return 1) >>= print

-- output: (["aa","ab","ba","bb"],["ab","a","b",""],["ab","ad","cb","cd"])
-- output: ("ab",Just 1)
-- output: (Left (-3),Just "2",Nothing)
-- output: ([('a','c'),('a','d'),('b','c'),('b','d')],"bc")
-- output: (Just ("ab","ab"),[1])
-- output: [(Left "over at 3",[1,3,6]),(Right ((),10),[1,3,6,10])]
-- output: (Right ((),2),[9,2])
-- output: (Just ("ab"," c"),Nothing,(10,6))
-- output: ((((),2),"cbade"),1)
-- output: (WriterT (Identity (1,"a")),Just [1,1,1])
-- output: 5000050000
-- output: 'a'
-- output: 'b'
-- output: "ba"
-- output: once
-- output: Just 1
