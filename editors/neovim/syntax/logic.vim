" What can be told from one line. The server's semantic tokens colour the names.
if exists('b:current_syntax')
  finish
endif

syntax match logicOperator /[↔≡⟷⇔→⊃⇒⟶←∨⊕∧¬≈≠≉≤≥∈⊆·∘↦⊢•∙∴^<>=|&~+*\/\\-]\|⁻¹\|\^-1\|:=\|!=/
syntax keyword logicOperator not and or xor implies iff
syntax match logicQuantifier /∃!\|[∀∃]\|\<\%(forall\|for \+all\|exists\)\>/
syntax match logicTruth /[⊤⊥]\|\<\%(true\|false\)\>/
syntax match logicKeyword /\s\@1<=\%(as\|to\|with\|gives\|by\|unit\|then\|else\)\%(\s\|$\)\@=\|\<if\>/
syntax match logicKeyword /\v^\s*%(fail\s+)?%(system|include|notation|prove|equivalent|table|convert|classes|compare|inference|replacement|forbid|therefore|vars|consts|props|assume|axiom|rule|distinct|commutative|ac|suppose|end|same|map|unify|match|apply|compose|claim|ask|consistent|normalize|terminating|confluent|complete|solve|simplify|fail|calc|proof)>'@!/
syntax match logicNumber /\v^\s*%(\[[0-9, ]*\]\s*)*\(\d+\)/
syntax match logicNumber /\v^[ |│]*\d+%(\.\d@![ |│]*| *[|│][ |│]*)|^\s*[|│][ |│]*%(\d+ |[-_─]*$)/
syntax match logicKeyword /\v[ )]@1<=%(D|TF|ID|CQ|UI|UG|EG|EII|EIE|%(  )@2<=P)\ze\s*%($|\/\/|#)/
syntax match logicSection /^\s*section\>.*/ contains=logicComment
syntax match logicQuoted /`[^`]\+`/
syntax match logicQuoted /\%(^\s*include\s\+\)\@<="[^"]*"/
syntax match logicComment /\%(\/\/\|#\).*/ contains=@Spell

highlight default link logicOperator Operator
highlight default link logicQuantifier Keyword
highlight default link logicTruth Boolean
highlight default link logicKeyword Statement
highlight default link logicNumber Number
highlight default link logicSection Title
highlight default link logicQuoted String
highlight default link logicComment Comment

" Bound letters, variables, other free letters, constants, functions, predicates and labels.
highlight default link @lsp.type.parameter.logic Identifier
highlight default link @lsp.type.variable.logic String
highlight default link @lsp.type.property.logic DiagnosticWarn
highlight default link @lsp.type.enumMember.logic Constant
highlight default link @lsp.type.function.logic Function
highlight default link @lsp.type.type.logic Type
highlight default link @lsp.type.namespace.logic Label

let b:current_syntax = 'logic'
