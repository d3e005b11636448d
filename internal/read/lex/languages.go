package lex

import "sync"

// A language tells the scanner what sets one language apart. To add one, add
// an entry to languages under the name that package extract gives it.
type language struct {
	// marginComments open a comment only where nothing precedes them on the line.
	lineComments, marginComments []string
	// blockComments and blockStrings hold openers and closers in turn.
	blockComments, blockStrings []string
	// formComment makes a comment of the one word or bracketed form after it.
	formComment string
	// charMark makes a literal of the character after it, as #\ does in Scheme.
	charMark string
	// quotes open a string that ends with its line; longQuotes, one that may not.
	quotes, longQuotes string
	// nameMarks may stand in a name, besides letters, digits and underscores.
	nameMarks string
	// optional lists the punctuation that a writer may as well leave out.
	optional string
	traits   trait
	Family   family

	// Reserved words, separated by blanks. Modifiers and import statements
	// are dropped; definers begin a function, and containers a class.
	keywords, modifiers, imports, definers, containers string
	// operations are keywords only where an operation stands: at the head of a
	// list, or of an instruction.
	operations string
	// In a flat language, closers end what a definer or one of the openers began.
	openers, Closers string
}

// A family is a group of languages in which a word's place, and not a list,
// tells whether the author chose it.
type family uint8

const (
	byKeywords family = iota
	assemblers
	Lisps
	Shells
	styleSheets
	markup
)

// A trait is a rule of syntax that only some languages have.
type trait uint64

const (
	nestedComments    trait = 1 << iota
	tripleQuotes            // """ and ''' run over lines
	DocStrings              // a string that is a whole statement is a comment
	stringPrefixes          // r"…", f"…", L"…"
	rawStrings              // R"x(…)x", r#"…"#, @"…"
	noEscapes               // a backslash in a string is a plain character
	CharQuote               // ' opens a literal only if it holds one character
	primes                  // ' straight after a value is not a quote
	regexLiterals           // /…/ where a value is expected
	HereDocuments           // <<TAG … TAG
	Preprocessor            // #include and #pragma lines
	FoldCase                // case carries no meaning
	leftArrow               // <- is one operator
	Semicolons              // statements end with a semicolon, not with the line
	BareFunctions           // name(…) { defines a function, with no keyword
	IndentedBlocks          // a definition lasts while the lines are indented
	Equations               // a name at the margin begins a definition
	Flat                    // it has none of the shapes of C or Python, and outlineFlat finds its functions
	Bindings                // let begins a definition
	Offside                 // indentation ends a binding
	noMembers               // a dot selects no member of a library
	primedNames             // a name may end in ', as x' does
	basedNumbers            // 8'hFF, '0
	charCodes               // 0'a
	starOperator            // (*) is multiplication, not a comment
	backslashOperator       // \ is an operator, not a line's continuation
	Clauses                 // a full stop ends a definition
	dollarHoles             // "$name", "${…}" and "$(…)" hold code
	braceHoles              // $"{…}" holds code
	squareLists             // [ and ( are one
	bareLabels              // a label needs no colon
	hexAfterX               // x3000 is a number
)

var (
	slashes   = []string{"//"}
	slashStar = []string{"/*", "*/"}
	hash      = []string{"#"}
	dashes    = []string{"--"}
)

// Languages holds every row. They stand in the files named languages_*.go.
var Languages = sync.OnceValue(func() map[string]func() *Table {
	tables := map[string]func() *Table{}
	for _, rows := range [...]map[string]language{generalLanguages(), machineLanguages(), declarativeLanguages()} {
		for name, row := range rows {
			tables[name] = table(row)
		}
	}
	return tables
})

// table defers the building of a language's table until a file needs it.
func table(l language) func() *Table {
	return sync.OnceValue(func() *Table { return newScanTable(l) })
}
