package lex

const (
	// typeWords have that role in the languages that reserve them.
	typeWords = "auto bool boolean byte char double float int let long object short signed string unsigned var"

	cKeywords = "break case char continue default do double else float for goto if int long " +
		"return short signed sizeof switch typedef unsigned void while bool true false NULL"
	cModifiers = "const extern inline register static volatile"
	jsKeywords = "async await break case catch continue default delete do else extends false finally for " +
		"if in instanceof new null of return super switch this throw true try typeof undefined void while yield"
)

// generalLanguages returns the languages of statements and functions.
func generalLanguages() map[string]language {
	return map[string]language{
		"c": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`,
			traits:   CharQuote | Preprocessor | Semicolons | BareFunctions,
			keywords: cKeywords + " enum struct union", modifiers: cModifiers,
		},
		"cpp": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`,
			traits: CharQuote | Preprocessor | Semicolons | BareFunctions | rawStrings,
			keywords: cKeywords + " auto catch decltype delete enum namespace new nullptr operator " +
				"template this throw try typename union",
			modifiers: cModifiers + " constexpr explicit final friend noexcept override private protected public std virtual",
			imports:   "using", containers: "class struct",
		},
		"java": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
			traits: CharQuote | tripleQuotes | Semicolons | BareFunctions,
			keywords: "assert boolean break byte case catch char continue default do double else extends false " +
				"finally float for if implements instanceof int long new null return short super switch " +
				"synchronized this throw throws true try var void while",
			modifiers: "abstract final native private protected public static strictfp transient volatile",
			imports:   "import package", containers: "class enum interface",
		},
		"csharp": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`,
			traits: CharQuote | tripleQuotes | rawStrings | Preprocessor | Semicolons | BareFunctions,
			keywords: "as async await base bool break byte case catch char checked continue decimal default " +
				"delegate do double else event false finally float for foreach goto if in int is lock long " +
				"namespace new null object operator out override params ref return sbyte short sizeof string switch " +
				"this throw true try typeof uint ulong ushort var void when while yield",
			modifiers: "abstract const internal partial private protected public readonly sealed static virtual volatile",
			imports:   "using", containers: "class enum interface struct",
		},
		"python": {
			lineComments: hash, quotes: `"'`,
			traits: tripleQuotes | DocStrings | stringPrefixes | IndentedBlocks,
			keywords: "False None True and as assert async await break continue del elif else except finally " +
				"for global if in is lambda nonlocal not or raise return try while with yield",
			modifiers: "pass", imports: "from import", definers: "def", containers: "class",
		},
		"javascript": {
			lineComments: slashes, blockComments: slashStar, quotes: `"'`, longQuotes: "`", nameMarks: "$",
			traits:   regexLiterals | BareFunctions,
			keywords: jsKeywords, modifiers: "const export let static var",
			imports: "import", definers: "function", containers: "class",
		},
		"typescript": {
			lineComments: slashes, blockComments: slashStar, quotes: `"'`, longQuotes: "`", nameMarks: "$",
			traits:    regexLiterals | BareFunctions,
			keywords:  jsKeywords + " any as boolean implements keyof never number string unknown",
			modifiers: "abstract const declare export let private protected public readonly static var",
			imports:   "import", definers: "function", containers: "class enum interface",
		},
		"go": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`, longQuotes: "`",
			traits: CharQuote | leftArrow,
			keywords: "bool break byte case chan const continue default defer else error fallthrough false float32 " +
				"float64 for go goto if int int32 int64 interface map nil range return rune select string struct " +
				"switch true type uint uint32 uint64 var",
			imports: "import package", definers: "func",
		},
		"rust": {
			lineComments: slashes, blockComments: slashStar, longQuotes: `"`,
			traits: nestedComments | CharQuote | rawStrings | Semicolons,
			keywords: "Self as async await bool break char const continue dyn else enum f32 f64 false for i32 i64 " +
				"if impl in isize let loop match move ref return self str struct super trait true type u8 u32 u64 " +
				"unsafe usize where while",
			modifiers: "mut pub static", imports: "extern mod use", definers: "fn",
		},
		"kotlin": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`,
			traits: nestedComments | CharQuote | tripleQuotes,
			keywords: "as break by catch companion constructor continue do else false finally for if in " +
				"is null override return super this throw true try when while",
			modifiers: "abstract const final inline internal lateinit open private protected public val var",
			imports:   "import package", definers: "fun", containers: "class interface object",
		},
		"swift": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
			traits: nestedComments | tripleQuotes,
			keywords: "as break case catch continue default defer do else extension false for guard if in init " +
				"inout is nil override repeat return self super switch throw throws true try where while",
			modifiers: "fileprivate final internal let mutating open private public static var",
			imports:   "import", definers: "func", containers: "class enum protocol struct",
		},
		"php": {
			lineComments: []string{"//", "#"}, blockComments: slashStar, longQuotes: `"'`, nameMarks: "$",
			traits: HereDocuments | Semicolons | FoldCase,
			keywords: "$this and array as break case catch continue default do echo else elseif endforeach endif " +
				"endwhile extends false finally fn for foreach global if implements instanceof match new null or " +
				"print return self switch throw true try while yield",
			modifiers: "abstract const final php private protected public readonly static",
			imports:   "include include_once namespace require require_once use",
			definers:  "function", containers: "class interface trait",
		},
		"ruby": {
			lineComments: hash, blockComments: []string{"=begin", "\n=end"}, quotes: `"'`, nameMarks: "$@",
			traits: regexLiterals | HereDocuments | IndentedBlocks,
			keywords: "and begin break case else elsif ensure false for if in next nil not or puts raise redo " +
				"rescue retry return self super true unless until when while yield",
			modifiers: "do end private protected public then", imports: "require require_relative",
			definers: "def", containers: "class module",
		},
		"r": {
			lineComments: hash, quotes: `"'`, nameMarks: ".",
			traits:   leftArrow,
			keywords: "FALSE Inf NA NULL NaN TRUE break else for if in next repeat return while",
			imports:  "library require source", definers: "function",
		},
		"matlab": {
			lineComments: []string{"%", "#", "..."}, blockComments: []string{"%{", "%}"}, quotes: `"'`,
			traits: primes | noEscapes | IndentedBlocks,
			keywords: "break case catch classdef continue else elseif false for global if otherwise parfor " +
				"persistent return switch true try while",
			modifiers: "end endfor endfunction endif endwhile", imports: "import", definers: "function",
		},
		"sql": {
			lineComments: dashes, blockComments: slashStar, quotes: `'`, nameMarks: "@$",
			traits: FoldCase | noEscapes | Semicolons,
			keywords: "add all alter and any asc begin between by cascade case char check column commit constraint " +
				"create cross date decimal declare default delete desc distinct drop else end except exists foreign " +
				"from full function group having if in index insert int integer intersect into is join key left " +
				"like limit natural not null numeric offset on or order over partition primary procedure " +
				"references return returns right select set table then trigger union unique update using values " +
				"varchar view when where with",
			modifiers: "as inner outer",
		},
		"pascal": {
			lineComments: slashes, blockComments: []string{"{", "}", "(*", "*)"}, quotes: `'`,
			traits: FoldCase | noEscapes | Semicolons,
			keywords: "and array boolean case char class const div do downto else end false for function if in " +
				"integer mod nil not of or procedure program real record repeat set string then to true type " +
				"until var while with",
			modifiers: "begin private protected public", imports: "uses",
		},
		"haskell": {
			lineComments: dashes, blockComments: []string{"{-", "-}"}, quotes: `"`,
			traits: nestedComments | CharQuote | primes | leftArrow | Equations,
			keywords: "Bool Char Double False Int Integer IO Just Maybe Nothing String True case class data deriving " +
				"do else if in instance let newtype of otherwise then type where",
			imports: "import module",
		},
		"scala": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`,
			traits: nestedComments | CharQuote | tripleQuotes | leftArrow | dollarHoles,
			keywords: "Boolean Double Int List Long Map Nil None Option Some String Unit case catch do else extends false " +
				"finally for given if match new null override return super then this throw true try type using while with yield",
			modifiers: "abstract final implicit lazy private protected sealed val var",
			imports:   "import package", definers: "def", containers: "class enum object trait",
		},
		"dart": {
			lineComments: slashes, blockComments: slashStar, quotes: `"'`,
			traits: nestedComments | tripleQuotes | stringPrefixes | Semicolons | BareFunctions | dollarHoles,
			keywords: "as assert await bool break case catch continue default do double else extends factory false finally " +
				"for if implements in int is null rethrow return super switch this throw true try var void while with yield",
			modifiers: "abstract async const final late new required static",
			imports:   "export import library", containers: "class enum mixin",
		},
		"lua": {
			lineComments:  dashes,
			blockComments: []string{"--[[", "]]", "--[=[", "]=]", "--[==[", "]==]", "--[===[", "]===]"},
			blockStrings:  []string{"[[", "]]", "[=[", "]=]", "[==[", "]==]", "[===[", "]===]"},
			quotes:        `"'`, optional: ";", marginComments: []string{"#!"},
			traits: Flat | Semicolons,
			keywords: "and break else elseif false for goto in ipairs nil not or pairs repeat return then " +
				"true until while",
			modifiers: "local", definers: "function", openers: "do if", Closers: "end",
		},
		"julia": {
			lineComments: hash, blockComments: []string{"#=", "=#"}, longQuotes: `"`, optional: ";",
			traits: Flat | Semicolons | nestedComments | CharQuote | primes | tripleQuotes | DocStrings | dollarHoles,
			keywords: "Bool Dict Float64 Int Int64 Matrix String Vector abstract break catch continue else elseif " +
				"false finally in isa macro module nothing return struct true where",
			openers: "begin do for if let quote try while", Closers: "end",
			modifiers: "const global local mutable", imports: "export import using", definers: "function",
		},
		"bash": {
			lineComments: hash, longQuotes: `"'`, charMark: `\`, optional: ";",
			traits: Flat | Semicolons | HereDocuments | dollarHoles, Family: Shells,
			keywords:  "case do done elif else esac fi if in then until while",
			modifiers: "function",
			// These are followed by the names of variables.
			definers: "declare export for local mapfile read readarray readonly select typeset unset",
		},
	}
}
