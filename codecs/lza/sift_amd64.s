//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// It needs only SSE2, which every amd64 has. Where TZCNT is lacking it runs as
// BSF, with the same result for a number that is not 0.

// Given a bit for each of the four symbols behind that is equal, this holds how
// many of them a copy leaves out.
DATA leftOut<>+0(SB)/8, $0x0404040404040404
DATA leftOut<>+8(SB)/8, $0x0001020203030303
GLOBL leftOut<>(SB), RODATA|NOPTR, $16

// func pass(s *sieve, x []coding.Symbol, taken []byte, places []uint32) (hopeful uint32)
TEXT ·pass(SB), NOSPLIT, $0-84
	MOVQ  s+0(FP), R8
	MOVQ  x_base+8(FP), SI
	MOVQ  taken_base+32(FP), R9
	MOVQ  places_base+56(FP), DI
	MOVQ  places_len+64(FP), R10
	MOVQ  sieve_own(R8), AX
	MOVQ  (AX), X4
	MOVOU 8(AX), X5
	MOVOU 24(AX), X6
	MOVQ  sieve_low(R8), R11
	LEAQ  leftOut<>(SB), R12
	XORL  R13, R13

place:
	// AX is how many symbols are equal ahead, and BX how many are left out behind.
	MOVL     -4(DI)(R10*4), DX
	MOVOU    (SI)(DX*2), X0
	MOVOU    16(SI)(DX*2), X1
	MOVQ     -8(SI)(DX*2), X2
	PCMPEQW  X5, X0
	PCMPEQW  X6, X1
	PCMPEQW  X4, X2
	PACKSSWB X1, X0
	PACKSSWB X2, X2
	PMOVMSKB X0, AX
	PMOVMSKB X2, BX
	INCL     AX
	TZCNTL   AX, AX
	ANDL     $15, BX
	MOVBLZX  (R12)(BX*1), BX
	MOVL     16(R11)(AX*4), CX
	SUBL     (R11)(BX*4), CX

	// AX counts the grounds for hope: all equal ahead, all behind, the price, and nearness.
	SHRL $4, AX
	CMPL BX, $1
	ADCL $0, AX
	CMPQ sieve_least(R8), CX
	ADCL $0, AX
	MOVL DX, CX
	SUBL sieve_nearFrom(R8), CX
	CMPL sieve_nearWidth(R8), CX
	SBBL $-1, AX

	// A place that is taken has none.
	MOVL    DX, CX
	SHRL    $3, CX
	MOVBLZX (R9)(CX*1), CX
	ANDL    $7, DX
	NOTL    CX
	BTL     DX, CX
	SBBL    BX, BX
	ANDL    BX, AX

	NEGL AX
	ADCL R13, R13
	DECQ R10
	JNZ  place

	MOVL R13, hopeful+80(FP)
	RET
