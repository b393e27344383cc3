-- Mutable cells, handles, errors, the environment and exit.
import Control.Applicative
import Data.IORef
import Debug.Trace
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  hGetBuffering stdout >>= hPrint stdout
  hPutStr stdout "a" >> putChar 'b' >> hPutStrLn stdout "c" >> hFlush stdout
  print (stdin, stdout == stdout, stdout == stderr, [ReadMode ..], ExitFailure 2, trace "to standard error" 1)
  cell <- newIORef 1
  twin <- newIORef 1
  modifyIORef cell (+ 1) >> modifyIORef' cell (* 10)
  old <- atomicModifyIORef' cell (\n -> (n + 1, n))
  new <- readIORef cell
  print (old, new, cell == cell, cell == twin)
  tryIOError (readFile "no/such/file") >>= print
  tryIOError (hGetLine stdout) >>= print
  tryIOError (readIO "x" :: IO Int) >>= print
  tryIOError (getEnv "NO_SUCH_VARIABLE") >>= print . either isDoesNotExistError null
  catchIOError (fail "given up") (\problem -> print (problem, isUserError problem, ioeGetErrorString problem))
  ioError (userError "first") <|> putStrLn "second"
  withArgs ["x"] getArgs >>= print
  setEnv "A_NEW_VARIABLE" "1" >> lookupEnv "A_NEW_VARIABLE" >>= print
  fixIO (return . ('x' :)) >>= putStrLn . take 3
  exitSuccess
  putStrLn "not reached"

-- output: LineBuffering
-- output: abc
-- output: ({handle: <stdin>},True,False,[ReadMode,WriteMode,AppendMode,ReadWriteMode],ExitFailure 2,1)
-- output: (20,21,True,False)
-- output: Left no/such/file: openFile: does not exist (No such file or directory)
-- output: Left <stdout>: hGetLine: illegal operation (handle is not open for reading)
-- output: Left user error (Prelude.readIO: no parse)
-- output: True
-- output: (user error (given up),True,"given up")
-- output: second
-- output: ["x"]
-- output: Just "1"
-- output: xxx
