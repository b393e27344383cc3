" Haskell's highlighting, with Ambit's two extra declarations.
if exists('b:current_syntax')
  finish
endif

runtime! syntax/haskell.vim
syntax match ambitDeclaration /^\(overload\|assume\)\>/
highlight default link ambitDeclaration Structure

let b:current_syntax = 'ambit'
