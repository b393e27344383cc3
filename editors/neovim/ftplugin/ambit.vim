setlocal commentstring=--\ %s comments=:-- expandtab shiftwidth=2 iskeyword+='
let b:undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< iskeyword<'
