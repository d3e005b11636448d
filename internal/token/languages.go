package token

import "sync"

// A language tells the scanner what sets one language apart. To add one, add
// an entry to languages under the name that package extract gives it.
type language struct {
	lineComments []string
	// blockComments holds openers and closers in turn.
	blockComments []string
	// quotes open a string that ends with its line; longQuotes, one that may not.
	quotes, longQuotes string
	// nameMarks may stand in a name, besides letters, digits and underscores.
	nameMarks string
	traits    trait

	// Reserved words, separated by blanks. Modifiers and import statements
	// are dropped; definers begin a function, and containers a class.
	keywords, modifiers, imports, definers, containers string
}

// A trait is a rule of syntax that only some languages have.
type trait uint32

const (
	nestedComments trait = 1 << iota
	tripleQuotes         // """ and ''' run over lines
	docStrings           // a string that is a whole statement is a comment
	stringPrefixes       // r"…", f"…", L"…"
	rawStrings           // R"x(…)x", r#"…"#, @"…"
	noEscapes            // a backslash in a string is a plain character
	charQuote            // ' opens a literal only if it holds one character
	primes               // ' straight after a value is not a quote
	regexLiterals        // /…/ where a value is expected
	hereDocuments        // <<TAG … TAG
	preprocessor         // #include and #pragma lines
	foldCase             // case carries no meaning
	leftArrow            // <- is one operator
	semicolons           // statements end with a semicolon, not with the line
	bareFunctions        // name(…) { defines a function, with no keyword
	indentedBlocks       // a definition lasts while the lines are indented
	equations            // a name at the margin begins a definition
)

const (
	// typeWords have that role in the languages that reserve them.
	typeWords = "auto bool boolean byte char double float int let long object short signed string unsigned var"

	cKeywords = "break case char continue default do double else float for goto if int long " +
		"return short signed sizeof switch typedef unsigned void while bool true false NULL"
	cModifiers = "const extern inline register static volatile"
	jsKeywords = "async await break case catch continue default delete do else extends false finally for " +
		"if in instanceof new null of return super switch this throw true try typeof undefined void while yield"
)

var (
	slashes   = []string{"//"}
	slashStar = []string{"/*", "*/"}
	hash      = []string{"#"}
)

