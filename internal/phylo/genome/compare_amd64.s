//go:build !purego

#include "textflag.h"

// Both planes of a word fit one SSE2 register, which every amd64 has. A shift
// by 64 gives 0 there.

// func compareWords(s, t strand, i, j int, misses []uint64)
TEXT ·compareWords(SB), NOSPLIT, $0-88
	MOVQ  s_base+0(FP), SI
	MOVQ  t_base+24(FP), DX
	MOVQ  misses_base+64(FP), DI
	MOVQ  misses_len+72(FP), CX
	TESTQ CX, CX
	JZ    done

	// X8 and X10 shift a word down, X9 and X11 the next one up.
	MOVQ i+48(FP), AX
	MOVQ AX, X8
	NEGQ AX
	ADDQ $64, AX
	MOVQ AX, X9
	MOVQ j+56(FP), AX
	MOVQ AX, X10
	NEGQ AX
	ADDQ $64, AX
	MOVQ AX, X11

word:
	PREFETCHT0 512(SI)
	PREFETCHT0 512(DX)
	MOVOU  (SI), X0
	MOVOU  16(SI), X1
	MOVOU  (DX), X2
	MOVOU  16(DX), X3
	PSRLQ  X8, X0
	PSLLQ  X9, X1
	PSRLQ  X10, X2
	PSLLQ  X11, X3
	POR    X1, X0
	POR    X3, X2
	PXOR   X2, X0
	PSHUFD $0xee, X0, X1
	POR    X1, X0
	MOVQ   X0, (DI)
	ADDQ   $16, SI
	ADDQ   $16, DX
	ADDQ   $8, DI
	DECQ   CX
	JNZ    word

done:
	RET
