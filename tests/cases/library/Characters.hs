-- `Data.Char`.
import Data.Char

sample :: String
sample = "aZ5 \t_+$(\233\201\955\20013\160\189\DEL"

main :: IO ()
main = do
  mapM_ (\test -> print (filter test sample))
    [ isAlpha, isAlphaNum, isUpper, isLower, isDigit, isHexDigit, isOctDigit, isNumber, isSpace, isSeparator
    , isPunctuation, isSymbol, isControl, isPrint, isAscii, isLatin1, isAsciiUpper, isAsciiLower
    ]
  print (map generalCategory sample)
  print (map toUpper sample, map toLower sample, map toTitle "a\454\457\499", toUpper '\223', isMark '\769')
  print (map digitToInt "09aF", map intToDigit [0, 9, 10, 15], ord 'a', chr 955)
  print (showLitChar '\n' "", readLitChar "\\nx", readLitChar "\\1234\\&5", lexLitChar "\\DELx")

-- output: "aZ\233\201\955\20013"
-- output: "aZ5\233\201\955\20013\189"
-- output: "Z\201"
-- output: "a\233\955"
-- output: "5"
-- output: "a5"
-- output: "5"
-- output: "5\189"
-- output: " \t\160"
-- output: " \160"
-- output: "_("
-- output: "+$"
-- output: "\t\DEL"
-- output: "aZ5 _+$(\233\201\955\20013\160\189"
-- output: "aZ5 \t_+$(\DEL"
-- output: "aZ5 \t_+$(\233\201\160\189\DEL"
-- output: "Z"
-- output: "a"
-- output: [LowercaseLetter,UppercaseLetter,DecimalNumber,Space,Control,ConnectorPunctuation,MathSymbol,CurrencySymbol,OpenPunctuation,LowercaseLetter,UppercaseLetter,LowercaseLetter,OtherLetter,Space,OtherNumber,Control]
-- output: ("AZ5 \t_+$(\201\201\923\20013\160\189\DEL","az5 \t_+$(\233\233\955\20013\160\189\DEL","A\453\456\498",'\223',True)
-- output: ([0,9,10,15],"09af",97,'\955')
-- output: ("\\n",[('\n',"x")],[('\1234',"5")],[("\\DEL","x")])
