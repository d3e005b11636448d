package language

import (
	"math/bits"
	"slices"
	"strings"
	"sync"

	"simil/internal/read/document"
)

// A sharing is some extensions, and the languages that use them.
type sharing struct {
	extensions []string
	// rivals are in order of preference, for ties.
	rivals []rival
	// otherwise is the language of a class whose files show none of the rivals.
	otherwise string
	// kin is set if the rivals are so alike that one can be read as another.
	kin bool
	// marks gives the rivals that each word speaks for, and its place in their lists.
	marks map[string][]markPlace
}

// A rival has up to 64 words and signs that tell it from the others, in lower
// case. None is an everyday word, since comments are searched too.
type rival struct{ language, marks string }

type markPlace struct{ rival, bit int }

// fewestMarks is how many different marks it takes to show a language.
const fewestMarks = 2

const intelRegisters = "eax ebx ecx edx esi edi ebp esp rax rbx rcx rdx rsi rdi rbp rsp ax bx cx dx"

// sharings lists .m before .h, since a header is read as the files beside it are.
var sharings = sync.OnceValue(func() []*sharing {
	objectiveC := rival{"objective-c", "@interface @implementation @end @property @autoreleasepool #import nsstring nslog nsobject"}
	prolog := rival{"prolog", ":- ). ]). !. \\+ =:= =< \\= findall writeln nl assertz use_module"}
	all := []*sharing{
		{extensions: []string{"asm", "s"}, otherwise: Unknown, rivals: []rival{
			{"mips", "$zero $0 $v0 $v1 $a0 $a1 $a2 $t0 $t1 $t2 $t3 $t4 $t5 $t6 $t7 $t8 $t9 $s0 $s1 $s2 $s3 $sp $ra $31 " +
				".asciiz addiu addu mflo mfhi daddi daddui"},
			{"riscv", "ecall auipc a0 a1 a2 a7 t0 t1 t2 t3 t4 s1 s2 ra mv slli srli srai addiw"},
			{"arm", "ldr ldrb strb ldrh stp ldp bl blx lr svc swi subs cbz cbnz adrp xzr wzr w0 w1 stmfd ldmfd stur ldur " +
				".thumb .syntax .arm dcd movs"},
			{"gas", "%" + strings.ReplaceAll(intelRegisters, " ", " %") + " %al %rip movl movq movb addl addq subq cmpl cmpq pushq pushl leaq"},
			{"nasm", intelRegisters + " db dw dd resb resd resq 21h 0x80 dword .model %macro %define"},
			{"lc3", ".orig .fill .blkw .stringz x3000 brz brn brp brnz brzp brnp brnzp getc"},
		}},
		{extensions: []string{"m"}, otherwise: "matlab", rivals: []rival{
			{"matlab", "% %% disp fprintf zeros elseif endfunction linspace numel .* .^ ~="},
			objectiveC,
			{"mathematica", "(* *) := /@ /. ]] listplot nestlist"},
			prolog,
		}},
		{extensions: []string{"h"}, otherwise: "c", kin: true, rivals: []rival{
			{"c", ""},
			{"cpp", "std :: namespace typename nullptr iostream class public private template"},
			objectiveC,
		}},
		{extensions: []string{"pl"}, otherwise: "perl", rivals: []rival{
			{"perl", "$_ @_ @argv =~ chomp elsif foreach stdin ); \"; ++ $i $line #"},
			prolog,
		}},
		{extensions: []string{"v"}, otherwise: "verilog", rivals: []rival{
			{"verilog", "endmodule posedge negedge endcase reg $display $finish timescale <= ); " +
				"always_ff always_comb"},
			{"coq", "qed. proof. admitted. fixpoint inductive intros intros. reflexivity. simpl. forall :="},
		}},
		{extensions: []string{"f", "for"}, otherwise: "fortranfixed", kin: true, rivals: []rival{
			{"fortranfixed", "subroutine *) (*,*) .eq. .gt. .lt. .le. .ge. goto endif enddo"},
			{"fortran", "subroutine *) (*,*) :: ! == /= intent allocatable"},
			{"forth", "dup 2dup rot emit cr .\" ;"},
		}},
		{extensions: []string{"fs"}, otherwise: "fsharp", rivals: []rival{
			{"fsharp", "-> |> <- printfn rec elif"},
			{"glsl", "#version vec2 vec3 vec4 gl_fragcolor sampler2d"},
			{"forth", "dup 2dup rot emit cr .\""},
		}},
		{extensions: []string{"ml"}, otherwise: "ocaml", rivals: []rival{
			{"ocaml", "rec -> ;; |> printf.printf failwith"},
			{"standard ml", "=> datatype fn andalso orelse"},
		}},
		{extensions: []string{"sc"}, otherwise: "scala", rivals: []rival{
			{"scala", "def val => println"},
			{"scheme", "cdr cond lambda ;; ))) ))))"},
		}},
		{extensions: []string{"pro"}, rivals: []rival{prolog}},
		{extensions: []string{"cl"}, rivals: []rival{
			{"common lisp", "defun defvar defparameter setf setq cdr mapcar )))"},
			{"c", "__kernel __global get_global_id"},
		}},
		{extensions: []string{"d"}, rivals: []rival{{"d", "std.stdio std.algorithm std.conv std.range writeln writefln readln foreach"}}},
	}
	for _, s := range all {
		s.marks = map[string][]markPlace{}
		for i, r := range s.rivals {
			for bit, mark := range strings.Fields(r.marks) {
				s.marks[mark] = append(s.marks[mark], markPlace{i, bit})
			}
		}
	}
	return all
})

