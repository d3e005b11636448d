package lex

const (
	assemblyTraits = Flat | Semicolons | FoldCase | CharQuote

	x86Keywords = "byte dword far near offset ptr qword rel short word dup"

	verilogKeywords = "always and assign buf case casex casez default defparam else endcase endfunction endgenerate " +
		"endtask for forever function generate genvar if initial inout input integer localparam nand " +
		"negedge nor not or output parameter posedge real repeat signed task wait while xnor xor " +
		"define ifdef ifndef endif $clog2 $display $dumpfile $dumpvars $error $finish $monitor $random $readmemb " +
		"$readmemh $signed $stop $time $unsigned $write"
)

// machineLanguages returns the assembly and hardware description languages.
// An assembler's keywords are its fixed registers and the words of its operands.
// Its operations need be listed only where they may follow a label with no colon.
func machineLanguages() map[string]language {
	return map[string]language{
		// The simulators of 64-bit MIPS begin a comment with a semicolon.
		"mips": {
			lineComments: []string{"#", "//", ";"}, blockComments: slashStar, quotes: `"`, nameMarks: "$.", optional: ",:",
			traits: assemblyTraits, Family: assemblers,
			keywords: "$0 $zero $sp $ra $gp", definers: ".macro",
		},
		"riscv": {
			lineComments: []string{"#", "//"}, blockComments: slashStar, quotes: `"`, nameMarks: "$.%", optional: ",:;",
			traits: assemblyTraits, Family: assemblers,
			keywords: "x0 zero sp ra gp %hi %lo %pcrel_hi %pcrel_lo", definers: ".macro",
		},
		// One row serves GNU's assembler and Arm's own, in 32 and 64 bits.
		"arm": {
			lineComments: []string{"@", "//", ";", "# "}, marginComments: hash, blockComments: slashStar,
			quotes: `"`, nameMarks: "$.", optional: ",:#",
			traits: assemblyTraits | bareLabels, Family: assemblers,
			keywords: "sp lr pc xzr wzr lsl lsr asr ror sxtw uxtw eq ne lt le gt ge lo12 code data readonly readwrite",
			operations: "align area b bl bx dcb dcd dcw end endp entry equ export fill import nop proc ret rn space " +
				".req",
			definers: ".macro",
		},
		"gas": {
			lineComments: []string{"#", "//"}, blockComments: slashStar, quotes: `"`, nameMarks: ".%", optional: ",:;",
			traits: assemblyTraits, Family: assemblers,
			keywords: x86Keywords + " %esp %rsp %ebp %rbp %rip esp rsp ebp rbp rip function plt", definers: ".macro",
		},
		// One row serves NASM, MASM and their kin.
		"nasm": {
			lineComments: []string{";"}, quotes: "\"'`", nameMarks: ".%@?$", optional: ",:",
			traits: Flat | Semicolons | FoldCase | noEscapes | bareLabels, Family: assemblers,
			keywords: x86Keywords + " $ ? sp esp rsp bp ebp rbp .bss .data .rodata .text @data",
			operations: "call db dd dq dw endm endp ends equ extern global invoke jmp leave nop proc rep repe repne resb " +
				"resd resq resw ret section segment syscall times %define %assign",
			definers: "%macro macro",
		},
		"lc3": {
			lineComments: []string{";"}, quotes: `"`, nameMarks: ".", optional: ",:#",
			traits: assemblyTraits | bareLabels | hexAfterX, Family: assemblers,
			operations: "add and br brn brnp brnz brnzp brp brz brzp getc halt in jmp jsr jsrr ld ldi ldr lea not out putc " +
				"puts putsp ret rti st sti str trap .blkw .end .external .fill .orig .stringz",
		},
		"verilog": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
			traits:   Flat | Semicolons | basedNumbers,
			keywords: verilogKeywords + " timescale", modifiers: "automatic begin end reg wire",
			definers: "module", Closers: "endmodule",
		},
		"systemverilog": {
			lineComments: slashes, blockComments: slashStar, quotes: `"`, nameMarks: "$",
			traits: Flat | Semicolons | basedNumbers,
			keywords: verilogKeywords + " timescale always_comb always_ff always_latch assert bit break byte class " +
				"constraint continue do endclass endinterface endpackage endproperty enum extends foreach fork inside int " +
				"interface join longint modport new null package packed property rand return string struct this typedef " +
				"unsigned void $bits $fatal $urandom $urandom_range",
			modifiers: "automatic begin const end logic priority reg static unique var virtual wire", imports: "import",
			definers: "module", Closers: "endmodule",
		},
		"vhdl": {
			lineComments: dashes, blockComments: slashStar, quotes: `"`,
			traits: Flat | Semicolons | FoldCase | noEscapes | CharQuote | primes,
			keywords: "abs after all and architecture array assert begin bit boolean buffer case component constant downto " +
				"else elsif end entity event exit falling_edge false for function generate generic if in inout integer " +
				"loop map mod nand natural next nor not null of open or others out package port procedure process range " +
				"record rem report resize return rising_edge select severity signal signed sll srl std_logic " +
				"std_logic_vector subtype then to to_integer to_signed to_unsigned true type unsigned until variable wait " +
				"when while with xnor xor",
			modifiers: "is", imports: "library use",
		},
	}
}
