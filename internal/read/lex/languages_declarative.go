package lex

const (
	lispMarks = "!$%&*+-./:<=>?^~"

	listOperations = "abs and append apply assoc caar cadr caddr car case cdar cddr cdr cond cons do error eval expt floor " +
		"if lambda length let let* list map max member min not or quote reverse sqrt unless when "
	schemeOperations = listOperations + "assq begin boolean? call/cc char=? display eq? equal? eqv? even? filter fold-left " +
		"fold-right for-each letrec list->string list-ref list? make-vector memq modulo newline null? number->string " +
		"number? odd? pair? quotient remainder set! set-car! set-cdr! string->list string-append string-length string=? " +
		"string? substring symbol? values vector vector-length vector-ref vector-set! zero?"

	mlKeywords = "_ Array Error List None Ok Some String and as assert bool do done downto else false float for " +
		"fun function if in int lazy match mutable not of raise ref string then to true try unit val " +
		"when while with"
)

// declarativeLanguages returns the functional and logic languages, and those of web pages.
func declarativeLanguages() map[string]language {
	scheme := language{
		lineComments: []string{";", "#lang ", "#!/", "#reader"}, blockComments: []string{"#|", "|#"}, formComment: "#;",
		longQuotes: `"`, charMark: `#\`, nameMarks: lispMarks + "#",
		traits: Flat | Semicolons | nestedComments | squareLists, Family: Lisps,
		keywords: "#f #false #t #true else", operations: schemeOperations,
		definers: "define define-record-type define-syntax",
	}
	racket := scheme
	racket.keywords += " empty null true false #:transparent #:mutable"
	racket.definers += " define-struct define-values struct"
	racket.operations += " add1 andmap build-list check-equal? check-expect cons? displayln empty? first foldl foldr for " +
		"for/fold for/list for/sum format hash hash-ref hash-set in-list in-range local match ormap printf provide " +
		"require rest second sort sub1 third λ"
	return map[string]language{
		"scheme": scheme,
		"racket": racket,
		"common lisp": {
			lineComments: []string{";"}, blockComments: []string{"#|", "|#"},
			longQuotes: `"`, charMark: `#\`, nameMarks: lispMarks,
			traits: Flat | Semicolons | nestedComments | FoldCase, Family: Lisps,
			keywords: "nil t otherwise &body &key &optional &rest :initial-element :key :test",
			operations: listOperations + "aref atom consp decf dolist dotimes eq eql equal evenp first flet format funcall " +
				"gethash incf labels last listp loop make-array make-hash-table mapcar mod multiple-value-bind nth null " +
				"numberp oddp pop princ print progn push reduce remove remove-if remove-if-not rest return return-from " +
				"second setf setq sort subseq terpri third values zerop",
			definers: "defclass defconstant defgeneric defmacro defmethod defparameter defstruct defun defvar",
		},
		"clojure": {
			lineComments: []string{";", "#!"}, formComment: "#_",
			longQuotes: `"`, charMark: `\`, nameMarks: lispMarks, optional: ",",
			traits: Flat | Semicolons | primedNames, Family: Lisps,
			keywords: "false nil true :as :else :keys :let :require :when",
			operations: "and apply assoc atom case comp concat cond conj cons contains? count dec dissoc do doseq dotimes " +
				"drop empty? even? every? filter first fn for frequencies get get-in if if-let inc into keys last let list " +
				"loop map mapcat mapv max merge min mod nil? not not= ns nth odd? or partial pos? println quot range recur " +
				"reduce rem remove reset! rest reverse second seq some sort sort-by str swap! take update vals vec when " +
				"when-let zero?",
			definers: "def defmacro defmethod defmulti defn defn- defprotocol defrecord",
		},
		"ocaml": {
			blockComments: []string{"(*", "*)"}, blockStrings: []string{"{|", "|}"}, longQuotes: `"`, optional: ";|",
			traits:    Flat | Semicolons | nestedComments | CharQuote | primedNames | leftArrow | Bindings,
			keywords:  mlKeywords + " Hashtbl Printf begin end failwith functor include land lor lsl lsr mod sig struct",
			modifiers: "rec", imports: "open", definers: "let", containers: "exception module type",
		},
		"fsharp": {
			lineComments: slashes, blockComments: []string{"(*", "*)"}, longQuotes: `"`, optional: ";|",
			traits: Flat | Semicolons | nestedComments | starOperator | CharQuote | primedNames | leftArrow |
				Bindings | Offside | tripleQuotes | rawStrings | braceHoles,
			keywords: mlKeywords + " Map Seq Set abstract elif failwith finally inherit interface member new null override " +
				"printf printfn return sprintf use yield",
			modifiers: "inline internal private public rec static", imports: "namespace open",
			definers: "let", containers: "exception module type",
		},
		// Predicates that students often write themselves, such as member, are names.
		"prolog": {
			lineComments: []string{"%"}, blockComments: slashStar, quotes: "\"'`",
			traits: Flat | Semicolons | charCodes | backslashOperator | Clauses | noMembers,
			keywords: "_ assert asserta assertz atom atomic bagof call catch discontiguous dynamic fail false findall forall " +
				"format functor initialization integer is mod nl nonvar not once rem retract retractall setof throw true " +
				"use_module var write writeln",
		},
		"css": {
			blockComments: slashStar, quotes: `"'`, nameMarks: "-", optional: ";",
			traits: Flat | Semicolons | FoldCase, Family: styleSheets,
		},
		"html": {
			blockComments: []string{"<!--", "-->"},
			traits:        Flat, Family: markup,
		},
	}
}