var languages = map[string]func() *scanTable{
	"c": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`,
		traits:   charQuote | preprocessor | semicolons | bareFunctions,
		keywords: cKeywords + " enum struct union", modifiers: cModifiers,
	}),
	"cpp": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`,
		traits: charQuote | preprocessor | semicolons | bareFunctions | rawStrings,
		keywords: cKeywords + " auto catch decltype delete enum namespace new nullptr operator " +
			"template this throw try typename union",
		modifiers: cModifiers + " constexpr explicit final friend noexcept override private protected public std virtual",
		imports:   "using", containers: "class struct",
	}),
	"java": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
		traits: charQuote | tripleQuotes | semicolons | bareFunctions,
		keywords: "assert boolean break byte case catch char continue default do double else extends false " +
			"finally float for if implements instanceof int long new null return short super switch " +
			"synchronized this throw throws true try var void while",
		modifiers: "abstract final native private protected public static strictfp transient volatile",
		imports:   "import package", containers: "class enum interface",
	}),
	"csharp": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`,
		traits: charQuote | tripleQuotes | rawStrings | preprocessor | semicolons | bareFunctions,
		keywords: "as async await base bool break byte case catch char checked continue decimal default " +
			"delegate do double else event false finally float for foreach goto if in int is lock long " +
			"namespace new null object operator out override params ref return sbyte short sizeof string switch " +
			"this throw true try typeof uint ulong ushort var void when while yield",
		modifiers: "abstract const internal partial private protected public readonly sealed static virtual volatile",
		imports:   "using", containers: "class enum interface struct",
	}),
	"python": table(language{
		lineComments: hash, quotes: `"'`,
		traits: tripleQuotes | docStrings | stringPrefixes | indentedBlocks,
		keywords: "False None True and as assert async await break continue del elif else except finally " +
			"for global if in is lambda nonlocal not or raise return try while with yield",
		modifiers: "pass", imports: "from import", definers: "def", containers: "class",
	}),
	"javascript": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"'`, longQuotes: "`", nameMarks: "$",
		traits:   regexLiterals | bareFunctions,
		keywords: jsKeywords, modifiers: "const export let static var",
		imports: "import", definers: "function", containers: "class",
	}),
	"typescript": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"'`, longQuotes: "`", nameMarks: "$",
		traits:    regexLiterals | bareFunctions,
		keywords:  jsKeywords + " any as boolean implements keyof never number string unknown",
		modifiers: "abstract const declare export let private protected public readonly static var",
		imports:   "import", definers: "function", containers: "class enum interface",
	}),
	"go": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`, longQuotes: "`",
		traits: charQuote | leftArrow,
		keywords: "bool break byte case chan const continue default defer else error fallthrough false float32 " +
			"float64 for go goto if int int32 int64 interface map nil range return rune select string struct " +
			"switch true type uint uint32 uint64 var",
		imports: "import package", definers: "func",
	}),
	"rust": table(language{
		lineComments: slashes, blockComments: slashStar, longQuotes: `"`,
		traits: nestedComments | charQuote | rawStrings | semicolons,
		keywords: "Self as async await bool break char const continue dyn else enum f32 f64 false for i32 i64 " +
			"if impl in isize let loop match move ref return self str struct super trait true type u8 u32 u64 " +
			"unsafe usize where while",
		modifiers: "mut pub static", imports: "extern mod use", definers: "fn",
	}),
	"kotlin": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`,
		traits: nestedComments | charQuote | tripleQuotes,
		keywords: "as break by catch companion constructor continue do else false finally for if in " +
			"is null override return super this throw true try when while",
		modifiers: "abstract const final inline internal lateinit open private protected public val var",
		imports:   "import package", definers: "fun", containers: "class interface object",
	}),
	"swift": table(language{
		lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
		traits: nestedComments | tripleQuotes,
		keywords: "as break case catch continue default defer do else extension false for guard if in init " +
			"inout is nil override repeat return self super switch throw throws true try where while",
		modifiers: "fileprivate final internal let mutating open private public static var",
		imports:   "import", definers: "func", containers: "class enum protocol struct",
	}),
	"php": table(language{
		lineComments: []string{"//", "#"}, blockComments: slashStar, longQuotes: `"'`, nameMarks: "$",
		traits: hereDocuments | semicolons | foldCase,
		keywords: "$this and array as break case catch continue default do echo else elseif endforeach endif " +
			"endwhile extends false finally fn for foreach global if implements instanceof match new null or " +
			"print return self switch throw true try while yield",
		modifiers: "abstract const final php private protected public readonly static",
		imports:   "include include_once namespace require require_once use",
		definers:  "function", containers: "class interface trait",
	}),
	"ruby": table(language{
		lineComments: hash, blockComments: []string{"=begin", "\n=end"}, quotes: `"'`, nameMarks: "$@",
		traits: regexLiterals | hereDocuments | indentedBlocks,
		keywords: "and begin break case else elsif ensure false for if in next nil not or puts raise redo " +
			"rescue retry return self super true unless until when while yield",
		modifiers: "do end private protected public then", imports: "require require_relative",
		definers: "def", containers: "class module",
	}),
	"r": table(language{
		lineComments: hash, quotes: `"'`, nameMarks: ".",
		traits:   leftArrow,
		keywords: "FALSE Inf NA NULL NaN TRUE break else for if in next repeat return while",
		imports:  "library require source", definers: "function",
	}),
	"matlab": table(language{
		lineComments: []string{"%", "#", "..."}, blockComments: []string{"%{", "%}"}, quotes: `"'`,
		traits: primes | noEscapes | indentedBlocks,
		keywords: "break case catch classdef continue else elseif false for global if otherwise parfor " +
			"persistent return switch true try while",
		modifiers: "end endfor endfunction endif endwhile", imports: "import", definers: "function",
	}),
	"sql": table(language{
		lineComments: []string{"--"}, blockComments: slashStar, quotes: `'`, nameMarks: "@$",
		traits: foldCase | noEscapes | semicolons,
		keywords: "add all alter and any asc begin between by cascade case char check column commit constraint " +
			"create cross date decimal declare default delete desc distinct drop else end except exists foreign " +
			"from full function group having if in index insert int integer intersect into is join key left " +
			"like limit natural not null numeric offset on or order over partition primary procedure " +
			"references return returns right select set table then trigger union unique update using values " +
			"varchar view when where with",
		modifiers: "as inner outer",
	}),
	"pascal": table(language{
		lineComments: slashes, blockComments: []string{"{", "}", "(*", "*)"}, quotes: `'`,
		traits: foldCase | noEscapes | semicolons,
		keywords: "and array boolean case char class const div do downto else end false for function if in " +
			"integer mod nil not of or procedure program real record repeat set string then to true type " +
			"until var while with",
		modifiers: "begin private protected public", imports: "uses",
	}),
	"haskell": table(language{
		lineComments: []string{"--"}, blockComments: []string{"{-", "-}"}, quotes: `"`,
		traits: nestedComments | charQuote | primes | leftArrow | equations,
		keywords: "Bool Char Double False Int Integer IO Just Maybe Nothing String True case class data deriving " +
			"do else if in instance let newtype of otherwise then type where",
		imports: "import module",
	}),
}

// table defers the building of a language's table until a file needs it.
func table(l language) func() *scanTable {
	return sync.OnceValue(func() *scanTable { return newScanTable(l) })
}