// sharingOf returns the sharing of an extension, or nil.
func sharingOf(ext string) *sharing {
	for _, s := range sharings() {
		if slices.Contains(s.extensions, ext) {
			return s
		}
	}
	return nil
}

// marksIn returns how many of each rival's marks the start of a text has.
func (s *sharing) marksIn(text string) []int {
	text = strings.ToLower(opening(text))
	found := make([]uint64, len(s.rivals))
	inWord := func(i int, begun bool) bool {
		c := text[i]
		// A dot begins a word, as in .data, unless it closes a bracket or precedes a sign.
		return isWordByte(c) || c == '.' && (begun || i+1 < len(text) && isWordByte(text[i+1])) ||
			(c == '$' || c == '%' || c == '@' || c == '#') && i+1 < len(text) && isWordByte(text[i+1])
	}
	for start, end := 0, 0; start < len(text); start = end {
		if end = start + 1; text[start] <= ' ' {
			continue
		}
		word := inWord(start, false)
		for end < len(text) && text[end] > ' ' && inWord(end, word) == word {
			end++
		}
		for _, at := range s.marks[text[start:end]] {
			found[at.rival] |= 1 << at.bit
		}
	}
	counts := make([]int, len(found))
	for i := range found {
		counts[i] = bits.OnesCount64(found[i])
	}
	return counts
}

// likeliest returns the rival with the most marks and their number, or "" if
// none has enough.
func (s *sharing) likeliest(counts []int) (string, int) {
	most := slices.Max(counts)
	if most < fewestMarks {
		return "", most
	}
	return s.rivals[slices.Index(counts, most)].language, most
}

// assemblerOf returns the assembly language of a text whose name says nothing,
// or "". A report on such a program has its marks, but not its short lines.
func assemblerOf(text string) string {
	const convincing = 6
	s := sharingOf("asm")
	language, marks := s.likeliest(s.marksIn(text))
	if marks < convincing {
		return ""
	}
	bare := bare((&document.Syntax{LineComments: []string{"#", ";", "@", "//"}, Quotes: `"`}), text)
	if m := measureCode(bare); 4*m.sentences > m.lines || m.bytes > 30*m.lines || m.digits > m.letters {
		return ""
	}
	return language
}

func isWordByte(c byte) bool { return (c|0x20)-'a' < 26 || c-'0' < 10 || c == '_' || c >= 0x80 }
