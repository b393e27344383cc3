-- A file has one writer or many readers, and a handle that is read on demand serves nothing else.
import Control.Exception
import System.IO
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= putStrLn . either show show

main :: IO ()
main = do
  writeFile "notes.txt" "one\ntwo\n"
  text <- readFile "notes.txt"
  attempt (writeFile "notes.txt" (text ++ "three\n"))
  attempt (appendFile "./notes.txt" "three\n")
  attempt (readFile' "notes.txt")
  print text
  attempt (writeFile "notes.txt" (take 4 text))
  attempt (withFile "notes.txt" AppendMode (\_ -> readFile "notes.txt"))
  attempt (withFile "notes.txt" ReadMode (\h -> hGetContents h >> hGetLine h))
  attempt (withFile "notes.txt" ReadMode hGetContents >>= evaluate . length)
  writeFile "notes.txt" ("x" ++ error "half way") `catch` \(ErrorCall message) -> putStrLn message
  attempt (appendFile "notes.txt" "")

-- output: notes.txt: openFile: resource busy (file is locked)
-- output: ./notes.txt: openFile: resource busy (file is locked)
-- output: "one\ntwo\n"
-- output: "one\ntwo\n"
-- output: ()
-- output: notes.txt: openFile: resource busy (file is locked)
-- output: notes.txt: hGetLine: illegal operation (handle is semi-closed)
-- output: notes.txt: hGetContents: illegal operation (delayed read on closed handle)
-- output: half way
-- output: ()
