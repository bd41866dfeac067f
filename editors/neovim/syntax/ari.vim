if exists('b:current_syntax')
  finish
endif

syntax match ariKeyword /(\@1<=\%(format\|fun\|rule\|sort\)\ze\s/
syntax match ariQuoted /|[^|]*|/
syntax match ariComment /;.*/

highlight default link ariKeyword Statement
highlight default link ariQuoted String
highlight default link ariComment Comment

let b:current_syntax = 'ari'
